//! The oscillator (section 7.1), and the divider that makes lines of it.

use comseg_hdl::kit::{Fields, PhaseAccumulator, Synchronizer, WithDefaults, increment, with_defaults};
use rust_hdl::prelude::*;

const OSCILLATOR_HZ: f64 = 34_000.0;

/// OSC counts as a clock until it has kept one level for seven periods of the oscillator, which is longer than a period
/// of the slowest clock that section 12 allows.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Oscillator {
    pub clock: Signal<In, Clock>,
    /// Asynchronous.
    pub osc: Signal<In, Bit>,
    /// Low while OSC is tied low.
    pub runs: Signal<Out, Bit>,
    /// High for one cycle in every tenth period, so that 480 make a frame.
    pub line_tick: Signal<Out, Bit>,
    internal: PhaseAccumulator<24>,
    step: Constant<Bits<24>>,
    external: Synchronizer<Bit>,
    was_high: DFF<Bit>,
    timeout: DFF<Bits<3>>,
    divider: DFF<Bits<4>>,
}

impl Oscillator {
    pub fn new(clock_hz: u64) -> Self {
        with_defaults!(Oscillator { step: Constant::new(increment(OSCILLATOR_HZ, clock_hz as f64)) })
    }
}

impl Logic for Oscillator {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, internal, external);
        dff_setup!(self, clock, was_high, timeout, divider);
        self.internal.advance.next = true;
        self.internal.increment.next = self.step.val();
        self.external.raw.next = self.osc.val();
        self.was_high.d.next = self.external.level.val();
        if self.external.level.val() != self.was_high.q.val() {
            self.timeout.d.next = 7.into();
        } else if self.internal.rose.val() && (self.timeout.q.val() != 0) {
            self.timeout.d.next = self.timeout.q.val() - 1;
        }
        self.runs.next = self.was_high.q.val() || (self.timeout.q.val() != 0);

        self.line_tick.next = false;
        if self.external.level.val()
            && (!self.was_high.q.val() || (self.internal.rose.val() && (self.timeout.q.val() == 0)))
        {
            self.divider.d.next = self.divider.q.val() + 1;
            if self.divider.q.val() == 9 {
                self.divider.d.next = 0.into();
                self.line_tick.next = true;
            }
        }
    }
}
