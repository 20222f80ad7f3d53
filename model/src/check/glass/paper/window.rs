//! The rule about a RAM write that brings more bytes than its window holds.

use crate::check::{Checker, Rule};

/// The data of one command that writes RAM.
#[derive(Clone)]
pub(super) struct RamWrite {
    opcode: u8,
    line: u64,
    /// The window's bytes in a row, and its rows.
    window: (usize, usize),
    /// The bytes that have landed in it.
    bytes: u64,
    first_byte: u8,
    is_uniform: bool,
    /// A finding is about a command that has set this window.
    is_explained: bool,
}

impl Checker {
    /// Counts a byte that is about to be written. One that lands beside the window takes none of its room.
    pub(super) fn count_ram_byte(&mut self, byte: u8) {
        let Some((chip, opcode)) = self.device.model.paper_chip().zip(self.traffic.opcode) else { return };
        let Some(window) = chip.window_around_address() else { return };
        let write = self.updates.ram_write.get_or_insert_with(|| RamWrite {
            opcode,
            line: self.traffic.command_line,
            window,
            bytes: 0,
            first_byte: byte,
            is_uniform: true,
            is_explained: self.traffic.faulty.iter().any(|&opcode| chip.sets_window(opcode)),
        });
        write.bytes += 1;
        write.is_uniform &= byte == write.first_byte;
    }

    pub(super) fn end_ram_write(&mut self) {
        let Some(write) = self.updates.ram_write.take() else { return };
        let RamWrite { opcode, line, window: (columns, rows), bytes, .. } = write;
        let room = (columns * rows) as u64;
        if bytes > room && !write.is_uniform && !write.is_explained {
            let name = self.name(opcode);
            self.findings.add(Rule::WindowOverrun, "", line, || {
                format!("{name} brings {bytes} bytes to a window that holds {room}: {rows} row(s) of {columns} byte(s)")
            });
        }
    }
}
