//! The oscillator and the display timing generator, as a master or as a slave.

use rust_hdl::prelude::*;

use crate::cdc::Synchronizer;
use crate::ports::bench::ScanProgress;
use crate::scan::LineTimer;
use crate::time::PhaseAccumulator;

/// What a master sends its slaves.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Cascade {
    pub cl: Bit,
    pub m: Bit,
    pub dof: Bit,
}

/// What the straps make of the scan's clock; static.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct ScanClock {
    /// High if it comes from the oscillator, low if from the cascade's CL.
    pub is_own: Bit,
    /// Low if the cascade's M and DOF rule the scan.
    pub is_master: Bit,
}

/// What a chip can put on its pins.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct ScanLevels {
    /// The scan's clock; registered.
    pub cl: Bit,
    /// A master's frame signal; registered.
    pub m: Bit,
    /// Changes with line 0.
    pub polarity: Bit,
    /// High in the first half of each line.
    pub in_first_half: Bit,
}

/// A master changes M while CL is low before a frame's first edge, and a slave begins a frame with the first edge after M
/// has changed, so the two scan in step. `N` is the width of the oscillator's phase.
#[derive(LogicBlock, Fields, Default)]
pub struct Timing<const N: usize> {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// While high, the oscillator and the scan stand still.
    pub asleep: Signal<In, Bit>,
    /// The oscillator's step; static.
    pub increment: Signal<In, Bits<N>>,
    pub scan_clock: Signal<In, ScanClock>,
    /// That clock's rising edges in a line, less one; static. In `scan_clock` it would make all of the scan hang on the
    /// strap pins for Verilator, which then runs a quarter slower.
    pub last_phase: Signal<In, Bits<5>>,
    pub display_on: Signal<In, Bit>,
    /// High: `bench_cl` replaces the oscillator.
    pub use_bench: Signal<In, Bit>,
    pub bench_cl: Signal<In, Bit>,
    /// Asynchronous.
    pub cascade: Signal<In, Cascade>,
    /// While high, the next tick waits.
    pub hold: Signal<In, Bit>,
    /// Whether `line` is the frame's last.
    pub last_line: Signal<In, Bit>,
    pub levels: Signal<Out, ScanLevels>,
    /// High while the display is off, or a slave's DOF is low.
    pub blank: Signal<Out, Bit>,
    /// High in the first cycle of each `line`.
    pub start: Signal<Out, Bit>,
    pub line: Signal<Out, Bits<7>>,
    pub progress: Signal<Out, ScanProgress>,
    oscillator: PhaseAccumulator<N>,
    master: Synchronizer<Cascade>,
    timer: LineTimer,
    last_cl: DFF<Bit>,
    frame_signal: DFF<Bit>,
    frame_polarity: DFF<Bit>,
    awake: Signal<Local, Bit>,
    source: Signal<Local, Bit>,
    frame_due: Signal<Local, Bit>,
    middle_phase: Signal<Local, Bits<5>>,
}

impl<const N: usize> Logic for Timing<N> {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, oscillator, master, timer);
        dff_setup!(self, clock, last_cl, frame_signal, frame_polarity);
        self.awake.next = !self.asleep.val() && !self.reset.val();
        self.oscillator.advance.next = self.awake.val();
        self.oscillator.increment.next = self.increment.val();
        self.master.raw.next = self.cascade.val();
        if !self.scan_clock.val().is_own {
            self.source.next = self.master.level.val().cl;
        } else if self.use_bench.val() {
            self.source.next = self.bench_cl.val();
        } else {
            self.source.next = self.oscillator.wave.val();
        }
        self.last_cl.d.next = self.source.val();

        // A slave runs on within a frame while M stays, and begins one once M has changed.
        self.frame_due.next = self.master.level.val().m != self.frame_polarity.q.val();
        self.timer.run.next = self.awake.val()
            && (self.scan_clock.val().is_master || (self.frame_due.val() != self.timer.in_frame.val()));
        self.timer.tick.next = self.source.val() && !self.last_cl.q.val();
        self.timer.hold.next = self.hold.val();
        self.timer.last_phase.next = self.last_phase.val();
        self.timer.last_line.next = self.last_line.val();

        if !self.timer.in_frame.val() && (!self.source.val() || self.timer.frame_start.val()) {
            self.frame_signal.d.next = !self.frame_polarity.q.val();
        }
        if self.timer.frame_start.val() {
            self.frame_polarity.d.next = !self.frame_polarity.q.val();
        }
        if self.reset.val() {
            self.frame_signal.d.next = false;
            self.frame_polarity.d.next = false;
        }

        self.middle_phase.next = self.last_phase.val() >> 1;
        self.levels.next.cl = self.last_cl.q.val();
        self.levels.next.m = self.frame_signal.q.val();
        self.levels.next.polarity = self.frame_polarity.q.val();
        self.levels.next.in_first_half = self.timer.phase.val() <= self.middle_phase.val();
        self.blank.next = !self.display_on.val() || (!self.scan_clock.val().is_master && !self.master.level.val().dof);
        self.start.next = self.timer.stepped.val() && (self.timer.phase.val() == 0);
        self.line.next = self.timer.line.val();

        self.progress.next.busy = self.timer.busy.val() || self.hold.val();
        self.progress.next.scanning = self.awake.val();
        self.progress.next.last_phase = self.last_phase.val();
        self.progress.next.in_frame = self.timer.in_frame.val();
        self.progress.next.cycle_start = !self.frame_polarity.q.val();
    }
}
