//! The rate of the gate lines: 25 frames a second for each step of FR.

use rust_hdl::prelude::*;

use crate::paper::frame::Geometry;
use crate::time::{PhaseAccumulator, increment};

#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Oscillator {
    pub clock: Signal<In, Clock>,
    /// FR; 0 counts as 1.
    pub rate: Signal<In, Bits<3>>,
    /// High: the rising edges of `bench_tick` are the ticks.
    pub use_bench: Signal<In, Bit>,
    pub bench_tick: Signal<In, Bit>,
    /// High for one cycle.
    pub tick: Signal<Out, Bit>,
    steps: ROM<Bits<24>, 3>,
    lines: PhaseAccumulator<24>,
    was_high: DFF<Bit>,
}

impl Oscillator {
    pub fn new(clock_hz: u64, geometry: Geometry) -> Self {
        let lines_hz = geometry.lines as f64 * 25.0;
        let step = |rate: usize| (rate.to_bits(), increment(lines_hz * rate.max(1) as f64, clock_hz as f64));
        with_defaults!(Oscillator { steps: ROM::new((0..8).map(step).collect()) })
    }
}

impl Logic for Oscillator {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, lines, was_high);
        self.steps.address.next = self.rate.val();
        self.lines.advance.next = !self.use_bench.val();
        self.lines.increment.next = self.steps.data.val();
        self.was_high.d.next = self.bench_tick.val();
        if self.use_bench.val() {
            self.tick.next = self.bench_tick.val() && !self.was_high.q.val();
        } else {
            self.tick.next = self.lines.rose.val();
        }
    }
}
