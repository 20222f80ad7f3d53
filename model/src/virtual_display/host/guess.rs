//! Tells from what a driver does which of its pins are reset, D/C and BUSY, among those of its LEDs and buttons.

use std::collections::BTreeMap;
use std::time::Duration;

/// Drivers hold reset low for 200 ms at most.
const LONGEST_PULSE: Duration = Duration::from_millis(250);
/// Two pulses from the same code differ by less.
const JITTER: Duration = Duration::from_millis(1);
/// So many looks in a row at one input are a wait for it.
const WAITING_LOOKS: u32 = 20;

#[derive(Clone, Copy)]
struct Output {
    is_high: bool,
    /// The place of its latest write among all, and its time.
    written: (u64, Duration),
    /// The place of its latest rise.
    risen: Option<u64>,
    /// How long it was low before that, if no other pin was written meanwhile.
    pulse: Option<Duration>,
}

#[derive(Default)]
pub(super) struct Guess {
    outputs: BTreeMap<u32, Output>,
    writes: u64,
    /// From the first byte on: the pins that may be D/C, the likeliest first.
    dc_candidates: Option<Vec<u32>>,
    /// The reset pin, and the length of its first pulse.
    reset: Option<(u32, Duration)>,
    /// BUSY, and whether it has a pull-up.
    busy: Option<(u32, bool)>,
    /// The input that was read last, and how often in a row.
    looks: (u32, u32),
}

impl Guess {
    /// Returns whether this ends another pulse like the first one of the reset pin. An LED has other ones.
    pub fn note_write(&mut self, number: u32, is_high: bool, now: Duration) -> bool {
        self.writes += 1;
        let written = (self.writes, now);
        let output = self.outputs.entry(number).or_insert(Output { is_high, written, risen: None, pulse: None });
        let before = std::mem::replace(output, Output { is_high, written, ..*output });
        if before.is_high || !is_high {
            return false;
        }
        let (place, time) = before.written;
        output.risen = Some(self.writes);
        output.pulse = Some(now.saturating_sub(time)).filter(|&low| place + 1 == self.writes && low <= LONGEST_PULSE);
        let lengths = self.reset.filter(|&(pin, _)| pin == number).zip(output.pulse);
        lengths.is_some_and(|((_, first), this)| first.abs_diff(this) < JITTER)
    }

    /// Comes before each byte. Before the first, it gives the reset pin: the high one that was pulsed low last. If the chip
    /// `needs_one`, a pin that has only risen will do.
    pub fn reset_pin(&mut self, needs_one: bool) -> Option<u32> {
        if self.dc_candidates.is_some() {
            return None;
        }
        let may_be =
            |output: &Output| output.is_high && (output.pulse.is_some() || needs_one && output.risen.is_some());
        let candidates = self.outputs.iter().filter(|(_, output)| may_be(output));
        let reset = candidates.max_by_key(|(_, output)| (output.pulse.is_some(), output.risen));

        // The first byte is a command, so D/C is low for it. A pin that was set low before the reset is more likely an LED.
        let mut low = Vec::from_iter(self.outputs.iter().filter(|(_, output)| !output.is_high));
        low.sort_by_key(|(_, output)| std::cmp::Reverse(output.written));
        let is_later = |output: &Output| Some(output.written.0) > reset.and_then(|(_, reset)| reset.risen);
        if low.iter().any(|(_, output)| is_later(output)) {
            low.retain(|(_, output)| is_later(output));
        }
        self.dc_candidates = Some(low.into_iter().map(|(&number, _)| number).collect());
        self.reset = reset.and_then(|(&number, output)| Some((number, output.pulse?)));
        reset.map(|(&number, _)| number)
    }

    /// D/C, if one of the pins that may be it is high for this byte. Chip select never is.
    pub fn dc_pin(&self) -> Option<u32> {
        self.dc_candidates.iter().flatten().copied().find(|number| self.outputs[number].is_high)
    }

    /// Whether the input that is read now is BUSY: it is read while the chip `is_busy`, or is waited for against its pull-up.
    /// Most buttons have a pull-up, so a pin with one can still lose its place.
    pub fn is_busy_pin(&mut self, number: u32, is_pulled_up: bool, is_busy: bool) -> bool {
        self.looks = (number, if self.looks.0 == number { self.looks.1.saturating_add(1) } else { 1 });
        let is_waited_for = self.busy.is_none() && is_pulled_up && self.looks.1 >= WAITING_LOOKS;
        let may_move = self.busy.is_none_or(|(_, has_pull_up)| has_pull_up);
        if may_move && is_busy || is_waited_for {
            self.busy = Some((number, is_pulled_up));
        }
        self.busy_pin() == Some(number)
    }

    pub fn busy_pin(&self) -> Option<u32> {
        self.busy.map(|(number, _)| number)
    }
}
