//! The disassembler: bus traffic by command name.

use crate::bus::{Action, Dc, Reply, Step};
use crate::chip::{Chip, Setup, Taken};
use crate::command::Decoded;
use crate::device::{Device, Effect};

/// An entry shows this many of its bytes.
const SHOWN: usize = 6;

/// A command, or a run of bytes of one kind.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// The trace's line at which it begins.
    pub line: u64,
    /// All bytes of a command, and the first few of a run.
    pub bytes: Vec<u8>,
    /// How many bytes it has in all.
    pub length: u64,
    /// The command's name, or the kind of traffic.
    pub name: &'static str,
    /// What its parameters mean, or what became of it.
    pub meaning: String,
}

impl Entry {
    fn new(line: u64, name: &'static str, meaning: impl Into<String>) -> Self {
        Entry { line, bytes: Vec::new(), length: 0, name, meaning: meaning.into() }
    }

    fn push(&mut self, byte: u8) {
        if self.bytes.len() < SHOWN {
            self.bytes.push(byte);
        }
        self.length += 1;
    }
}

impl std::fmt::Display for Entry {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut bytes: Vec<_> = self.bytes.iter().take(SHOWN).map(|byte| format!("{byte:02X}")).collect();
        bytes.extend((self.length > SHOWN as u64).then(|| "…".into()));
        let colon = if self.meaning.is_empty() { "" } else { ": " };
        write!(f, "{:>6}  {:<19}  {}{colon}{}", self.line, bytes.join(" "), self.name, self.meaning)
    }
}

/// Bytes of one kind, which grow into one entry.
struct Run {
    entry: Entry,
    dropped: u64,
}

/// Follows traffic with a model, and describes it.
pub struct Listing {
    chip: &'static Chip,
    address: Option<u8>,
    device: Device,
    /// A command that still lacks bytes.
    command: Option<Entry>,
    /// The instruction set that was in force before the latest action.
    set: u8,
    run: Option<Run>,
}

impl Listing {
    /// The titles of an [`Entry`]'s columns.
    pub const HEADING: &'static str = "  line  bytes                meaning";

    /// A listing that starts at power-on.
    pub fn new(setup: &Setup) -> Self {
        Listing {
            chip: setup.chip(),
            address: setup.i2c_address(),
            device: Device::new(setup),
            command: None,
            set: 0,
            run: None,
        }
    }

    /// Takes a step, and hands `emit` the entries that it completes.
    pub fn step<E>(&mut self, step: Step, emit: &mut impl FnMut(Entry) -> Result<(), E>) -> Result<(), E> {
        (0..step.repeat).try_for_each(|_| self.act(step.line, step.action, emit))
    }

    /// Hands `emit` what is still open at the end of the traffic.
    pub fn finish<E>(mut self, emit: &mut impl FnMut(Entry) -> Result<(), E>) -> Result<(), E> {
        self.abandon_command("the trace ends before its parameter", emit)?;
        self.end_run(emit)
    }

