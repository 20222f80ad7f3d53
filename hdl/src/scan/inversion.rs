//! Polarity reversal by frame or every N lines (SSD0858, 9.9; SSD1788, 9.30; the manual's "Shades and polarity").

use rust_hdl::prelude::*;

/// Makes every second joint cycle the mirror image of the one before, so that no pixel is left with DC.
#[derive(LogicBlock, Fields, Default)]
pub struct Inversion {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// High for one cycle before each line.
    pub line_start: Signal<In, Bit>,
    /// High with the `line_start` of a frame's first line.
    pub frame_start: Signal<In, Bit>,
    /// With `frame_start`: the frame begins an FRC cycle.
    pub cycle_start: Signal<In, Bit>,
    /// Low: the polarity changes only once a frame.
    pub in_runs: Signal<In, Bit>,
    /// Low: each frame begins a run, with the other polarity than the frame before.
    pub across_frames: Signal<In, Bit>,
    /// The lines of one polarity, less two.
    pub run: Signal<In, Bits<6>>,
    /// High for a cycle when the lines, the frames or the run were set: the next FRC cycle begins a joint cycle.
    pub realign: Signal<In, Bit>,
    /// From the cycle after `line_start`.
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
