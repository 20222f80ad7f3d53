//! The level blocks of an OLED, which are wired as an LCD's are.

use comseg_hdl::Panel;

use super::{Electrodes, stn};
use crate::top::declaration;

pub(super) const ELECTRODES: Electrodes =
    Electrodes { units: comseg_hdl::file::oled_electrodes, declarations, wiring: stn::wiring };

fn declarations(panel: Panel) -> [String; 2] {
    let segs = "Three bits for each SEG, SEG 0 lowest: 0 off (ground), 2 lit (the segment current), 3 high impedance.";
    let coms = "Three bits for each COM, COM 0 lowest: 0 selected (ground), 1 deselected (VCOMH), 3 high impedance.";
    [declaration(segs, false, 3 * panel.segs, "seg_levels"), declaration(coms, false, 3 * panel.coms, "com_levels")]
}
