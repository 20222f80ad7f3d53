//! The mistakes that only a capture shows: a bus that is too fast, the wrong SPI mode, and traffic during a reset.

use comseg_model::check::{Finding, Rule};
use comseg_model::{BusTiming, Chip};

use crate::{NS, Time};

/// A mistake of the driver, given once however often it is made.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// `bus-timing`, `spi-mode` or `in-reset`.
    pub rule: &'static str,
    /// The line of the imported trace where it is first made, from 1.
    pub line: u64,
    /// How often it is made.
    pub count: u64,
    /// What is wrong.
    pub message: String,
    /// What the chip does as a result.
    pub effect: String,
    /// What to change.
    pub fix: String,
}

impl Note {
    /// The same as a finding, for [`Checker::add`](comseg_model::check::Checker::add).
    pub fn finding(self) -> Option<Finding> {
        let mut finding = Finding::new(Rule::named(self.rule).ok()?, self.line, self.message);
        (finding.count, finding.effect, finding.fix) = (self.count, self.effect, self.fix);
        Some(finding)
    }
}

/// A time that the datasheet limits.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Span {
    Cycle,
    Pulse,
    Rest,
    Setup,
    Hold,
    ReadCycle,
    ReadPulse,
    ReadRest,
    Reset,
}

/// The spans that one change to the driver mends together: those of writes, of reads, and of the reset.
const MENDED_TOGETHER: [&[Span]; 3] = [
    &[Span::Cycle, Span::Pulse, Span::Rest, Span::Setup, Span::Hold],
    &[Span::ReadCycle, Span::ReadPulse, Span::ReadRest],
    &[Span::Reset],
];

impl Span {
    fn limit(self, chip: &Chip, timing: &BusTiming) -> u32 {
        match self {
            Span::Cycle => timing.cycle,
            Span::Pulse => timing.pulse,
            Span::Rest => timing.rest,
            Span::Setup => timing.data_setup,
            Span::Hold => timing.data_hold,
            Span::ReadCycle => timing.read_cycle.max(timing.cycle),
            Span::ReadPulse => timing.least_read_pulse(),
            Span::ReadRest => timing.read_pulse.max(timing.rest),
            Span::Reset => chip.reset_pulse.as_nanos() as u32,
        }
    }

    fn subject(self) -> &'static str {
        match self {
            Span::Cycle => "a cycle of the clock or strobe",
            Span::Pulse => "a pulse of the clock or strobe",
            Span::Rest => "the rest between two pulses of the clock or strobe",
            Span::Setup => "the data's set-up time",
            Span::Hold => "the data's hold time",
            Span::ReadCycle => "a cycle of the read clock or strobe",
            Span::ReadPulse => "a pulse of the read clock or strobe",
            Span::ReadRest => "the rest between two pulses of the read clock or strobe",
            Span::Reset => "the reset pulse",
        }
    }
}

/// How often something happened, and where first.
#[derive(Clone, Copy, Default)]
struct Tally {
    count: u64,
    time: Time,
    line: Option<u64>,
}

impl Tally {
    fn add(&mut self, time: Time) {
        if self.count == 0 {
            self.time = time;
        }
        self.count += 1;
    }
}

/// Fewer changes of the data line tell nothing about the mode.
const MODE_EVIDENCE: u64 = 8;

