//! Polarity reversal.

use rust_hdl::prelude::*;

/// Reverses the polarity by frame or every N lines (SSD0858, section 9.9; SSD1788, section 9.30; the manual's "Shades
/// and polarity").
///
/// A joint cycle ends where a run of N lines and an FRC cycle end together. Each is the mirror image of the one before,
/// so that no pixel is left with DC. The settings are read at each `line_start`.
#[derive(LogicBlock, Fields, Default)]
pub struct Inversion {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// High to give the next frame the polarity 1 and the plain order of FRC frames.
    pub reset: Signal<In, Bit>,
    /// High for one cycle before each line.
    pub line_start: Signal<In, Bit>,
    /// High with the `line_start` of a frame's first line.
    pub frame_start: Signal<In, Bit>,
    /// With `frame_start`: the frame begins an FRC cycle.
    pub cycle_start: Signal<In, Bit>,
    /// High for N-line inversion; low if the polarity changes only once a frame.
    pub in_runs: Signal<In, Bit>,
    /// High if the runs go on across frames; low if each frame begins one, with the other polarity than the frame
    /// before.
    pub across_frames: Signal<In, Bit>,
    /// The lines of one polarity, less two.
    pub run: Signal<In, Bits<6>>,
    /// High for a cycle when the lines, the frames or the run were set: the next FRC cycle begins a joint cycle.
    pub realign: Signal<In, Bit>,
    /// The line's polarity, from the cycle after `line_start`.
    pub polarity: Signal<Out, Bit>,
    /// From the cycle after `frame_start`: the FRC frames of this cycle are to swap places.
    pub swap: Signal<Out, Bit>,
    level: DFF<Bit>,
    /// High in every second run of a frame, where runs do not cross frames.
    flipped: DFF<Bit>,
    mirrored: DFF<Bit>,
    /// Low when the next line begins a run.
    within_run: DFF<Bit>,
    /// Lines of this run that have begun, less one.
    count: DFF<Bits<6>>,
    misaligned: DFF<Bit>,
    by_frame: Signal<Local, Bit>,
    restarts: Signal<Local, Bit>,
    begins_cycle: Signal<Local, Bit>,
    begins_run: Signal<Local, Bit>,
}

impl Logic for Inversion {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, level, flipped, mirrored, within_run, count, misaligned);
        self.by_frame.next = !self.in_runs.val() || !self.across_frames.val();
        self.begins_cycle.next = self.frame_start.val() && self.cycle_start.val();
        self.restarts.next =
            (self.frame_start.val() && self.by_frame.val()) || (self.begins_cycle.val() && self.misaligned.q.val());
        self.begins_run.next =
            self.restarts.val() || (self.line_start.val() && self.in_runs.val() && !self.within_run.q.val());

        if self.line_start.val() {
            self.count.d.next = self.count.q.val() + 1;
            self.within_run.d.next = self.in_runs.val() && (self.count.q.val() < self.run.val());
            self.flipped.d.next =
                self.by_frame.val() && !self.frame_start.val() && (self.flipped.q.val() != self.begins_run.val());
        }
        if self.begins_run.val() {
            self.within_run.d.next = self.in_runs.val();
            self.count.d.next = 0.into();
            if self.frame_start.val() || !self.by_frame.val() {
                self.level.d.next = !self.level.q.val();
            }
            if self.begins_cycle.val() {
                self.mirrored.d.next = !self.mirrored.q.val();
                if !self.by_frame.val() {
                    self.level.d.next = !self.mirrored.q.val();
                }
            }
        }
        self.misaligned.d.next = self.realign.val() || (self.misaligned.q.val() && !self.begins_cycle.val());

        if self.reset.val() {
            self.level.d.next = false;
            self.mirrored.d.next = false;
            self.within_run.d.next = false;
        }
        self.polarity.next = self.level.q.val() != self.flipped.q.val();
        self.swap.next = self.by_frame.val() && !self.mirrored.q.val();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::{Harness, harness};

    fn in_runs(lines: u64, across_frames: bool) -> Harness<Inversion> {
        let mut inversion = harness!(Inversion::default());
        (inversion.in_runs.next, inversion.across_frames.next) = (true, across_frames);
        inversion.run.next = (lines - 2).into();
        inversion
    }

    /// The polarities of `count` frames of `lines` lines. Each frame is an FRC cycle.
    fn frames(inversion: &mut Harness<Inversion>, count: usize, lines: usize) -> String {
        inversion.cycle_start.next = true;
        let mut polarity = |line| {
            inversion.frame_start.next = line == 0;
            inversion.pulse(|inversion| &mut inversion.line_start);
            inversion.frame_start.next = false;
            if inversion.polarity.val() { '1' } else { '0' }
        };
        Vec::from_iter((0..count).map(|_| String::from_iter((0..lines).map(&mut polarity)))).join(" ")
    }

    #[test]
    fn by_frame_the_first_polarity_is_1_and_every_second_frc_cycle_swaps() {
        let mut inversion = harness!(Inversion::default());
        for (polarities, swap) in [("111", false), ("000", true), ("111", false)] {
            assert_eq!(frames(&mut inversion, 1, 3), polarities);
            assert_eq!(inversion.swap.val(), swap);
        }
    }

    #[test]
    fn runs_within_a_frame_restart_with_each_frame() {
        assert_eq!(frames(&mut in_runs(2, false), 2, 5), "11001 00110");
    }

    #[test]
    fn an_odd_number_of_runs_in_a_joint_cycle_is_plain_n_line_inversion() {
        assert_eq!(frames(&mut in_runs(4, true), 6, 3), "111 100 001 111 000 011");
    }

    #[test]
    fn an_even_number_of_runs_has_a_double_one_at_the_seam() {
        assert_eq!(frames(&mut in_runs(3, true), 6, 4), "1110 0011 1000 0001 1100 0111");
    }

    #[test]
    fn a_new_setting_makes_the_next_frc_cycle_begin_a_joint_cycle() {
        let mut inversion = in_runs(3, true);
        frames(&mut inversion, 1, 4);
        inversion.pulse(|inversion| &mut inversion.realign);
        assert_eq!(frames(&mut inversion, 2, 4), "0001 1100");
    }
}
