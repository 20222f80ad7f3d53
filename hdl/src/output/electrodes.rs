//! Optional blocks behind the panel port, which give each electrode the number of its supply level.
//!
//! An LCD's levels run from 0, the chip's reference rail, to 5, the whole LCD voltage (SSD1812, figure 7). An OLED's are
//! 0 for ground, 1 for VCOMH, 2 for the segment current and 3 for high impedance (SSD1306, sections 8.6 and 10.1.12).

use rust_hdl::prelude::*;

use crate::core::Panel;
use crate::verilog::Unit;

/// The levels of one kind of electrode.
#[derive(Clone, Copy)]
struct Levels {
    /// While M is low: that of a SEG that is on or a COM that is selected, and that of the others.
    active: u64,
    inactive: u64,
    /// While the display is off.
    resting: u64,
    /// Whether a high M mirrors the first two.
    alternates: bool,
}

const LCD_SEG: Levels = Levels { active: 0, inactive: 2, resting: 0, alternates: true };
const LCD_COM: Levels = Levels { active: 5, inactive: 1, resting: 0, alternates: true };
const OLED_SEG: Levels = Levels { active: 2, inactive: 0, resting: 0, alternates: false };
const OLED_COM: Levels = Levels { active: 0, inactive: 1, resting: 3, alternates: false };

/// Chooses a level, and mirrors it by the polarity or rests it.
#[derive(LogicBlock, Described, WithDefaults)]
struct LevelSelector {
    /// High for a SEG that is on, or a COM that is selected.
    pub is_active: Signal<In, Bit>,
    pub m: Signal<In, Bit>,
    pub dispoff_n: Signal<In, Bit>,
    /// Combinational.
    pub level: Signal<Out, Bits<3>>,
    active: Constant<Bits<3>>,
    inactive: Constant<Bits<3>>,
    resting: Constant<Bits<3>>,
    alternates: Constant<Bit>,
    positive_level: Signal<Local, Bits<3>>,
}

impl LevelSelector {
    fn new(levels: Levels) -> Self {
        with_defaults!(LevelSelector {
            active: Constant::new(bits(levels.active)),
            inactive: Constant::new(bits(levels.inactive)),
            resting: Constant::new(bits(levels.resting)),
            alternates: Constant::new(levels.alternates),
        })
    }
}

impl Logic for LevelSelector {
    #[hdl_gen]
    fn update(&mut self) {
        if self.is_active.val() {
            self.positive_level.next = self.active.val();
        } else {
            self.positive_level.next = self.inactive.val();
        }
        self.level.next = self.positive_level.val();
        if self.m.val() && self.alternates.val() {
            self.level.next = bits::<3>(5) - self.positive_level.val();
        }
        if !self.dispoff_n.val() {
            self.level.next = self.resting.val();
        }
    }
}

/// One SEG electrode: a stage of the shift register, and its latch.
#[derive(LogicBlock, Described, WithDefaults)]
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

        self.selector.is_active.next = self.on.val();
        self.selector.m.next = self.m.val();
        self.selector.dispoff_n.next = self.dispoff_n.val();
        self.chosen.d.next = self.selector.level.val();
        self.shifted.next = self.stage.q.val();
        self.level.next = self.chosen.q.val();
    }
}

/// One COM electrode.
#[derive(LogicBlock, Described, WithDefaults)]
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

        self.selector.is_active.next = self.selected.val();
        self.selector.m.next = self.m.val();
        self.selector.dispoff_n.next = self.dispoff_n.val();
        self.chosen.d.next = self.selector.level.val();
        self.level.next = self.chosen.q.val();
    }
}

fn drivers(prefix: &str, seg: Levels, com: Levels) -> [Unit; 2] {
    [
        Unit::new(with_defaults!(SegDriver { selector: LevelSelector::new(seg) }), &format!("{prefix}_seg")),
        Unit::new(with_defaults!(ComDriver { selector: LevelSelector::new(com) }), &format!("{prefix}_com")),
    ]
}

/// The modules `{prefix}_seg` and `{prefix}_com`, of which an LCD takes one for each electrode.
pub fn stn_electrodes(prefix: &str) -> [Unit; 2] {
    drivers(prefix, LCD_SEG, LCD_COM)
}

/// The same for an OLED.
pub fn oled_electrodes(prefix: &str, panel: Panel) -> [Unit; 2] {
    let seg = if panel.segs_float { Levels { resting: OLED_COM.resting, ..OLED_SEG } } else { OLED_SEG };
    drivers(prefix, seg, OLED_COM)
}

/// The Verilog modules `{prefix}_seg` and `{prefix}_com`, of which an LCD takes one for each electrode.
pub fn electrode_modules(prefix: &str) -> String {
    stn_electrodes(prefix).iter().map(Unit::rusthdl_text).collect()
}

/// The same for an OLED.
pub fn oled_electrode_modules(prefix: &str, panel: Panel) -> String {
    oled_electrodes(prefix, panel).iter().map(Unit::rusthdl_text).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::settle;

    /// The levels of an active and an inactive electrode, and of one while the display is off.
    fn levels(levels: Levels, m: bool) -> [usize; 3] {
        let mut selector = LevelSelector::new(levels);
        selector.connect_all();
        [(true, true), (false, true), (true, false)].map(|(is_active, dispoff_n)| {
            (selector.is_active.next, selector.m.next, selector.dispoff_n.next) = (is_active, m, dispoff_n);
            settle(&mut selector);
            selector.level.val().index()
        })
    }

    #[test]
    fn only_an_lcd_has_its_levels_mirrored_and_an_oleds_coms_float_while_it_is_off() {
        assert_eq!([LCD_SEG, LCD_COM].map(|kind| levels(kind, true)), [[5, 3, 0], [0, 4, 0]]);
        assert_eq!([OLED_SEG, OLED_COM].map(|kind| levels(kind, true)), [[2, 0, 0], [0, 1, 3]]);
    }
}
