//! Where the bytes that follow a command go, and where reads come from.

use super::command::{Sink, Source};
use super::state::Ssd168x;
use crate::chip::PaperController;

impl Ssd168x {
    /// Byte number `place` of `sink`. Returns whether it was stored.
    #[inline]
    pub(super) fn store(&mut self, sink: Sink, place: usize, byte: u8) -> bool {
        match sink {
            Sink::Table => self.registers.setting.table.get_mut(place).map(|entry| *entry = byte).is_some(),
            Sink::Ram(plane) => {
                // While X counts down, a byte's first bit is its rightmost pixel.
                let pixels = if self.registers.counter.x.increments { byte } else { byte.reverse_bits() };
                let (x, y) = self.registers.counter.advance(plane);
                self.rams[plane as usize].write(x, y, pixels)
            }
        }
    }

    /// Byte number `place` of `source`; 0 beyond its end.
    pub(super) fn fetch(&mut self, source: Source, place: usize) -> u8 {
        let (busy, registers) = (self.is_busy(), &mut self.registers);
        let bytes = match source {
            Source::Ram if place == 0 => return 0,
            Source::Ram => {
                let (x, y) = registers.counter.advance(registers.read_plane);
                return self.rams[registers.read_plane as usize].read(x, y);
            }
            Source::InitialCode => registers.initial_code.to_vec(),
            Source::UserId => registers.user_id.to_vec(),
            Source::Options => [&[registers.options[0], registers.setting.vcom], &registers.options[1..]].concat(),
            Source::Temperature => (registers.temperature << 4).to_be_bytes().to_vec(),
            Source::Crc => registers.crc.to_be_bytes().to_vec(),
            Source::Status => {
                vec![u8::from(registers.hv_not_ready) << 5 | u8::from(registers.vci_low) << 4 | u8::from(busy) << 2 | 1]
            }
        };
        bytes.get(place).copied().unwrap_or(0)
    }
}
