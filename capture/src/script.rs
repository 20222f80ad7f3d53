//! From decoded words and their times to the text of a trace.

use comseg_model::{Bus, Chip, Dc};

use crate::notes::BusChecker;
use crate::sink::TextSink;
use crate::{Flaw, Imported, MS, NS, Options, SECOND, Time, US, straps};

/// The trace's time lags the capture's by less than this at the start of a statement, and by less than `LAG_IN_RUN`
/// within a run of bytes.
const LAG: Time = 100 * US;
const LAG_IN_RUN: Time = MS;
const LONGEST_WAIT: Time = 24 * 3600 * SECOND;
/// Words on a line.
const WIDTH: usize = 16;
/// An I2C read is held back until its length is known, and so is parted after this many bytes.
const LONGEST_I2C_READ: usize = 1 << 14;
const BUFFER: u64 = 1 << 16;

/// What a file tells about time.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Clock {
    /// It has a sample every so often.
    Sampled(Time),
    /// It has the time of each change.
    Stamped,
    /// Its times are too rough to judge the bus by.
    Rough,
    /// It has only an order. Sample n is given the time of n microseconds.
    Unknown,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Write(Dc),
    Read(Dc),
    I2c,
    /// From this address, with so many bytes so far.
    I2cRead(u8, usize),
}

/// The statement that is not yet ended.
struct Open {
    kind: Kind,
    time: Time,
    /// The bytes that are not yet written, each with its count.
    runs: Vec<(u8, u32)>,
}

/// The traffic during one reset.
#[derive(Clone, Copy, Default)]
pub(crate) struct Ignored {
    pub bytes: u64,
    /// The time of the first.
    pub time: Time,
    /// Whether the open I2C transfer is a write to the chip. Other devices need not wait for its reset.
    is_addressed: bool,
}

impl Ignored {
    fn add(&mut self, time: Time) {
        if self.bytes == 0 {
            self.time = time;
        }
        self.bytes += 1;
    }
}

pub(crate) struct Script<'w> {
    sink: &'w mut dyn TextSink,
    text: String,
    /// Once the sink only measures: the least size of the statements that were only counted.
    counted_bytes: Option<u64>,
    /// Lines that are ended.
    lines: u64,
    open: Option<Open>,
    /// The time that the waits so far have reached.
    reached: Time,
    clock: Clock,
    chip: Option<&'static Chip>,
    bus: Bus,
    /// The chip's own address on I2C, if the chip is known.
    address: Option<u8>,
    has_traffic: bool,
    /// The traffic that is being counted and not written, since the chip is held in reset.
    pub ignored: Option<Ignored>,
    /// Whether the chip's start-up time is accounted for: the capture shows a reset, or begins at power-on.
    pub has_started: bool,
    /// The opcodes that start a graphics engine, and whether the last was one.
    drawing_opcodes: Vec<u8>,
    is_drawing: bool,
    pub checker: BusChecker,
    pub remarks: Vec<String>,
}

impl<'w> Script<'w> {
    pub fn new(sink: &'w mut dyn TextSink, options: &Options, bus: Bus, clock: Clock) -> Result<Self, Flaw> {
        let (chip, setup) = (options.chip, straps::setup(options)?);
        let wiring = straps::lines(options, setup.as_ref())?;
        let judged = chip.filter(|_| matches!(clock, Clock::Sampled(_) | Clock::Stamped));
        let mut checker = BusChecker::new(judged.and_then(|chip| Some((chip, chip.port(bus.name()).ok()?.timing))));
        let (text, mut remarks) = (String::new(), Vec::new());
        match clock {
            Clock::Sampled(period) => checker.resolution = period,
            Clock::Unknown => remarks.push("the file gives no sample rate, so the trace has no waits".into()),
            Clock::Stamped | Clock::Rough => {}
        }
        let mut script = Script {
            sink,
            text,
            counted_bytes: None,
            lines: 0,
            open: None,
            reached: 0,
            clock,
            chip,
            bus,
            address: setup.and_then(|setup| setup.i2c_address()),
            has_traffic: false,
            ignored: None,
            has_started: false,
            drawing_opcodes: chip.map(Chip::drawing_opcodes).unwrap_or_default(),
            is_drawing: false,
            checker,
            remarks,
        };
        script.line(&format!("# Imported from a capture of the {bus} bus."));
        if let Some(chip) = chip {
            script.line(&format!("chip {}", chip.name));
        }
        wiring.iter().for_each(|line| script.line(line));
        Ok(script)
    }

    /// Adds a line that has no time.
    fn line(&mut self, line: &str) {
        self.text.push_str(line);
        self.text.push('\n');
        self.lines += 1;
    }

