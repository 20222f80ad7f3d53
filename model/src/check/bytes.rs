//! The rules about single commands and their bytes.

use std::collections::BTreeSet;

use super::history::History;
use super::relatives::ForeignCommand;
use super::{Checker, Finding, Rule};
use crate::bus::{Action, Dc, Reply};
use crate::chip::{Taken, Violation};
use crate::command::{Decoded, Role};
use crate::device::Effect;

/// The subject of a finding about a pixel or a table that is cut short.
pub(super) const UNFINISHED: &str = "unfinished";

#[derive(Clone, Default)]
pub(super) struct Traffic {
    /// The bytes of a command that lacks some.
    pending: Vec<u8>,
    /// The latest opcode since the reset pin was pulsed.
    pub opcode: Option<u8>,
    /// When each opcode last came since then.
    pub history: History,
    /// The instruction set in which the latest opcode came.
    set: u8,
    /// The line of the latest opcode that the chip took.
    pub command_line: u64,
    /// The latest command has been reported, or is a known exception, so its data is not checked.
    pub skips_data_checks: bool,
    /// The latest command has been reported.
    is_reported: bool,
    /// The opcodes that did not work because of a `byte-count` mistake: one that lacks a parameter, and one that is
    /// taken for that parameter.
    pub miscounted: BTreeSet<u8>,
    /// The opcodes whose latest command has drawn a finding, so that what they set is not what the driver meant.
    pub faulty: BTreeSet<u8>,
    /// The subject and the finding that the latest command draws if data follows it.
    if_data_follows: Option<(String, Finding)>,
    /// The parameter that is due has come as data.
    has_missed_parameter: bool,
    /// The latest opcode, if it is a relative's and parameters of it are still to come.
    pub foreign: Option<ForeignCommand>,
    /// A finding says that the driver moves the address with a relative's command, so its data lands anywhere.
    pub lacks_addressing: bool,
    /// The line of the latest data byte, until an unfinished pixel has been reported at it.
    data_line: Option<u64>,
}

/// The chip's state before a command byte.
struct Before {
    set: u8,
    asleep: bool,
    busy: bool,
    /// Its graphics engine may still be drawing.
    draws: bool,
}

impl Checker {
    /// Gives the model `action`. Returns whether a setting may have changed.
    pub(super) fn follow(&mut self, line: u64, action: Action) -> bool {
        let (chip, action) = (self.device.controller(), self.device.unframed(action));
        let is_byte = matches!(action, Action::Write(..) | Action::I2cWrite(_) | Action::Read(Dc::Data, _));
        let is_read = matches!(action, Action::Read(..));
        let to_ram = is_byte && chip.open_register().is_none() && (is_read || !chip.only_reads());
        let outside = to_ram.then(|| chip.out_of_range(is_read)).flatten();
        let window = to_ram.then(|| chip.invalid_window()).flatten();
        let column = to_ram.then(|| chip.address().1);
        let unfinished = chip.unfinished();
        let (asleep, was_busy) = (self.device.model.is_in_deep_sleep(), self.device.model.is_busy());
        let draws = !self.device.drawing_time().is_zero();
        let (set, command_line) = (chip.instruction_set(), self.traffic.command_line);
        if let (Action::Write(Dc::Data, byte), true) = (action, to_ram) {
            self.glass.note_ram_byte(self, byte);
        }

        let (reply, effect) = self.device.observe(action);
        self.note_dc(line, action, effect);
        match (action, (reply, effect)) {
            (_, (_, Effect::Command(byte, decoded))) => {
                self.end_data(unfinished);
                self.command(line, byte, decoded, Before { set, asleep, busy: was_busy, draws });
                // What happens during BUSY is reported at the command that raised BUSY, not at a status read.
                if was_busy {
                    self.traffic.command_line = command_line;
                }
            }
            (Action::Write(_, byte), (_, Effect::Data(Taken::Parameter(decoded)))) => self.command_byte(byte, decoded),
            (_, (_, Effect::Data(taken))) => {
                self.data(line, taken, to_ram, asleep);
                if !self.lacks_parameter() || self.findings.allows(Rule::ByteCount) {
                    self.check_access(line, "written", column, outside, window);
                }
                return false;
            }
            (Action::Read(_, expected), _) => {
                self.end_data(unfinished.filter(|_| self.device.controller().unfinished().is_none()));
                let is_explained = self.check_access(line, "read", column, outside, window) || self.traffic.is_reported;
                if let Some(expected) = expected.filter(|&expected| reply != Reply::Byte(expected) && !is_explained) {
                    let message = || format!("the chip gives {reply} where the trace expects {expected:02X}");
                    self.findings.add(Rule::WrongRead, "", line, message);
                }
                return false;
            }
            (Action::I2cStart(byte), (reply, _)) => {
                self.begin_transfer(line, byte, reply == Reply::Ack(true));
                return false;
            }
            (Action::I2cWrite(control), (Reply::Ack(true), _)) => {
                self.check_control_byte(line, control);
                return false;
            }
            (Action::I2cWrite(_) | Action::I2cRead(_), _) => {
                self.check_unanswered(line, action);
                return false;
            }
            (Action::I2cStop, _) => {
                self.end_transfer();
                return false;
            }
            (Action::Reset, _) => {
                self.end_transfer();
                self.cut_short("a reset comes");
                self.end_data(unfinished);
                (self.traffic.opcode, self.traffic.skips_data_checks, self.traffic.is_reported) = (None, false, false);
                (self.traffic.if_data_follows, self.traffic.foreign) = (None, None);
                self.traffic.history = History::default();
                self.glass.note_reset(self, line);
            }
            (Action::WaitBusy, _) => self.check_wait(line),
            _ => {}
        }
        true
    }

