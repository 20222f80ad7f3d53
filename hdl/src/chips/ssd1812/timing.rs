//! The oscillator and the display timing generator, as a master or as a slave.

use rust_hdl::prelude::*;

use crate::cdc::Synchronizer;
use crate::ports::bench::ScanProgress;
use crate::scan::LineTimer;
use crate::time::{PhaseAccumulator, increment};

const OSCILLATOR_HZ: f64 = 31_000.0;

/// What a master sends its slaves.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Cascade {
    pub cl: Bit,
    pub m: Bit,
    pub dof: Bit,
}

/// A line is eight rising edges of CL. A master changes M while CL is low before a frame's first edge, and a slave
/// begins a frame with the first edge after M has changed, so the two scan in step.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Timing {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// While high, the oscillator and the scan stand still.
    pub asleep: Signal<In, Bit>,
    /// Static.
    pub is_master: Signal<In, Bit>,
    /// The strap CLS.
    pub cls: Signal<In, Bit>,
    pub display_on: Signal<In, Bit>,
    pub indicator_lit: Signal<In, Bit>,
    /// High: `bench_cl` replaces the oscillator.
    pub use_bench: Signal<In, Bit>,
    pub bench_cl: Signal<In, Bit>,
    /// Asynchronous.
    pub cascade: Signal<In, Cascade>,
    /// While high, the next tick waits.
    pub hold: Signal<In, Bit>,
    /// Whether `line` is the frame's last.
    pub last_line: Signal<In, Bit>,
    /// High if the oscillator drives CL, low if CL comes from `cascade`.
    pub own_clock: Signal<Out, Bit>,
    /// The display clock; registered.
    pub cl: Signal<Out, Bit>,
    /// A master's frame signal; registered.
    pub m: Signal<Out, Bit>,
    /// Differs from `m` while the static indicator is lit.
    pub mstat: Signal<Out, Bit>,
    /// High while the display is off, or a slave's DOF is low.
    pub blank: Signal<Out, Bit>,
    /// High in the first cycle of each `line`.
    pub start: Signal<Out, Bit>,
    pub line: Signal<Out, Bits<7>>,
    /// Changes with line 0.
    pub polarity: Signal<Out, Bit>,
    pub progress: Signal<Out, ScanProgress>,
    oscillator: PhaseAccumulator<20>,
    step: Constant<Bits<20>>,
    master: Synchronizer<Cascade>,
    timer: LineTimer,
    last_cl: DFF<Bit>,
    frame_signal: DFF<Bit>,
    frame_polarity: DFF<Bit>,
    awake: Signal<Local, Bit>,
    source: Signal<Local, Bit>,
    frame_due: Signal<Local, Bit>,
}

impl Timing {
    pub fn new(clock_hz: u64) -> Self {
        with_defaults!(Timing { step: Constant::new(increment(OSCILLATOR_HZ, clock_hz as f64)) })
    }
}

impl Logic for Timing {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, oscillator, master, timer);
        dff_setup!(self, clock, last_cl, frame_signal, frame_polarity);
        self.awake.next = !self.asleep.val() && !self.reset.val();
        self.own_clock.next = self.is_master.val() && self.cls.val();
        self.oscillator.advance.next = self.awake.val();
        self.oscillator.increment.next = self.step.val();
        self.master.raw.next = self.cascade.val();
        if !self.own_clock.val() {
            self.source.next = self.master.level.val().cl;
        } else if self.use_bench.val() {
            self.source.next = self.bench_cl.val();
        } else {
            self.source.next = self.oscillator.wave.val();
        }
        self.last_cl.d.next = self.source.val();

        // A slave runs on within a frame while M stays, and begins one once M has changed.
        self.frame_due.next = self.master.level.val().m != self.frame_polarity.q.val();
        self.timer.run.next =
            self.awake.val() && (self.is_master.val() || (self.frame_due.val() != self.timer.in_frame.val()));
        self.timer.tick.next = self.source.val() && !self.last_cl.q.val();
        self.timer.hold.next = self.hold.val();
        self.timer.last_phase.next = 7.into();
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

        self.cl.next = self.last_cl.q.val();
        self.m.next = self.frame_signal.q.val();
        self.mstat.next = self.frame_signal.q.val() != self.indicator_lit.val();
        self.blank.next = !self.display_on.val() || (!self.is_master.val() && !self.master.level.val().dof);
        self.start.next = self.timer.stepped.val() && (self.timer.phase.val() == 0);
        self.line.next = self.timer.line.val();
        self.polarity.next = self.frame_polarity.q.val();

        self.progress.next.busy = self.timer.busy.val() || self.hold.val();
        self.progress.next.scanning = self.awake.val();
        self.progress.next.last_phase = 7.into();
        self.progress.next.in_frame = self.timer.in_frame.val();
        self.progress.next.cycle_start = !self.frame_polarity.q.val();
    }
}