    /// The capture begins at `time`.
    pub fn begin(&mut self, time: Time) {
        self.reached = time;
    }

    /// Ends a line with `words`, which have `least` bytes or more, and with its time.
    fn stamp(&mut self, time: Time, least: usize, words: impl FnOnce() -> String) {
        if let Some(counted_bytes) = &mut self.counted_bytes {
            let (frame, unit) = match self.clock {
                Clock::Unknown => ("  # at sample \n", US),
                _ => ("  # at .000000 ms\n", MS),
            };
            *counted_bytes += (least + frame.len() + digits(time / unit)) as u64;
            return;
        }
        let words = words();
        let (sign, size) = (if time < 0 { "-" } else { "" }, time.abs());
        self.line(&match self.clock {
            Clock::Unknown => format!("{words}  # at sample {}", time / US),
            _ => format!("{words}  # at {sign}{}.{:06} ms", size / MS, size % MS / NS),
        });
    }

    fn lags(&self, time: Time, by: Time) -> bool {
        self.clock != Clock::Unknown && time - self.reached >= by
    }

    /// Ends the open statement, and waits until less than `lag` before `time`.
    fn catch_up(&mut self, time: Time, lag: Time) {
        self.close();
        while self.lags(time, lag) {
            let micros = (time - self.reached).min(LONGEST_WAIT) / US;
            self.stamp(self.reached, "wait us".len() + digits(micros) + usize::from(micros >= 1000), || match micros {
                ..1000 => format!("wait {micros}us"),
                _ => format!("wait {}.{:03}ms", micros / 1000, micros % 1000),
            });
            self.reached += micros * US;
        }
    }

    /// A statement without bytes, or a comment.
    pub fn event(&mut self, time: Time, words: &str) {
        self.catch_up(time, LAG);
        self.stamp(time, words.len(), || words.into());
    }

    /// Notes that the chip missed `ignored`, which is the driver's mistake.
    pub fn lose(&mut self, Ignored { bytes, time, .. }: Ignored) {
        self.event(time, &format!("# {bytes} byte(s) while the reset pin is low"));
        self.checker.lose(bytes, self.lines);
    }

    /// The end of a reset pulse. `fell` is its start, if the capture shows that.
    pub fn reset(&mut self, fell: Option<Time>, time: Time) {
        self.event(time, "reset");
        self.checker.reset(fell, time, self.lines);
        self.has_started = true;
    }

    pub fn has_traffic(&self) -> bool {
        self.has_traffic
    }

    pub fn write(&mut self, time: Time, dc: Dc, byte: u8) {
        // A host's wait for a small figure is shorter than the usual lag, and must not come out shorter than it was.
        if dc == Dc::Command && self.ignored.is_none() {
            let was_drawing = std::mem::replace(&mut self.is_drawing, self.drawing_opcodes.contains(&byte));
            if was_drawing || self.is_drawing {
                self.catch_up(time + if was_drawing { 2 * US } else { 0 }, US);
            }
        }
        self.byte(time, Kind::Write(dc), byte);
    }

    pub fn read(&mut self, time: Time, dc: Dc, byte: u8) {
        self.byte(time, Kind::Read(dc), byte);
    }

    fn byte(&mut self, time: Time, kind: Kind, byte: u8) {
        if let Some(ignored) = &mut self.ignored {
            return ignored.add(time);
        }
        let goes_on = self.open.as_ref().is_some_and(|open| {
            let has_room = open.runs.len() < WIDTH || open.runs.last().is_some_and(|run| run.0 == byte);
            open.kind == kind && kind != Kind::Read(Dc::Command) && has_room && !self.is_full()
        });
        if !goes_on || self.lags(time, LAG_IN_RUN) {
            self.start(time, kind);
        }
        self.push(time, byte);
    }

    /// Whether the last run is so long that the count of a line could pass the limit of a trace.
    fn is_full(&self) -> bool {
        self.open.as_ref().and_then(|open| open.runs.last()).is_some_and(|run| run.1 >= 1 << 16)
    }

    fn start(&mut self, time: Time, kind: Kind) {
        let startup = self.chip.map_or(0, |chip| chip.startup.as_millis());
        if !std::mem::replace(&mut self.has_started, true) && startup > 0 {
            self.line(&format!(
                "wait {startup}ms  # the capture shows no reset, so the chip is taken to have started up"
            ));
        }
        self.catch_up(time, LAG);
        self.open = Some(Open { kind, time, runs: Vec::new() });
        self.has_traffic = true;
        self.checker.traffic_begins();
    }

