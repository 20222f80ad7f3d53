//! Frame rate control: which of a shade's frames is shown (the manual's "Shades and polarity").

use rust_hdl::prelude::*;

/// Counts the frames of an FRC cycle.
#[derive(LogicBlock, Fields, Default)]
pub struct Frc<const N: usize> {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// High for one cycle before each frame.
    pub frame_start: Signal<In, Bit>,
    /// The frames in a cycle, less one.
    pub last_frame: Signal<In, Bits<N>>,
    /// High: the frames swap places in pairs, if their number is even.
    pub swap: Signal<In, Bit>,
    /// The frame to show; from the cycle after `frame_start`, and combinational from `swap`.
    pub frame: Signal<Out, Bits<N>>,
    /// High while the next `frame_start` would begin a cycle.
    pub cycle_start: Signal<Out, Bit>,
    upcoming: DFF<Bits<N>>,
    current: DFF<Bits<N>>,
}

impl<const N: usize> Logic for Frc<N> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, upcoming, current);
        if self.frame_start.val() {
            self.current.d.next = self.upcoming.q.val();
            self.upcoming.d.next = self.upcoming.q.val() + 1;
        }
        if self.reset.val() || (self.frame_start.val() && (self.upcoming.q.val() >= self.last_frame.val())) {
            self.upcoming.d.next = 0.into();
        }
        self.frame.next = self.current.q.val();
        if self.swap.val() && self.last_frame.val().get_bit(0) {
            self.frame.next = self.current.q.val() ^ 1;
        }
        self.cycle_start.next = !self.upcoming.q.val().any();
    }
}
