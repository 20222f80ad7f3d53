//! Frame rate control: which of a shade's frames is shown.

use rust_hdl::prelude::*;

/// Counts the frames of an FRC cycle (the manual's "Shades and polarity").
#[derive(LogicBlock, Fields, Default)]
pub struct Frc<const N: usize> {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// High to make the next frame begin a cycle.
    pub reset: Signal<In, Bit>,
    /// High for one cycle before each frame.
    pub frame_start: Signal<In, Bit>,
    /// The frames in a cycle, less one; holds through a frame.
    pub last_frame: Signal<In, Bits<N>>,
    /// High if the frames swap places in pairs, which they do only if their number is even.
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::harness;

    fn frames<const N: usize>(count: u64, swap: bool) -> [usize; N] {
        let mut frc = harness!(Frc::<2>::default());
        (frc.last_frame.next, frc.swap.next) = ((count - 1).into(), swap);
        std::array::from_fn(|frame| {
            assert_eq!(frc.cycle_start.val(), frame % count as usize == 0);
            frc.pulse(|frc| &mut frc.frame_start);
            frc.frame.val().index()
        })
    }

    #[test]
    fn abcd_swaps_to_badc() {
        assert_eq!(frames(4, false), [0, 1, 2, 3, 0]);
        assert_eq!(frames(4, true), [1, 0, 3, 2, 1]);
    }

    #[test]
    fn an_odd_number_of_frames_never_swaps() {
        assert_eq!(frames(3, true), [0, 1, 2, 0]);
    }
}
