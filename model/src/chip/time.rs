//! Turns waits into the 1 ms enable that a chip's timers count.

use std::time::Duration;

use super::Chip;

/// The lengths of an LCD chip's timers, which say how much of a long wait can be left out.
#[derive(Clone, Copy)]
pub struct Timers {
    /// Every one-shot timer has ended after this many milliseconds.
    pub longest_ms: u64,
    /// The periodic ones repeat after this many; 1 if there are none.
    pub period_ms: u64,
    /// About one frame. A shorter wait scans nothing.
    pub frame: Duration,
}

impl Timers {
    /// A chip without timers, whose frame lasts about this long.
    pub const fn none(frame: Duration) -> Self {
        Timers { longest_ms: 0, period_ms: 1, frame }
    }
}

/// Counts whole milliseconds in a series of waits, and leaves out those that no timer can see.
#[derive(Clone)]
pub struct Timebase {
    /// `None` for a chip that keeps its own time.
    timers: Option<Timers>,
    remainder: Duration,
}

impl Timebase {
    /// The timebase of `chip`, at time 0.
    pub fn new(chip: &Chip) -> Self {
        Timebase { timers: chip.stn().map(|stn| stn.timers), remainder: Duration::ZERO }
    }

    /// The fewest milliseconds that leave every timer as `wait` would.
    pub fn advance(&mut self, wait: Duration) -> u64 {
        let total = self.remainder.saturating_add(wait);
        self.remainder = Duration::from_nanos(u64::from(total.subsec_nanos() % 1_000_000));
        let Some(Timers { longest_ms, period_ms, .. }) = self.timers else { return 0 };
        match total.as_millis().checked_sub(longest_ms.into()) {
            Some(beyond) => longest_ms + (beyond % u128::from(period_ms)) as u64,
            None => total.as_millis() as u64,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_waits_add_up() {
        let mut time = Timebase::new(Chip::named("ssd1812").unwrap());
        let counted: Vec<_> = (0..5).map(|_| time.advance(Duration::from_micros(400))).collect();
        assert_eq!(counted, [0, 0, 1, 0, 1]);
    }

    #[test]
    fn a_long_wait_keeps_the_blink_phase_and_ends_the_otp_timer() {
        let day = Duration::from_millis(86_400_250);
        assert_eq!(Timebase::new(Chip::named("ssd1812").unwrap()).advance(day), 250);
        assert_eq!(Timebase::new(Chip::named("ssd0858").unwrap()).advance(day), 2000);
    }
}
