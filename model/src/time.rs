//! Turns waits into the 1 ms enable that a chip's timers count.

use std::time::Duration;

use crate::Chip;
use crate::chip::Timers;

/// Counts whole milliseconds in a series of waits, and leaves out those that no timer can see.
#[derive(Clone)]
pub struct Timebase {
    timers: Timers,
    remainder: Duration,
}

impl Timebase {
    /// The timebase of `chip`, at time 0.
    pub fn new(chip: &Chip) -> Self {
        Timebase { timers: chip.timers, remainder: Duration::ZERO }
    }

    /// The fewest milliseconds that leave every timer as `wait` would.
    pub fn advance(&mut self, wait: Duration) -> u64 {
        let total = self.remainder.saturating_add(wait);
        self.remainder = Duration::from_nanos(u64::from(total.subsec_nanos() % 1_000_000));
        let Timers { horizon_ms, period_ms, .. } = self.timers;
        match total.as_millis().checked_sub(horizon_ms.into()) {
            Some(beyond) => horizon_ms + (beyond % u128::from(period_ms)) as u64,
            None => total.as_millis() as u64,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_waits_add_up() {
        let mut time = Timebase::new(&crate::chips::ssd1812::CHIP);
        let counted: Vec<_> = (0..5).map(|_| time.advance(Duration::from_micros(400))).collect();
        assert_eq!(counted, [0, 0, 1, 0, 1]);
    }

    #[test]
    fn a_long_wait_keeps_the_blink_phase_and_ends_the_otp_timer() {
        let day = Duration::from_millis(86_400_250);
        assert_eq!(Timebase::new(&crate::chips::ssd1812::CHIP).advance(day), 250);
        assert_eq!(Timebase::new(&crate::chips::ssd0858::CHIP).advance(day), 2000);
    }
}
