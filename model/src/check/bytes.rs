//! The rules about single commands and their bytes.

use super::{Checker, Rule};
use crate::command::Decoded;
use crate::controller::Taken;
use crate::device::Effect;
use crate::{Action, Dc, Reply, Role};

#[derive(Default)]
pub(super) struct Traffic {
    /// The bytes of a command that lacks some.
    pending: Vec<u8>,
    opcode: Option<u8>,
    /// The line of the latest opcode that the chip took.
    pub command_line: u64,
    /// The latest command has been reported, or is harmless, so nothing is said about its data.
    pub is_excused: bool,
    pub overvoltage: Option<String>,
    /// The address of an I2C write that was not acknowledged.
    stray_address: Option<u8>,
    /// The line and address of the first such write without bytes.
    probe: Option<(u64, u8)>,
    was_addressed: bool,
    /// The line of the first byte that reached the RAM.
    pub written_at: Option<u64>,
    /// The line of the latest data byte, until it has been blamed for a part of a pixel.
    data_line: Option<u64>,
}

impl Checker {
    /// Gives the model `action`. Returns whether a setting may have changed.
    pub(super) fn follow(&mut self, line: u64, action: Action) -> bool {
        let chip = self.device.controller();
        let is_byte = matches!(action, Action::Write(..) | Action::I2cWrite(_) | Action::Read(Dc::Data, _));
        let is_read = matches!(action, Action::Read(..));
        let to_ram = is_byte && chip.open_register().is_none() && (is_read || !chip.only_reads());
        let outside = to_ram.then(|| chip.out_of_range(is_read)).flatten();
        let unfinished = chip.unfinished();
        let (asleep, draws) = (chip.is_in_deep_sleep(), !self.device.drawing_time().is_zero());
        let (was_busy, command_line) = (chip.is_busy(), self.traffic.command_line);

        match (action, self.device.observe(action)) {
            (_, (_, Effect::Command(byte, decoded))) => {
                self.end_data(unfinished);
                self.command(line, byte, decoded, asleep, draws);
                // What happens during BUSY is the doing of the command that raised it, not of a status read.
                if was_busy {
                    self.traffic.command_line = command_line;
                }
            }
            (Action::Write(_, byte), (_, Effect::Data(Taken::Parameter(decoded)))) => {
                self.traffic.pending.push(byte);
                if decoded != Decoded::Pending {
                    self.traffic.pending.clear();
                }
            }
            (_, (_, Effect::Data(taken))) => {
                self.data(line, taken, to_ram, outside, asleep);
                return false;
            }
            (Action::Read(..), _) => {
                self.end_data(unfinished.filter(|_| self.device.controller().unfinished().is_none()));
                if let Some(message) = outside.filter(|_| !self.traffic.is_excused) {
                    self.findings.add(Rule::OutOfRange, "read", line, || format!("RAM is read while {message}"));
                }
                return false;
            }
            (Action::I2cStart(byte), (reply, _)) => {
                self.traffic.stray_address = (reply != Reply::Ack(true)).then_some(byte >> 1);
                self.traffic.was_addressed |= self.traffic.stray_address.is_none();
                self.traffic.probe = self.traffic.probe.or(self.traffic.stray_address.map(|address| (line, address)));
                return false;
            }
            (Action::I2cWrite(_) | Action::I2cStop, _) => {
                if let Some(address) = self.traffic.stray_address.filter(|_| action != Action::I2cStop) {
                    self.no_ack(line, address);
                }
                return false;
            }
            (Action::Reset, _) => {
                self.cut_short("a reset comes");
                self.end_data(unfinished);
                (self.traffic.opcode, self.traffic.is_excused) = (None, false);
            }
            (Action::WaitBusy, _) if asleep => {
                self.findings
                    .add(Rule::Asleep, "", line, || "the driver waits for BUSY while the chip is in deep sleep".into());
            }
            _ => {}
        }
        true
    }

    pub(super) fn end_traffic(&mut self) {
        self.cut_short("the trace ends");
        self.end_data(self.device.controller().unfinished());
        // A bus scan is harmless only if the driver also finds the chip.
        if let Some((line, address)) =
            self.traffic.probe.filter(|_| !self.traffic.was_addressed && !self.findings.has(Rule::NoAck))
        {
            self.no_ack(line, address);
        }
    }

    /// The data has ended, perhaps within a pixel or a table. Its command is blamed, where data has one.
    fn end_data(&mut self, unfinished: Option<String>) {
        let Some(message) = unfinished.filter(|_| !self.traffic.is_excused) else { return };
        let has_command = self.setup.chip().parameter_dc() == Dc::Data;
        if let Some(line) = if has_command { Some(self.traffic.command_line) } else { self.traffic.data_line.take() } {
            self.findings.add(Rule::ByteCount, "unfinished", line, || message);
        }
    }

