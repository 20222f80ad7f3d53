//! The system clock.

use rust_hdl::prelude::*;

pub(crate) const OSCILLATOR_HZ: u64 = rust_hdl_bsp_alchitry_cu::pins::CLOCK_SPEED_100MHZ;
/// The rate at which the board runs a core.
pub const SYSTEM_CLOCK_HZ: u64 = OSCILLATOR_HZ / 2;

/// Halves the oscillator with a flip-flop. Unlike a PLL, that can be simulated from the bitstream.
#[derive(LogicBlock, Default)]
pub(crate) struct ClockDivider {
    pub oscillator: Signal<In, Clock>,
    /// Changes at each rising edge of `oscillator`.
    pub half: Signal<Out, Bit>,
    toggle: DFF<Bit>,
}

impl Logic for ClockDivider {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, oscillator, toggle);
        self.toggle.d.next = !self.toggle.q.val();
        self.half.next = self.toggle.q.val();
    }
}
