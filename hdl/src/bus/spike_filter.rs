//! The input filter of I2C's fast mode (NXP UM10204, t_SP).

use rust_hdl::prelude::*;

use crate::cdc::Synchronizer;

const SPIKE_NS: u64 = 50;

/// Follows an asynchronous line that rests high, but ignores pulses of up to 50 ns.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct SpikeFilter {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// The bus line; asynchronous.
    pub line: Signal<In, Bit>,
    /// The filtered line; at 50 MHz, six cycles behind.
    pub level: Signal<Out, Bit>,
    /// High in the cycle before `level` changes.
    pub changing: Signal<Out, Bit>,
    sample: Synchronizer<Bit>,
    low: DFF<Bit>,
    /// Samples in a row that differ from `level`.
    differing: DFF<Bits<4>>,
    /// The most samples that a spike can cover.
    spike: Constant<Bits<4>>,
}

impl SpikeFilter {
    pub fn new(clock_hz: u64) -> Self {
        with_defaults!(SpikeFilter { spike: Constant::new(bits(SPIKE_NS * clock_hz / 1_000_000_000 + 1)) })
    }
}

impl Logic for SpikeFilter {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, sample, low, differing);
        // Inverted, so that flip-flops that start at 0 show a line at rest.
        self.sample.raw.next = !self.line.val();
        self.level.next = !self.low.q.val();
        self.changing.next =
            (self.sample.level.val() != self.low.q.val()) && (self.differing.q.val() == self.spike.val());
        self.low.d.next = self.low.q.val() != self.changing.val();
        if (self.sample.level.val() == self.low.q.val()) || self.changing.val() {
            self.differing.d.next = 0.into();
        } else {
            self.differing.d.next = self.differing.q.val() + 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::harness;

    #[test]
    fn a_pulse_passes_only_if_it_is_longer_than_50_ns() {
        // At 50 MHz, 50 ns can cover three samples.
        for (samples, passes) in [(3, false), (4, true)] {
            let mut filter = harness!(SpikeFilter::new(50_000_000));
            filter.cycles(samples);
            filter.line.next = true;
            assert_eq!(filter.record(12, |filter| filter.level.val()).contains(&false), passes);
            assert!(filter.level.val());
        }
    }
}
