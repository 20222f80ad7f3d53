//! Polarity reversal by frame or every N lines (SSD0858, section 9.9; the manual's "Shades and polarity").

use rust_hdl::prelude::*;

/// Makes every second joint cycle the mirror image of the one before, so that no pixel is left with DC.
#[derive(LogicBlock, Default)]
pub struct Inversion {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// High for one cycle before each line.
    pub line_start: Signal<In, Bit>,
    /// High with the `line_start` of a frame's first line.
    pub frame_start: Signal<In, Bit>,
    /// With `frame_start`: the frame begins an FRC cycle.
    pub cycle_start: Signal<In, Bit>,
    /// High: the polarity changes once a frame.
    pub by_frame: Signal<In, Bit>,
    /// Otherwise, the lines of one polarity, less two.
    pub run: Signal<In, Bits<6>>,
    /// High for a cycle when the lines, the frames or the run were set: the next FRC cycle begins a joint cycle.
    pub realign: Signal<In, Bit>,
    /// From the cycle after `line_start`.
    pub polarity: Signal<Out, Bit>,
    /// From the cycle after `frame_start`: the FRC frames of this cycle are to swap places.
    pub swap: Signal<Out, Bit>,
    level: DFF<Bit>,
    mirrored: DFF<Bit>,
    /// Low when the next line begins a run.
    within_run: DFF<Bit>,
    /// Lines of this run that have begun, less one.
    count: DFF<Bits<6>>,
    misaligned: DFF<Bit>,
    begins_cycle: Signal<Local, Bit>,
    begins_run: Signal<Local, Bit>,
}

impl Logic for Inversion {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, level, mirrored, within_run, count, misaligned);
        self.begins_cycle.next = self.frame_start.val() && self.cycle_start.val();
        if self.by_frame.val() {
            self.begins_run.next = self.frame_start.val();
        } else {
            self.begins_run.next = self.line_start.val()
                && (!self.within_run.q.val() || (self.begins_cycle.val() && self.misaligned.q.val()));
        }

        if self.begins_run.val() {
            self.level.d.next = !self.level.q.val();
            self.within_run.d.next = !self.by_frame.val();
            self.count.d.next = 0.into();
            if self.begins_cycle.val() {
                self.mirrored.d.next = !self.mirrored.q.val();
                if !self.by_frame.val() {
                    self.level.d.next = !self.mirrored.q.val();
                }
            }
        } else if self.line_start.val() {
            self.count.d.next = self.count.q.val() + 1;
            self.within_run.d.next = !self.by_frame.val() && (self.count.q.val() < self.run.val());
        }
        self.misaligned.d.next = self.realign.val() || (self.misaligned.q.val() && !self.begins_cycle.val());

        if self.reset.val() {
            self.level.d.next = false;
            self.mirrored.d.next = false;
            self.within_run.d.next = false;
        }
        self.polarity.next = self.level.q.val();
        self.swap.next = self.by_frame.val() && !self.mirrored.q.val();
    }
}