    fn act<E>(&mut self, line: u64, action: Action, emit: &mut impl FnMut(Entry) -> Result<(), E>) -> Result<(), E> {
        let (word, (page, column)) = self.device.address();
        self.set = self.device.controller().instruction_set();
        let register = self.device.controller().open_register();
        let place = || register.map_or(format!("{word} {page}, column {column}"), String::from);
        let entry = match (self.device.unframed(action), self.device.observe(action)) {
            (_, (_, Effect::Command(byte, decoded))) => {
                if self.command.as_ref().is_some_and(|open| self.chip.commands.is_opcode(self.set, &open.bytes, byte)) {
                    self.abandon_command("cut short by the next command", emit)?;
                }
                return self.command(line, byte, decoded, emit);
            }
            (Action::Write(_, byte), (_, Effect::Data(Taken::Parameter(decoded)))) => {
                return self.command(line, byte, decoded, emit);
            }
            (Action::Write(_, byte) | Action::I2cWrite(byte), (_, Effect::Data(taken))) => {
                let stored = taken == Taken::Stored;
                return self.extend("Data", line, || format!("to {}", place()), byte, stored, emit);
            }
            (Action::Read(Dc::Data, _), (Reply::Byte(byte), _)) => {
                let source =
                    || register.map_or(format!("at {}, each a byte behind", place()), |name| format!("from {name}"));
                return self.extend("Read", line, source, byte, true, emit);
            }
            (Action::I2cStart(byte), (Reply::Ack(false), _)) => {
                let cause = match byte >> 1 {
                    address if self.address == Some(address) => "this chip cannot be read".into(),
                    address if self.address == Some(address >> 1) => {
                        format!("address {address:02X} is the 8-bit form of this chip's {:02X}", address >> 1)
                    }
                    address => format!("address {address:02X} is not this chip's"),
                };
                Entry::new(line, "Not acknowledged", cause)
            }
            (Action::Read(..), (Reply::Byte(byte), _)) => {
                Entry { bytes: vec![byte], length: 1, ..Entry::new(line, "Status", "") }
            }
            (Action::Reset, _) => {
                self.abandon_command("cut short by the reset", emit)?;
                Entry::new(line, "Reset", "")
            }
            (Action::Wait(time), _) => Entry::new(line, "Wait", format!("{time:?}")),
            (Action::WaitBusy, _) => Entry::new(line, "Wait for BUSY", ""),
            _ => return Ok(()),
        };
        self.end_run(emit)?;
        emit(entry)
    }

    fn command<E>(
        &mut self,
        line: u64,
        byte: u8,
        decoded: Decoded<()>,
        emit: &mut impl FnMut(Entry) -> Result<(), E>,
    ) -> Result<(), E> {
        self.end_run(emit)?;
        let name = self.chip.commands.row(self.set, byte).map_or("Unknown command", |row| row.name);
        let mut entry = self.command.take().unwrap_or_else(|| Entry::new(line, name, ""));
        entry.bytes.push(byte);
        entry.length += 1;
        match decoded {
            Decoded::Pending => {
                self.command = Some(entry);
                return Ok(());
            }
            Decoded::Whole(()) => entry.meaning = self.chip.commands.explain(self.set, &entry.bytes),
            Decoded::Unknown => entry.meaning = "ignored".into(),
            Decoded::Ignored => {
                (entry.name, entry.meaning) = ("Ignored", self.device.controller().ignore_reason().into())
            }
        }
        emit(entry)
    }

    fn extend<E>(
        &mut self,
        name: &'static str,
        line: u64,
        place: impl FnOnce() -> String,
        byte: u8,
        stored: bool,
        emit: &mut impl FnMut(Entry) -> Result<(), E>,
    ) -> Result<(), E> {
        if self.run.as_ref().is_some_and(|run| run.entry.name != name) {
            self.end_run(emit)?;
        }
        let run = self.run.get_or_insert_with(|| Run { entry: Entry::new(line, name, place()), dropped: 0 });
        run.entry.push(byte);
        run.dropped += u64::from(!stored);
        Ok(())
    }

    fn end_run<E>(&mut self, emit: &mut impl FnMut(Entry) -> Result<(), E>) -> Result<(), E> {
        let Some(Run { mut entry, dropped }) = self.run.take() else { return Ok(()) };
        entry.meaning = format!("{} byte{} {}", entry.length, if entry.length == 1 { "" } else { "s" }, entry.meaning);
        if dropped > 0 {
            entry.meaning += &format!("; {dropped} not stored");
        }
        emit(entry)
    }

    fn abandon_command<E>(&mut self, why: &str, emit: &mut impl FnMut(Entry) -> Result<(), E>) -> Result<(), E> {
        let Some(entry) = self.command.take() else { return Ok(()) };
        if self.chip.commands.may_end(self.set, &entry.bytes) {
            return emit(Entry { meaning: self.chip.commands.explain(self.set, &entry.bytes), ..entry });
        }
        let used = (self.chip.commands.has_immediate_parameters() && entry.length > 1)
            .then(|| self.chip.commands.explain(self.set, &entry.bytes));
        let used = used.filter(|meaning| !meaning.is_empty()).map(|meaning| meaning + "; ");
        emit(Entry { meaning: used.unwrap_or_default() + why, ..entry })
    }
}