    fn push(&mut self, time: Time, byte: u8) {
        let Some(open) = &mut self.open else { return };
        match open.runs.last_mut() {
            Some((last, count)) if *last == byte => *count += 1,
            _ => open.runs.push((byte, 1)),
        }
        self.place(time);
    }

    /// The mistakes up to `time` belong to the open line.
    pub fn place(&mut self, time: Time) {
        self.checker.place(time, self.lines + 1);
    }

    /// The start of an I2C transfer, with its 7-bit address.
    pub fn i2c_start(&mut self, time: Time, address: u8, is_read: bool) {
        if let Some(ignored) = &mut self.ignored {
            ignored.is_addressed = !is_read && self.address.is_none_or(|own| own == address);
            return;
        }
        // On the bus of a chip that can only be written, the reads are other devices'.
        if is_read && self.chip.is_some_and(|chip| !chip.port(self.bus.name()).is_ok_and(|port| port.reads())) {
            return self.event(time, &format!("# a read from {address:02X}"));
        }
        if is_read {
            return self.start(time, Kind::I2cRead(address, 0));
        }
        self.start(time, Kind::I2c);
        self.text += &format!("i2c {address:02X}");
    }

    /// A byte of the open I2C transfer, if there is one.
    pub fn i2c_byte(&mut self, time: Time, byte: u8) {
        if let Some(ignored) = &mut self.ignored {
            return if ignored.is_addressed {
                ignored.add(time)
            };
        }
        if let Some(Open { kind: Kind::I2cRead(address, count), .. }) = &mut self.open {
            *count += 1;
            if let (address, true) = (*address, *count > LONGEST_I2C_READ) {
                *count -= 1;
                self.start(time, Kind::I2cRead(address, 1));
            }
            return self.push(time, byte);
        }
        let is_full = self.is_full();
        if let Some(open) = self.open.as_mut().filter(|open| is_full || open.runs.len() > WIDTH) {
            self.text += &format_runs(&std::mem::take(&mut open.runs));
        }
        self.push(time, byte);
    }

    /// Ends the open statement.
    pub fn close(&mut self) {
        let Some(Open { kind, time, runs }) = self.open.take() else { return };
        let own = self.address;
        // A real chip's dummy reads and unwritten RAM are arbitrary, so what was read is not made an expectation.
        let head = || match kind {
            Kind::Write(Dc::Command) => "cmd".into(),
            Kind::Write(Dc::Data) => "data".into(),
            Kind::Read(Dc::Command) => "status  # gave".into(),
            Kind::Read(Dc::Data) => format!("read {}  # gave", runs.iter().map(|run| run.1).sum::<u32>()),
            Kind::I2c => String::new(),
            // A trace cannot say a read of no byte. One byte from another address does as little to the chip.
            Kind::I2cRead(address, 0) if own.is_some_and(|own| own != address) => format!("i2c-read {address:02X} 1"),
            Kind::I2cRead(address, 0) => format!("# a read from {address:02X}"),
            Kind::I2cRead(address, count) => format!("i2c-read {address:02X} {count}  # gave"),
        };
        let least = if kind == Kind::I2c { 0 } else { "cmd".len() } + " 00".len() * runs.len();
        self.stamp(time, least, || head() + &format_runs(&runs));
    }

    /// Hands on the text, once there is enough of it.
    pub fn drain(&mut self) -> Result<(), Flaw> {
        if self.text.len() as u64 + self.counted_bytes.unwrap_or(0) < BUFFER { Ok(()) } else { self.flush() }
    }

    fn flush(&mut self) -> Result<(), Flaw> {
        let wants_text = self.sink.put(self.counted_bytes.unwrap_or(0), &self.text)?;
        self.text.clear();
        self.counted_bytes = (!wants_text).then_some(0);
        Ok(())
    }

    /// `silence` says what to look at if there was no traffic.
    pub fn finish(mut self, silence: &str) -> Result<Imported, Flaw> {
        if !self.has_traffic && !self.checker.has_lost_bytes() {
            return Err(Flaw::overall(format!("the capture holds no byte on the {} bus; {silence}", self.bus)));
        }
        self.close();
        self.flush()?;
        let Script { chip, bus, has_traffic, remarks, .. } = self;
        Ok(Imported { chip, bus, has_traffic, is_source: false, notes: self.checker.notes(self.lines), remarks })
    }
}

fn digits(number: i64) -> usize {
    number.unsigned_abs().checked_ilog10().unwrap_or(0) as usize + 1
}

fn format_runs(runs: &[(u8, u32)]) -> String {
    let word = |&(byte, count): &(u8, u32)| match count {
        ..=2 => format!(" {byte:02X}").repeat(count as usize),
        _ => format!(" {byte:02X}*{count}"),
    };
    runs.iter().map(word).collect()
}