pub(crate) struct BusChecker {
    limits: Option<(&'static Chip, BusTiming)>,
    /// No less than the sample period: that, or else the shortest time between two changes so far.
    pub resolution: Time,
    /// Whether the chip is held in reset, so that the timing of the bus does not matter.
    pub is_in_reset: bool,
    /// The breaches of each span, with the shortest.
    breaches: [(Tally, Time); Span::Reset as usize + 1],
    /// Changes of the data line on the clock's rising edge, and elsewhere within a word.
    on_edge: Tally,
    off_edge: u64,
    /// The start, the end and the line of the latest reset pulse, until traffic follows it.
    reset: Option<(Time, Time, u64)>,
    /// The bytes that came during resets.
    lost: Tally,
    /// The channel that is the reset pin, for messages.
    pub reset_channel: String,
}

impl BusChecker {
    pub fn new(limits: Option<(&'static Chip, BusTiming)>) -> Self {
        BusChecker {
            limits,
            resolution: Time::MAX,
            is_in_reset: false,
            breaches: std::array::from_fn(|_| (Tally::default(), Time::MAX)),
            on_edge: Tally::default(),
            off_edge: 0,
            reset: None,
            lost: Tally::default(),
            reset_channel: String::new(),
        }
    }

    /// Holds the time from `since` to `now` against its limit.
    pub fn measure(&mut self, span: Span, since: Option<Time>, now: Time) {
        let Some(((chip, timing), since)) = self.limits.as_ref().zip(since) else { return };
        // Each edge is seen up to a sample late, and files round their times to a nanosecond.
        let longest = (now - since).saturating_add(self.resolution).saturating_add(NS);
        if longest < Time::from(span.limit(chip, timing)) * NS && !self.is_in_reset {
            let (tally, shortest) = &mut self.breaches[span as usize];
            tally.add(since);
            *shortest = (now - since).min(*shortest);
        }
    }

    /// A reset pulse went to `line` of the trace. Only the last before some traffic is judged, since the pin may
    /// wander at power-up before the driver's own pulse.
    pub fn reset(&mut self, fell: Option<Time>, rose: Time, line: u64) {
        self.reset = fell.map(|fell| (fell, rose, line));
    }

    pub fn traffic_begins(&mut self) {
        let Some((fell, rose, line)) = self.reset.take() else { return };
        self.measure(Span::Reset, Some(fell), rose);
        let (tally, _) = &mut self.breaches[Span::Reset as usize];
        tally.line = tally.line.or((tally.count > 0).then_some(line));
    }

    /// `line` of the trace tells of bytes that came during a reset.
    pub fn lose(&mut self, bytes: u64, line: u64) {
        self.lost.count += bytes;
        self.lost.line.get_or_insert(line);
    }

    pub fn has_lost_bytes(&self) -> bool {
        self.lost.count > 0
    }

    /// The serial data line changed within a word.
    pub fn data_changed(&mut self, time: Time, on_rising_edge: bool) {
        match (self.is_in_reset, on_rising_edge) {
            (true, _) => {}
            (false, true) => self.on_edge.add(time),
            (false, false) => self.off_edge += 1,
        }
    }

    /// A word that ended at `time` went to `line` of the trace.
    pub fn place(&mut self, time: Time, line: u64) {
        for tally in self.breaches.iter_mut().map(|(tally, _)| tally).chain([&mut self.on_edge]) {
            if tally.count > 0 && tally.time <= time {
                tally.line.get_or_insert(line);
            }
        }
    }

    pub fn notes(&self, last_line: u64) -> Vec<Note> {
        let wrong_mode = self.on_edge.count >= MODE_EVIDENCE && self.off_edge * 20 < self.on_edge.count;
        let mode = wrong_mode.then(|| Note {
            rule: "spi-mode",
            line: self.on_edge.line.unwrap_or(last_line),
            count: self.on_edge.count,
            message: "the data line changes on the clock's rising edge, as in SPI mode 1 or 2".into(),
            effect: "the chip takes each bit on that edge, so it may get the neighbouring bit".into(),
            fix: "set the SPI controller to mode 0 or mode 3".into(),
        });
        let lost = self.lost.line.map(|line| Note {
            rule: "in-reset",
            line,
            count: self.lost.count,
            message: format!("{} byte(s) come while the reset pin is low", self.lost.count),
            effect: "the chip ignores the bus during a reset, so they are lost".into(),
            fix: format!(
                "drive the reset pin high before the first byte; if {} is not the display's, give --pin RES=none",
                self.reset_channel
            ),
        });
        let timing = MENDED_TOGETHER.iter().filter_map(|spans| self.timing_note(spans, wrong_mode, last_line));
        timing.chain(mode).chain(lost).collect()
    }

    /// The note on the first of `spans` that is broken.
    fn timing_note(&self, spans: &[Span], wrong_mode: bool, last_line: u64) -> Option<Note> {
        let (chip, timing) = self.limits.as_ref()?;
        // The wrong mode explains the data's timing.
        let is_news = |span: Span| !(wrong_mode && matches!(span, Span::Setup | Span::Hold));
        let span = spans.iter().copied().find(|&span| self.breaches[span as usize].0.count > 0 && is_news(span))?;
        let ((tally, shortest), subject, limit) =
            (self.breaches[span as usize], span.subject(), span.limit(chip, timing));
        Some(Note {
            rule: "bus-timing",
            line: tally.line.unwrap_or(last_line),
            count: tally.count,
            message: format!("{subject} is as short as {} ns, and the {} needs {limit} ns", shortest / NS, chip.name),
            effect: match span {
                Span::Reset => "the chip may be reset only in part, or not at all",
                Span::ReadCycle | Span::ReadPulse | Span::ReadRest => "the host may read wrong bits",
                _ => "the chip may miss bits or take wrong ones, depending on its supply and temperature",
            }
            .into(),
            fix: match span {
                Span::Cycle => format!("slow the bus to {} kHz or less", 1_000_000 / limit),
                Span::ReadCycle => format!("slow the bus to {} kHz or less for reads", 1_000_000 / limit),
                Span::Reset => format!("hold the reset pin low for {limit} ns or more"),
                _ => format!("slow the bus or add a delay, so that this lasts {limit} ns or more"),
            },
        })
    }
}
