//! The mistakes that only a capture shows: a bus that is too fast, and the wrong SPI mode.

use comseg_model::{BusTiming, Chip};

use crate::{NS, Time};

/// A mistake of the driver, given once however often it is made.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// `bus-timing` or `spi-mode`.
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

/// A time that the datasheet limits.
#[derive(Clone, Copy)]
pub(crate) enum Span {
    Cycle,
    Pulse,
    Rest,
    ReadPulse,
    Setup,
    Hold,
}

impl Span {
    fn limit(self, timing: &BusTiming) -> u32 {
        match self {
            Span::Cycle => timing.cycle,
            Span::Pulse => timing.pulse,
            Span::Rest => timing.rest,
            Span::ReadPulse => timing.read_pulse.max(timing.access),
            Span::Setup => timing.data_setup,
            Span::Hold => timing.data_hold,
        }
    }

    fn subject(self) -> &'static str {
        match self {
            Span::Cycle => "a cycle of the clock or strobe",
            Span::Pulse => "a pulse of the clock or strobe",
            Span::Rest => "the rest between two pulses of the clock or strobe",
            Span::ReadPulse => "a read strobe",
            Span::Setup => "the data's set-up time",
            Span::Hold => "the data's hold time",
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

pub(crate) struct Judge {
    limits: Option<(&'static Chip, BusTiming)>,
    /// No less than the sample period: that, or else the shortest time between two changes so far.
    pub resolution: Time,
    /// The breaches of each span, with the shortest.
    breaches: [(Span, Tally, Time); 6],
    /// Changes of the data line on the clock's rising edge, and elsewhere within a word.
    on_edge: Tally,
    off_edge: u64,
}

impl Judge {
    pub fn new(limits: Option<(&'static Chip, BusTiming)>) -> Self {
        let spans = [Span::Cycle, Span::Pulse, Span::Rest, Span::ReadPulse, Span::Setup, Span::Hold];
        let breaches = spans.map(|span| (span, Tally::default(), Time::MAX));
        Judge { limits, resolution: Time::MAX, breaches, on_edge: Tally::default(), off_edge: 0 }
    }

    /// Holds the time from `since` to `now` against its limit.
    pub fn measure(&mut self, span: Span, since: Option<Time>, now: Time) {
        let Some(((_, timing), since)) = self.limits.as_ref().zip(since) else { return };
        // Each edge is seen up to a sample late, and files round their times to a nanosecond.
        let longest = (now - since).saturating_add(self.resolution).saturating_add(NS);
        if longest < Time::from(span.limit(timing)) * NS {
            let (_, tally, shortest) = &mut self.breaches[span as usize];
            tally.add(since);
            *shortest = (now - since).min(*shortest);
        }
    }

    /// The serial data line changed within a word.
    pub fn data_changed(&mut self, time: Time, on_rising_edge: bool) {
        if on_rising_edge { self.on_edge.add(time) } else { self.off_edge += 1 }
    }

    /// A word that ended at `time` went to `line` of the trace.
    pub fn place(&mut self, time: Time, line: u64) {
        for tally in self.breaches.iter_mut().map(|(_, tally, _)| tally).chain([&mut self.on_edge]) {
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
        self.timing_note(wrong_mode, last_line).into_iter().chain(mode).collect()
    }

    fn timing_note(&self, wrong_mode: bool, last_line: u64) -> Option<Note> {
        let (chip, timing) = self.limits.as_ref()?;
        // The wrong mode explains the data's timing.
        let is_news = |span: &Span| !(wrong_mode && matches!(span, Span::Setup | Span::Hold));
        let (span, tally, shortest) = self.breaches.iter().find(|(span, tally, _)| tally.count > 0 && is_news(span))?;
        let (subject, limit) = (span.subject(), span.limit(timing));
        Some(Note {
            rule: "bus-timing",
            line: tally.line.unwrap_or(last_line),
            count: tally.count,
            message: format!("{subject} is as short as {} ns, and the {} needs {limit} ns", shortest / NS, chip.name),
            effect: "the chip may miss bits or take wrong ones, depending on its supply and temperature".into(),
            fix: match span {
                Span::Cycle => format!("slow the bus to {} kHz or less", 1_000_000 / limit),
                _ => format!("slow the bus or add a delay, so that this lasts {limit} ns or more"),
            },
        })
    }
}
