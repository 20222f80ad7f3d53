//! The display timing generator of a chip with shades (the manual's "Shades and polarity").

// RustHDL derives methods without documentation.
#![allow(missing_docs)]

use rust_hdl::prelude::*;

use crate::ports::bench::ScanProgress;
use crate::scan::{Frc, Inversion, LineTimer};

/// How a chip's settings divide the scan's time.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct ScanFormat {
    /// The PWM slots in a line, less one.
    pub last_slot: Bits<5>,
    /// Low: the polarity changes only once a frame.
    pub in_runs: Bit,
    /// Low: each frame begins a run, with the other polarity than the frame before.
    pub across_frames: Bit,
    /// The lines of one polarity, less two.
    pub run: Bits<6>,
}

/// Counts ticks into slots, lines, frames and FRC cycles of up to 2^`N` frames, and keeps the polarity in step with them.
#[derive(LogicBlock, Fields, Default)]
pub struct ScanTiming<const N: usize> {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// Resets the FRC cycle and the polarity.
    pub reset: Signal<In, Bit>,
    /// While low, ticks are dropped, and the next one that is taken begins a frame.
    pub run: Signal<In, Bit>,
    /// High for one cycle in each PWM slot.
    pub tick: Signal<In, Bit>,
    /// High while the slot before is still being shifted out. One tick is kept waiting.
    pub hold: Signal<In, Bit>,
    /// The slots and the runs of one polarity.
    pub format: Signal<In, ScanFormat>,
    /// The frames in an FRC cycle, less one.
    pub last_frame: Signal<In, Bits<N>>,
    /// Whether `line` is the frame's last; may be combinational from it.
    pub last_line: Signal<In, Bit>,
    /// High for a cycle when the number of lines, of frames or of lines in a run has been set.
    pub realign: Signal<In, Bit>,
    /// High in the first cycle of each `slot`.
    pub start: Signal<Out, Bit>,
    /// The slot within the line, from 0.
    pub slot: Signal<Out, Bits<5>>,
    /// High while `slot` is 0.
    pub first_slot: Signal<Out, Bit>,
    /// The line within the frame, from 0.
    pub line: Signal<Out, Bits<7>>,
    /// The FRC frame to show; changes with line 0.
    pub frame: Signal<Out, Bits<N>>,
    /// Changes with `line`.
    pub polarity: Signal<Out, Bit>,
    /// For the bench; combinational from `run`, `hold` and `format`.
    pub progress: Signal<Out, ScanProgress>,
    timer: LineTimer,
    frc: Frc<N>,
    inversion: Inversion,
    /// `format` and `realign` a cycle later, which keeps a chip's sums out of the inversion's comparison.
    runs: DFF<ScanFormat>,
    realigning: DFF<Bit>,
}

impl<const N: usize> Logic for ScanTiming<N> {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, timer, frc, inversion, runs, realigning);
        self.timer.run.next = self.run.val();
        self.timer.tick.next = self.tick.val();
        self.timer.hold.next = self.hold.val();
        self.timer.last_phase.next = self.format.val().last_slot;
        self.timer.last_line.next = self.last_line.val();
        self.start.next = self.timer.stepped.val();
        self.slot.next = self.timer.phase.val();
        self.first_slot.next = self.timer.phase.val() == 0;
        self.line.next = self.timer.line.val();

        self.frc.reset.next = self.reset.val();
        self.frc.frame_start.next = self.timer.frame_start.val();
        self.frc.last_frame.next = self.last_frame.val();
        self.frc.swap.next = self.inversion.swap.val();
        self.frame.next = self.frc.frame.val();

        self.runs.d.next = self.format.val();
        self.realigning.d.next = self.realign.val();
        self.inversion.reset.next = self.reset.val();
        self.inversion.line_start.next = self.timer.line_start.val();
        self.inversion.frame_start.next = self.timer.frame_start.val();
        self.inversion.cycle_start.next = self.frc.cycle_start.val();
        self.inversion.in_runs.next = self.runs.q.val().in_runs;
        self.inversion.across_frames.next = self.runs.q.val().across_frames;
        self.inversion.run.next = self.runs.q.val().run;
        self.inversion.realign.next = self.realigning.q.val();
        self.polarity.next = self.inversion.polarity.val();

        self.progress.next.busy = self.timer.busy.val() || self.hold.val();
        self.progress.next.scanning = self.run.val();
        self.progress.next.last_phase = self.format.val().last_slot;
        self.progress.next.in_frame = self.timer.in_frame.val();
        self.progress.next.cycle_start = self.frc.cycle_start.val();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::harness;

    #[test]
    fn slots_make_lines_and_each_frame_changes_the_polarity() {
        let mut timing = harness!(ScanTiming::<2>::default());
        (timing.run.next, timing.format.next.last_slot, timing.last_frame.next) = (true, 1.into(), 2.into());
        for tick in 0..16 {
            assert_eq!(timing.progress.val().in_frame, tick % 4 != 0);
            timing.last_line.next = tick % 4 >= 2;
            timing.pulse(|timing| &mut timing.tick);
            assert!(timing.progress.val().busy);
            timing.cycles(4);
            let place = [timing.slot.val().index(), timing.line.val().index(), timing.frame.val().index()];
            assert_eq!(place, [tick % 2, tick / 2 % 2, tick / 4 % 3]);
            assert_eq!((timing.first_slot.val(), timing.polarity.val()), (tick % 2 == 0, tick / 4 % 2 == 0));
        }
    }
}
