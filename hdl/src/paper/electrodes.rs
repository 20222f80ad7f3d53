//! Optional blocks behind the e-paper panel port, which give each source its level and each gate its state.

use rust_hdl::prelude::*;

use crate::verilog::Unit;

/// Eight sources: a stage of the shift register, and its latch.
#[derive(LogicBlock, Described, Default)]
struct SourceDriver {
    pub clock: Signal<In, Clock>,
    pub source_clock: Signal<In, Bit>,
    pub latch: Signal<In, Bit>,
    /// While low, the sources rest at VSS.
    pub gate_on: Signal<In, Bit>,
    /// The data pins of the panel port, or `shifted` of the next eight sources.
    pub data: Signal<In, Bits<16>>,
    /// `data`, from the cycle after the source clock rose.
    pub shifted: Signal<Out, Bits<16>>,
    /// Registered; changes in the cycle after the latch rose.
    pub levels: Signal<Out, Bits<16>>,
    clock_was_high: DFF<Bit>,
    stage: DFF<Bits<16>>,
    held: DFF<Bits<16>>,
}

impl Logic for SourceDriver {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, clock_was_high, stage, held);
        self.clock_was_high.d.next = self.source_clock.val();
        if self.source_clock.val() && !self.clock_was_high.q.val() {
            self.stage.d.next = self.data.val();
        }
        if !self.gate_on.val() {
            self.held.d.next = 0.into();
        } else if self.latch.val() {
            self.held.d.next = self.stage.q.val();
        }
        self.shifted.next = self.stage.q.val();
        self.levels.next = self.held.q.val();
    }
}

/// One gate.
#[derive(LogicBlock, Described, Default)]
struct GateDriver {
    pub clock: Signal<In, Clock>,
    /// Its number; static.
    pub number: Signal<In, Bits<9>>,
    pub gate: Signal<In, Bits<9>>,
    pub gate_on: Signal<In, Bit>,
    pub all_gates_on: Signal<In, Bit>,
    /// Registered; changes with the sources.
    pub on: Signal<Out, Bit>,
    selected: DFF<Bit>,
}

impl Logic for GateDriver {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, selected);
        self.selected.d.next =
            self.all_gates_on.val() || (self.gate_on.val() && (self.gate.val() == self.number.val()));
        self.on.next = self.selected.q.val();
    }
}

/// The modules `{prefix}_sources`, of which e-paper takes one for every eight sources, and `{prefix}_gate`.
pub fn paper_electrodes(prefix: &str) -> [Unit; 2] {
    [
        Unit::new(SourceDriver::default(), &format!("{prefix}_sources")),
        Unit::new(GateDriver::default(), &format!("{prefix}_gate")),
    ]
}

/// The Verilog of those two modules: `{prefix}_sources`, one for every eight sources, and `{prefix}_gate`.
pub fn paper_electrode_modules(prefix: &str) -> String {
    paper_electrodes(prefix).iter().map(Unit::rusthdl_text).collect()
}
