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
    /// The line at which it ends, and that line's bus bytes up to there.
    pub end: (u64, u64),
}

impl Entry {
    fn new(at: (u64, u64), name: &'static str, meaning: impl Into<String>) -> Self {
        Entry { line: at.0, bytes: Vec::new(), length: 0, name, meaning: meaning.into(), end: at }
    }

    fn push(&mut self, at: (u64, u64), byte: u8) {
        self.end = at;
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
#[derive(Clone)]
struct Run {
    entry: Entry,
    dropped: u64,
}

/// Follows traffic with a model, and describes it.
#[derive(Clone)]
pub struct Listing {
    chip: &'static Chip,
    address: Option<u8>,
    pub(crate) device: Device,
    /// The latest action's line, and that line's bus bytes so far.
    at: (u64, u64),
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
            at: (0, 0),
            command: None,
            set: 0,
            run: None,
        }
    }

    /// Takes a step, and hands `emit` the entries that it completes.
    pub fn step<E>(&mut self, step: Step, emit: &mut impl FnMut(Entry) -> Result<(), E>) -> Result<(), E> {
        (0..step.repeat).try_for_each(|_| self.act(step.line, step.action, emit))
    }

    /// Takes a step without describing it. That is much quicker, and the entries after it are still right.
    pub(crate) fn skip(&mut self, step: Step) {
        self.run = None;
        for _ in 0..step.repeat {
            self.count(step.line, step.action);
            let set = self.device.controller().instruction_set();
            let (byte, decoded) = match (step.action, self.device.observe(step.action).1) {
                (_, Effect::Command(byte, decoded)) => {
                    self.command.take_if(|open| self.chip.commands.is_opcode(set, &open.bytes, byte));
                    (byte, decoded)
                }
                (Action::Write(_, byte), Effect::Data(Taken::Parameter(decoded))) => (byte, decoded),
                (Action::Reset, _) => (0, Decoded::Ignored),
                _ => continue,
            };
            self.set = set;
            self.command = (decoded == Decoded::Pending).then(|| self.with_byte(byte));
        }
    }

    /// Hands `emit` what is still open at the end of the traffic.
    pub fn finish<E>(mut self, emit: &mut impl FnMut(Entry) -> Result<(), E>) -> Result<(), E> {
        self.abandon_command("the trace ends before its parameter", emit)?;
        self.end_run(emit)
    }

    #[inline]
    fn count(&mut self, line: u64, action: Action) {
        let earlier = if self.at.0 == line { self.at.1 } else { 0 };
        self.at = (line, earlier + Step::new(line, action).bus_bytes());
    }

    /// The command that lacks bytes, or else a new one, with one byte more.
    fn with_byte(&mut self, byte: u8) -> Entry {
        let name = self.chip.commands.row(self.set, byte).map_or("Unknown command", |row| row.name);
        let mut entry = self.command.take().unwrap_or_else(|| Entry::new(self.at, name, ""));
        entry.bytes.push(byte);
        (entry.length, entry.end) = (entry.length + 1, self.at);
        entry
    }

    fn act<E>(&mut self, line: u64, action: Action, emit: &mut impl FnMut(Entry) -> Result<(), E>) -> Result<(), E> {
        self.count(line, action);
        let (word, (page, column)) = self.device.address();
        self.set = self.device.controller().instruction_set();
        let register = self.device.controller().open_register();
        let place = || register.map_or(format!("{word} {page}, column {column}"), String::from);
        let entry = match (self.device.unframed(action), self.device.observe(action)) {
            (_, (_, Effect::Command(byte, decoded))) => {
                if self.command.as_ref().is_some_and(|open| self.chip.commands.is_opcode(self.set, &open.bytes, byte)) {
                    self.abandon_command("cut short by the next command", emit)?;
                }
                return self.command(byte, decoded, emit);
            }
            (Action::Write(_, byte), (_, Effect::Data(Taken::Parameter(decoded)))) => {
                return self.command(byte, decoded, emit);
            }
            (Action::Write(_, byte) | Action::I2cWrite(byte), (_, Effect::Data(taken))) => {
                let stored = taken == Taken::Stored;
                return self.extend("Data", || format!("to {}", place()), byte, stored, emit);
            }
            (Action::Read(Dc::Data, _), (Reply::Byte(byte), _)) => {
                let source =
                    || register.map_or(format!("at {}, each a byte behind", place()), |name| format!("from {name}"));
                return self.extend("Read", source, byte, true, emit);
            }
            (Action::I2cStart(byte), (Reply::Ack(false), _)) => {
                let cause = match byte >> 1 {
                    address if self.address == Some(address) => "this chip cannot be read".into(),
                    address if self.address == Some(address >> 1) => {
                        format!("address {address:02X} is the 8-bit form of this chip's {:02X}", address >> 1)
                    }
                    address => format!("address {address:02X} is not this chip's"),
                };
                Entry::new(self.at, "Not acknowledged", cause)
            }
            (Action::Read(..), (Reply::Byte(byte), _)) => {
                Entry { bytes: vec![byte], length: 1, ..Entry::new(self.at, "Status", "") }
            }
            (Action::Reset, _) => {
                self.abandon_command("cut short by the reset", emit)?;
                Entry::new(self.at, "Reset", "")
            }
            (Action::Wait(time), _) => Entry::new(self.at, "Wait", format!("{time:?}")),
            (Action::WaitBusy, _) => Entry::new(self.at, "Wait for BUSY", ""),
            _ => return Ok(()),
        };
        self.end_run(emit)?;
        emit(entry)
    }

    fn command<E>(
        &mut self,
        byte: u8,
        decoded: Decoded<()>,
        emit: &mut impl FnMut(Entry) -> Result<(), E>,
    ) -> Result<(), E> {
        self.end_run(emit)?;
        let mut entry = self.with_byte(byte);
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
        place: impl FnOnce() -> String,
        byte: u8,
        stored: bool,
        emit: &mut impl FnMut(Entry) -> Result<(), E>,
    ) -> Result<(), E> {
        if self.run.as_ref().is_some_and(|run| run.entry.name != name) {
            self.end_run(emit)?;
        }
        let run = self.run.get_or_insert_with(|| Run { entry: Entry::new(self.at, name, place()), dropped: 0 });
        run.entry.push(self.at, byte);
        run.dropped += u64::from(!stored);
        Ok(())
    }

    /// Hands `emit` the run of data that is under way, so that the next byte begins another.
    pub(crate) fn end_run<E>(&mut self, emit: &mut impl FnMut(Entry) -> Result<(), E>) -> Result<(), E> {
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
