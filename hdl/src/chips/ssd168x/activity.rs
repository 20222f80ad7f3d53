//! Whether any block is at work, for the sequencer and for the bench.

use rust_hdl::prelude::*;

use super::stage::Stage;
use crate::options::Options;
use crate::output::view::only_with_view;
use crate::ports::bench::BenchPins;

/// Combinational.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Activity {
    pub stage: Signal<In, Stage>,
    /// High while the sequencer changes its stage without waiting for time to pass.
    pub advancing: Signal<In, Bit>,
    /// Each is the `working` of one block.
    pub sweeping: Signal<In, Bit>,
    pub copying: Signal<In, Bit>,
    pub searching: Signal<In, Bit>,
    pub sensing: Signal<In, Bit>,
    pub updating: Signal<In, Bit>,
    pub viewing: Vec<Signal<In, Bit>>,
    /// High while a frame is due or under way.
    pub playing: Signal<In, Bit>,
    /// High from a tick until its line is done.
    pub line_busy: Signal<In, Bit>,
    pub first_line: Signal<In, Bit>,
    /// High while the stage must not end.
    pub working: Signal<Out, Bit>,
    /// High while no stage runs.
    pub settled: Signal<Out, Bit>,
    pub bench: BenchPins,
    /// A block is at work that needs only cycles, and no ticks.
    needs_cycles: Signal<Local, Bit>,
}

impl Activity {
    pub fn new(options: &Options) -> Self {
        with_defaults!(Activity { viewing: only_with_view(options) })
    }
}

impl Logic for Activity {
    #[hdl_gen]
    fn update(&mut self) {
        self.needs_cycles.next = self.sweeping.val()
            || self.copying.val()
            || self.searching.val()
            || self.sensing.val()
            || (self.updating.val() && !self.playing.val());
        self.working.next = self.needs_cycles.val() || self.playing.val();
        for i in 0..self.viewing.len() {
            if self.viewing[i].val() {
                self.working.next = true;
            }
        }
        self.settled.next = (self.stage.val() == Stage::Idle) || (self.stage.val() == Stage::Asleep);

        self.bench.busy.next = self.needs_cycles.val() || self.advancing.val() || self.line_busy.val();
        self.bench.scanning.next = self.playing.val();
        self.bench.last_phase.next = 0.into();
        self.bench.in_frame.next = self.playing.val() && !self.first_line.val();
        self.bench.cycle_start.next = true;
        self.bench.settled.next = self.settled.val();
    }
}
