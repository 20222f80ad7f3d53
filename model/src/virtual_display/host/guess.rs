//! Tells from what a driver does which of its pins are reset and D/C.

use std::collections::BTreeMap;

#[derive(Default)]
struct Output {
    is_high: bool,
    rises: u32,
    /// The places among all writes of its latest write, and of its latest rise.
    written: u64,
    risen: u64,
}

#[derive(Default)]
pub(super) struct Guess {
    /// The pins that were written before the first byte.
    outputs: BTreeMap<u32, Output>,
    writes: u64,
    /// From the first byte on: the pins that may be D/C, the likeliest first.
    dc_candidates: Option<Vec<u32>>,
}

impl Guess {
    pub fn note_write(&mut self, number: u32, is_high: bool) {
        if self.dc_candidates.is_some() {
            return;
        }
        self.writes += 1;
        let output = self.outputs.entry(number).or_insert(Output { is_high, ..Output::default() });
        if is_high && !output.is_high {
            (output.rises, output.risen) = (output.rises + 1, self.writes);
        }
        (output.is_high, output.written) = (is_high, self.writes);
    }

    /// Whether the driver has pulsed a pin or sent a byte. The first input that it reads after that is BUSY.
    pub fn has_begun(&self) -> bool {
        self.dc_candidates.is_some() || self.outputs.values().any(|output| output.rises > 0)
    }

    /// Comes before each byte. Before the first, it gives the reset pin: a high one that has risen from low most often, or
    /// else last, since a module gets its power first.
    pub fn reset_pin(&mut self) -> Option<u32> {
        if self.dc_candidates.is_some() {
            return None;
        }
        let risen = self.outputs.iter().filter(|(_, output)| output.is_high && output.rises > 0);
        let reset = risen.max_by_key(|(_, output)| (output.rises, output.risen));

        // The first byte is a command, so D/C is low for it. A pin that was set low before the reset is more likely an LED.
        let mut low = Vec::from_iter(self.outputs.iter().filter(|(_, output)| !output.is_high));
        low.sort_by_key(|(_, output)| std::cmp::Reverse(output.written));
        let since = reset.map_or(0, |(_, output)| output.risen);
        if low.first().is_some_and(|(_, output)| output.written > since) {
            low.retain(|(_, output)| output.written > since);
        }
        self.dc_candidates = Some(low.into_iter().map(|(&number, _)| number).collect());
        reset.map(|(&number, _)| number)
    }

    /// D/C, if one of the pins that may be it is high for this byte. Chip select never is.
    pub fn dc_pin(&self, is_high: impl Fn(u32) -> bool) -> Option<u32> {
        self.dc_candidates.iter().flatten().copied().find(|&number| is_high(number))
    }
}
