//! A module's wiring, as the logic that shows its picture takes it.

use comseg_hdl::GlassWiring;
use comseg_model::{GlassKind, Setup};

/// The glass of the LCD or OLED module of `setup`, if it has one.
pub fn glass_wiring(setup: &Setup) -> Option<GlassWiring> {
    let panel = setup.panel().filter(|_| setup.chip().panel.kind != GlassKind::Paper)?;
    let [columns, rows] = panel.columns_and_rows();
    let mut glass = GlassWiring::new(columns, rows);
    (glass.is_negative, glass.rests_white) = (panel.is_negative(), !panel.is_normally_black());
    (glass.is_blue_first, glass.is_turned) = (panel.is_blue_first(), panel.is_turned());
    Some(glass)
}