    pub(super) fn end_traffic(&mut self) {
        self.end_transfer();
        self.cut_short("the trace ends");
        self.end_data(self.device.controller().unfinished());
    }

    /// The data has ended, perhaps within a pixel or a table. The finding is at its command, where data has one.
    fn end_data(&mut self, unfinished: Option<String>) {
        let Some(message) = unfinished.filter(|_| !self.traffic.skips_data_checks) else { return };
        let has_command = self.setup.chip().parameter_dc() == Dc::Data;
        if let Some(line) = if has_command { Some(self.traffic.command_line) } else { self.traffic.data_line.take() } {
            self.findings.add(Rule::ByteCount, UNFINISHED, line, || message);
        }
    }

    fn command(&mut self, line: u64, byte: u8, decoded: Decoded<()>, before: Before) {
        let Before { set, asleep, busy, draws } = before;
        let chip = self.setup.chip();
        if chip.commands.is_opcode(self.traffic.set, &self.traffic.pending, byte) {
            self.cut_short("the next command comes");
            self.traffic.set = set;
            self.traffic.history.note(byte, line);
            let (row, name) = (chip.commands.row(set, byte), self.name(byte));
            let needs_ram = row.is_some_and(|row| matches!(row.role, Role::Write | Role::Read | Role::Drawing))
                || self.device.model.engine().is_some_and(|engine| engine.needs_idle_engine(byte));
            let is_unknown = row.is_none_or(|row| row.role == Role::Test);
            let mistimed = match decoded {
                Decoded::Ignored if self.device.controller().is_harmless_when_lost(byte) => None,
                Decoded::Ignored if asleep => Some((Rule::Asleep, "", "comes while the chip is in deep sleep")),
                Decoded::Ignored if busy => Some((Rule::Busy, "", "comes while BUSY is high")),
                Decoded::Ignored => None,
                _ if draws && needs_ram => Some((Rule::Busy, "", "comes while the 2-D engine may still be drawing")),
                _ => None,
            };
            // A locked chip cannot tell an opcode from a parameter, so its bytes are not checked.
            let is_locked = decoded == Decoded::Ignored && mistimed.is_none();
            let is_foreign = self.follow_foreign_command(line, byte, row.is_none());
            let is_exempt = is_locked || is_foreign || self.device.controller().is_exception(&[byte]);
            let unknown = (is_unknown && !is_exempt).then(|| {
                let what = match row {
                    Some(_) => "is reserved for the factory",
                    None if chip.commands.rows().iter().any(|row| row.matches(byte)) => {
                        "belongs to an instruction set that is not selected"
                    }
                    None => "is not a command of this chip",
                };
                (Rule::UnknownCommand, name.as_str(), what)
            });
            let mistake = mistimed.into_iter().chain(unknown).find(|&(rule, ..)| !self.findings.allows(rule));
            let mistake = mistake
                .map(|(rule, subject, what)| (subject.to_string(), Finding::new(rule, line, format!("{name} {what}"))));
            // Where parameters come as commands do, the data after a command is not its own.
            let owns_data = chip.parameter_dc() == Dc::Data;
            self.traffic.skips_data_checks =
                owns_data && (mistake.is_some() || is_unknown) || decoded == Decoded::Ignored;
            (self.traffic.opcode, self.traffic.is_reported, self.traffic.if_data_follows) = (Some(byte), false, None);
            if decoded != Decoded::Ignored {
                self.traffic.command_line = line;
                self.traffic.faulty.retain(|&faulty| faulty != byte && chip.software_reset() != Some(byte));
            }
            if self.device.controller().is_harmless_without_data(byte) {
                self.traffic.if_data_follows = mistake;
            } else if let Some((subject, finding)) = mistake {
                self.report_command(&subject, finding);
            }
            self.glass.note_opcode(self, line, byte, decoded == Decoded::Ignored);
        } else if std::mem::take(&mut self.traffic.has_missed_parameter) {
            self.note_miscount(byte);
        }
        self.command_byte(byte, decoded);
    }

    /// Reports the latest command as one that is lost or unknown.
    fn report_command(&mut self, subject: &str, finding: Finding) {
        self.traffic.is_reported = self.setup.chip().parameter_dc() == Dc::Data;
        self.traffic.faulty.extend(self.traffic.opcode);
        self.findings.add_finding(subject, finding);
    }