    fn command(&mut self, line: u64, byte: u8, decoded: Decoded<()>, asleep: bool, draws: bool) {
        let chip = self.setup.chip();
        if chip.parameter_dc() == Dc::Data {
            self.cut_short("the next command comes");
        }
        if self.traffic.pending.is_empty() {
            let (row, name) = (chip.commands.row(byte), self.name(byte));
            let needs_ram = row.is_some_and(|row| matches!(row.role, Role::Write | Role::Read | Role::Drawing))
                || self.device.controller().needs_idle_engine(byte);
            let is_unknown = row.is_none_or(|row| row.role == Role::Test);
            let mistake = match decoded {
                Decoded::Ignored if asleep => Some((Rule::Asleep, "", "comes while the chip is in deep sleep")),
                Decoded::Ignored if chip.is_paper() => Some((Rule::Busy, "", "comes while BUSY is high")),
                Decoded::Ignored => None,
                _ if draws && needs_ram => Some((Rule::Busy, "", "comes while the 2-D engine may still be drawing")),
                _ if !is_unknown || self.device.controller().pardons(&[byte]) => None,
                _ if row.is_some() => Some((Rule::UnknownCommand, name.as_str(), "is reserved for the factory")),
                _ => Some((Rule::UnknownCommand, name.as_str(), "is not a command of this chip")),
            };
            if let Some((rule, subject, what)) = mistake {
                self.findings.add(rule, subject, line, || format!("{name} {what}"));
            }
            self.traffic.opcode = Some(byte);
            // Where parameters come as commands do, the data after a command is not its own.
            let owns_data = chip.parameter_dc() == Dc::Data;
            self.traffic.is_excused = owns_data && (mistake.is_some() || is_unknown) || decoded == Decoded::Ignored;
            if decoded != Decoded::Ignored {
                self.traffic.command_line = line;
            }
        }
        self.traffic.pending.push(byte);
        if decoded != Decoded::Pending {
            self.traffic.pending.clear();
        }
    }

    fn data(&mut self, line: u64, taken: Taken, to_ram: bool, outside: Option<String>, asleep: bool) {
        let opcode = self.traffic.opcode;
        // A parameter that is sent as data is reported as that, not as a part of a pixel too.
        self.traffic.data_line = self.traffic.pending.is_empty().then_some(line);
        if self.traffic.is_excused {
        } else if asleep {
            self.findings.add(Rule::Asleep, "", line, || "data comes while the chip is in deep sleep".into());
        } else if let Some(&opcode) = self.traffic.pending.first() {
            let name = self.name(opcode);
            self.findings.add(Rule::ByteCount, &name, line, || {
                format!("data comes where {name} wants its parameter with D/C low")
            });
        } else if let Some(message) = outside {
            self.findings.add(Rule::OutOfRange, "write", line, || format!("RAM is written while {message}"));
        } else if !to_ram
            && taken == Taken::Dropped
            && self.device.controller().unfinished().is_none()
            && !self.is_table()
        {
            let name = opcode.map_or("no command".into(), |opcode| self.name(opcode));
            let began = if opcode.is_some() { self.traffic.command_line } else { line };
            self.findings.add(Rule::ByteCount, &name, began, || match opcode {
                Some(_) => format!("{name} gets more bytes than it takes"),
                None => "data comes before any command that takes it".into(),
            });
        }
        if to_ram && taken == Taken::Stored {
            self.traffic.written_at.get_or_insert(line);
        }
    }

    /// A table's length is judged when it ends.
    fn is_table(&self) -> bool {
        self.traffic.opcode.is_some_and(|opcode| self.device.controller().pardons(&[opcode]))
    }

    fn cut_short(&mut self, by: &str) {
        let bytes = std::mem::take(&mut self.traffic.pending);
        let Some(&opcode) =
            bytes.first().filter(|_| !self.traffic.is_excused && !self.device.controller().pardons(&bytes))
        else {
            return;
        };
        let (name, wanted) =
            (self.name(opcode), self.setup.chip().commands.row(opcode).map_or(0, |row| row.fixed_bits().count() - 1));
        let message = || format!("{name} has {} of its {wanted} parameter byte(s) when {by}", bytes.len() - 1);
        self.findings.add(Rule::ByteCount, &name, self.traffic.command_line, message);
    }

    fn no_ack(&mut self, line: u64, address: u8) {
        let own = self.setup.i2c_address().unwrap_or_default();
        let hint = if address == own << 1 { ", of which that is the 8-bit form" } else { "" };
        let message = || format!("a write goes to the address {address:02X}h, and the chip is at {own:02X}h{hint}");
        self.findings.add(Rule::NoAck, &address.to_string(), line, message);
    }

    fn name(&self, opcode: u8) -> String {
        let row = self.setup.chip().commands.row(opcode);
        row.map_or(format!("{opcode:02X}h"), |row| format!("{opcode:02X}h ({})", row.name))
    }
}
