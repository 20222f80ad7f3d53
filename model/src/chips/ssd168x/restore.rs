//! The commands that give a chip at power-on the RAMs and the registers of this one.

use super::command::{BorderSource, RamOption};
use super::ram::Plane;
use super::state::Ssd168x;

fn command(opcode: u8, bytes: &[u8]) -> Vec<u8> {
    [&[opcode], bytes].concat()
}

/// The two bytes of a row's number.
fn row(number: usize) -> [u8; 2] {
    (number as u16).to_le_bytes()
}

/// A byte of `flags`, the last of which is bit 0.
fn byte<const N: usize>(flags: [bool; N]) -> u8 {
    flags.into_iter().fold(0, |byte, flag| byte << 1 | u8::from(flag))
}

fn address((x, y): (usize, usize)) -> [Vec<u8>; 2] {
    [vec![0x4E, x as u8], command(0x4F, &row(y))]
}

impl Ssd168x {
    /// They count on the window and the entry mode of power-on. RAM that was never written stays so.
    pub(super) fn ram_commands(&self) -> Vec<Vec<u8>> {
        let mut commands = Vec::new();
        for (opcode, ram) in [0x24, 0x26].into_iter().zip(&self.rams) {
            for (start, bytes) in ram.written_runs() {
                commands.extend(address(start).into_iter().chain([command(opcode, &bytes)]));
            }
        }
        commands
    }

    /// No command sets the CRC, or one counter without the other. Both get the place of the BW RAM's.
    pub(super) fn register_commands(&self) -> Vec<Vec<u8>> {
        let registers = &self.registers;
        let (setting, counter, order) = (&registers.setting, registers.counter, registers.gate_order);
        let option = |RamOption { invert, bypass }| byte([invert, bypass, false, false]);
        let border = match registers.border {
            BorderSource::Lut { number, vcom_for_red } => u8::from(!vcom_for_red) << 2 | number as u8,
            BorderSource::Fixed(code) => 0x40 | (code as u8) << 4,
            BorderSource::Vcom => 0x80,
            BorderSource::Released => 0xC0,
        };
        let ([mux_low, mux_high], [first, second, third, times]) = (row(registers.mux), registers.soft_start);
        let mut commands = vec![
            vec![0x01, mux_low, mux_high, byte([order.odd_first, order.interlaced, order.reversed])],
            vec![0x03, setting.vgh],
            command(0x04, &setting.sources),
            command(0x09, &registers.initial_code),
            vec![0x0C, 0x80 | first, 0x80 | second, 0x80 | third, times],
            command(0x0F, &row(registers.first_gate)),
            vec![0x11, byte([counter.y_first, counter.y.increments, counter.x.increments])],
            vec![0x15, registers.vci_level],
            vec![0x18, if registers.internal_sensor { 0x80 } else { 0x48 }],
            command(0x1A, &(registers.temperature << 4).to_be_bytes()),
            vec![
                0x21,
                option(registers.red_option) << 4 | option(registers.bw_option),
                u8::from(registers.from_s8) << 7,
            ],
            vec![0x22, registers.sequence],
            vec![0x29, 0x40 | (registers.sense_seconds - 1)],
            command(0x2B, &registers.vcom_control),
            vec![0x2C, setting.vcom],
            command(0x32, &setting.table),
            command(0x37, &registers.options),
            command(0x38, &registers.user_id),
            vec![0x39, byte([registers.otp_supply; 2])],
            vec![0x3C, border],
            vec![0x3F, setting.end_option],
            vec![0x41, registers.read_plane as u8],
            vec![0x44, counter.x.start as u8, counter.x.end as u8],
            command(0x45, [counter.y.start, counter.y.end].map(row).as_flattened()),
        ];
        commands.extend(address(counter.place(Plane::Bw)));
        commands.retain(|command| self.member.commands.decode(command).is_some());
        commands
    }
}