    /// Takes the next byte of a command.
    fn command_byte(&mut self, byte: u8, decoded: Decoded<()>) {
        let mut bytes = std::mem::take(&mut self.traffic.pending);
        bytes.push(byte);
        if decoded == Decoded::Whole(()) {
            self.check_command(&bytes);
        }
        if decoded != Decoded::Pending {
            bytes.clear();
        }
        self.traffic.pending = bytes;
    }

    /// Checks where RAM is written or read; `column` is `None` if the byte is not the RAM's. Returns whether that draws
    /// a finding, or follows from one.
    fn check_access(
        &mut self,
        line: u64,
        verb: &str,
        column: Option<usize>,
        outside: Option<String>,
        window: Option<Violation>,
    ) -> bool {
        if column.is_some_and(|column| {
            self.glass.check_ram_access(self, line, verb, column) || self.traffic.lacks_addressing
        }) {
            return true;
        }
        match (outside, window) {
            _ if self.traffic.skips_data_checks => return false,
            (Some(message), _) if !self.findings.allows(Rule::OutOfRange) => {
                self.findings.add(Rule::OutOfRange, verb, line, || format!("RAM is {verb} while {message}"));
            }
            (_, Some((subject, message))) if !self.findings.allows(Rule::InvalidValue) => {
                self.report_window(line, subject, message);
            }
            _ => return false,
        }
        true
    }

    fn note_miscount(&mut self, opcode: u8) {
        if !self.findings.allows(Rule::ByteCount) {
            self.traffic.miscounted.insert(opcode);
        }
        self.note_faulty(Rule::ByteCount, opcode);
    }

    /// Notes that the latest command with `opcode` has broken `rule`.
    pub(super) fn note_faulty(&mut self, rule: Rule, opcode: u8) {
        if !self.findings.allows(rule) {
            self.traffic.faulty.insert(opcode);
        }
    }

    fn data(&mut self, line: u64, taken: Taken, to_ram: bool, asleep: bool) {
        let opcode = self.traffic.opcode;
        // A parameter that is sent as data is reported as that, not as a part of a pixel too.
        self.traffic.data_line = self.traffic.pending.is_empty().then_some(line);
        if let Some((subject, finding)) = self.traffic.if_data_follows.take() {
            self.report_command(&subject, finding);
        } else if self.traffic.skips_data_checks {
        } else if asleep {
            self.findings.add(Rule::Asleep, "", line, || "data comes while the chip is in deep sleep".into());
        } else if let Some(&opcode) = self.traffic.pending.first().filter(|_| self.lacks_parameter()) {
            let name = self.name(opcode);
            self.findings.add(Rule::ByteCount, &name, line, || {
                format!("data comes where {name} wants its parameter with D/C low")
            });
            self.note_miscount(opcode);
            self.traffic.has_missed_parameter = true;
        } else if !to_ram
            && taken == Taken::Dropped
            && self.device.controller().unfinished().is_none()
            && !self.takes_table()
        {
            let name = opcode.map_or("no command".into(), |opcode| self.name(opcode));
            let began = if opcode.is_some() { self.traffic.command_line } else { line };
            self.findings.add(Rule::ByteCount, &name, began, || match opcode {
                Some(_) => format!("{name} gets more bytes than it takes"),
                None => "data comes before any command that takes it".into(),
            });
            opcode.into_iter().for_each(|opcode| self.note_faulty(Rule::ByteCount, opcode));
        }
        if to_ram && taken == Taken::Stored {
            self.note_written(line);
        }
    }

    /// A table's length is checked when it ends.
    fn takes_table(&self) -> bool {
        self.traffic.opcode.is_some_and(|opcode| self.device.controller().is_exception(&[opcode]))
    }

    fn cut_short(&mut self, by: &str) {
        let bytes = std::mem::take(&mut self.traffic.pending);
        self.traffic.has_missed_parameter = false;
        let Some(&opcode) = bytes.first().filter(|_| !self.traffic.skips_data_checks) else { return };
        if self.device.controller().is_exception(&bytes) || self.may_end(&bytes) {
            return self.check_command(&bytes);
        }
        let (name, wanted) = (
            self.name(opcode),
            self.setup.chip().commands.row(self.traffic.set, opcode).map_or(0, |row| row.fixed_bits().count() - 1),
        );
        let message = || format!("{name} has {} of its {wanted} parameter byte(s) when {by}", bytes.len() - 1);
        self.findings.add(Rule::ByteCount, &name, self.traffic.command_line, message);
        self.note_miscount(opcode);
    }

    /// Whether a command may end after these bytes, although it can have one more.
    fn may_end(&self, bytes: &[u8]) -> bool {
        self.setup.chip().commands.may_end(self.traffic.set, bytes)
    }

    fn lacks_parameter(&self) -> bool {
        !self.traffic.pending.is_empty() && !self.may_end(&self.traffic.pending)
    }

    pub(super) fn name(&self, opcode: u8) -> String {
        let row = self.setup.chip().commands.row(self.traffic.set, opcode);
        row.map_or(format!("{opcode:02X}h"), |row| format!("{opcode:02X}h ({})", row.name))
    }
}
