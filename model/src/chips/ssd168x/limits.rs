//! The values that the datasheet rules out, and the habits of working drivers, which are no mistakes.

use super::state::Ssd168x;
use crate::chip::Limits;
use crate::command::CommandSet;

const FEWEST_GATES: usize = 16;
/// The commands in whose parameters a stray bit means that the driver has misread their format.
const WITH_FIXED_BITS: [u8; 8] = [0x01, 0x10, 0x11, 0x21, 0x44, 0x45, 0x4E, 0x4F];

impl Ssd168x {
    /// Describes the first parameter that has a bit set which the command table fixes at 0.
    fn stray_bits(&self, bytes: &[u8]) -> Option<String> {
        let opcode = bytes.first().copied().filter(|opcode| WITH_FIXED_BITS.contains(opcode))?;
        let mut fixed = self.member.commands.row(0, opcode)?.fixed_bits().zip(bytes).enumerate();
        let (place, ((_, mask), byte)) = fixed.find(|&(_, ((value, mask), byte))| byte & mask != value)?;
        let hint = match (opcode, place) {
            (0x01, 2) | (0x45 | 0x4F, _) => "; a number of nine bits comes with its low byte first",
            (0x44 | 0x4E, _) => "; X counts bytes, not pixels",
            _ => "",
        };
        Some(format!("has {byte:02X}h as parameter {place}, whose bits {mask:02X}h must be 0{hint}"))
    }
}

impl Limits for Ssd168x {
    fn invalid_command(&self, bytes: &[u8]) -> Option<String> {
        let (gates, most) = (self.registers.mux + 1, self.member.geometry.gates);
        self.stray_bits(bytes).or_else(|| match bytes {
            [0x01, ..] if !(FEWEST_GATES..=most).contains(&gates) => Some(format!(
                "asks for {gates} gate(s), and the chip scans {FEWEST_GATES} to {most}; its value is the gates less one"
            )),
            [0x18, sensor] if ![0x48, 0x80].contains(sensor) => Some(format!(
                "has {sensor:02X}h, and takes only 48h for the external sensor or 80h for the internal one"
            )),
            _ => None,
        })
    }

    fn is_exception(&self, bytes: &[u8]) -> bool {
        // Two commands of its predecessors, the table, and a temperature in whole degrees.
        matches!(bytes, [0x74 | 0x7E | 0x32] | [0x1A, _])
            // The second byte of 21h only chooses the RAM's first source.
            || matches!((bytes, self.member.ram_sources), ([0x21, _], [_]))
    }

    /// Another family's status command, the NOP, and the NOP of older relatives.
    fn is_harmless_without_data(&self, opcode: u8) -> bool {
        !self.asleep && matches!(opcode, 0x71 | 0x7F | 0xFF)
    }

    fn is_harmless_when_lost(&self, opcode: u8) -> bool {
        if self.asleep { opcode == 0x10 } else { matches!(opcode, 0x4E | 0x4F) && self.history.is_brief_sequence }
    }
}
