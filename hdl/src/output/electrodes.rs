//! Optional blocks behind the panel port, which give each electrode the number of its supply level.
//!
//! The levels run from 0, the chip's reference rail, to 5, the whole LCD voltage (SSD1812, figure 7).

use rust_hdl::prelude::*;

use crate::sim::design::modules;

/// Mirrors a level by the polarity, or rests it.
#[derive(LogicBlock, Default)]
struct LevelSelector {
    /// The level while M is low.
    pub positive_level: Signal<In, Bits<3>>,
    pub m: Signal<In, Bit>,
    pub dispoff_n: Signal<In, Bit>,
    /// Combinational.
    pub level: Signal<Out, Bits<3>>,
}

impl Logic for LevelSelector {
    #[hdl_gen]
    fn update(&mut self) {
        self.level.next = self.positive_level.val();
        if self.m.val() {
            self.level.next = bits::<3>(5) - self.positive_level.val();
        }
        if !self.dispoff_n.val() {
            self.level.next = 0.into();
        }
    }
}

/// One SEG electrode: a stage of the shift register, and its latch.
#[derive(LogicBlock, Default)]
struct SegDriver {
    pub clock: Signal<In, Clock>,
    pub cp: Signal<In, Bit>,
    pub lp: Signal<In, Bit>,
    pub m: Signal<In, Bit>,
    pub dispoff_n: Signal<In, Bit>,
    /// A data pin of the panel port, or `shifted` of the electrode one group further on.
    pub data: Signal<In, Bit>,
    /// `data`, from the cycle after CP fell.
    pub shifted: Signal<Out, Bit>,
    /// Registered; changes in the cycle after LP fell.
    pub level: Signal<Out, Bits<3>>,
    cp_was_high: DFF<Bit>,
    lp_was_high: DFF<Bit>,
    stage: DFF<Bit>,
    latch: DFF<Bit>,
    selector: LevelSelector,
    chosen: DFF<Bits<3>>,
    on: Signal<Local, Bit>,
}

impl Logic for SegDriver {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, cp_was_high, lp_was_high, stage, latch, chosen);
        self.cp_was_high.d.next = self.cp.val();
        self.lp_was_high.d.next = self.lp.val();
        if self.cp_was_high.q.val() && !self.cp.val() {
            self.stage.d.next = self.data.val();
        }
        self.on.next = self.latch.q.val();
        if self.lp_was_high.q.val() && !self.lp.val() {
            self.on.next = self.stage.q.val();
        }
        self.latch.d.next = self.on.val();

        if self.on.val() {
            self.selector.positive_level.next = 0.into();
        } else {
            self.selector.positive_level.next = 2.into();
        }
        self.selector.m.next = self.m.val();
        self.selector.dispoff_n.next = self.dispoff_n.val();
        self.chosen.d.next = self.selector.level.val();
        self.shifted.next = self.stage.q.val();
        self.level.next = self.chosen.q.val();
    }
}

/// One COM electrode.
#[derive(LogicBlock, Default)]
struct ComDriver {
    pub clock: Signal<In, Clock>,
    /// Its row; static.
    pub number: Signal<In, Bits<7>>,
    pub row_clock: Signal<In, Bit>,
    pub row: Signal<In, Bits<7>>,
    pub row_selected: Signal<In, Bit>,
    pub m: Signal<In, Bit>,
    pub dispoff_n: Signal<In, Bit>,
    /// Registered; changes in the cycle after the row clock fell.
    pub level: Signal<Out, Bits<3>>,
    latch: DFF<Bit>,
    selector: LevelSelector,
    chosen: DFF<Bits<3>>,
    selected: Signal<Local, Bit>,
}

impl Logic for ComDriver {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, latch, chosen);
        self.selected.next = self.latch.q.val();
        if !self.row_clock.val() {
            self.selected.next = self.row_selected.val() && (self.row.val() == self.number.val());
        }
        self.latch.d.next = self.selected.val();

        if self.selected.val() {
            self.selector.positive_level.next = 5.into();
        } else {
            self.selector.positive_level.next = 1.into();
        }
        self.selector.m.next = self.m.val();
        self.selector.dispoff_n.next = self.dispoff_n.val();
        self.chosen.d.next = self.selector.level.val();
        self.level.next = self.chosen.q.val();
    }
}

/// The Verilog modules `{prefix}_seg` and `{prefix}_com`, of which a panel takes one for each electrode.
pub fn electrode_modules(prefix: &str) -> String {
    modules(SegDriver::default(), &format!("{prefix}_seg")) + &modules(ComDriver::default(), &format!("{prefix}_com"))
}
