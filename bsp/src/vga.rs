//! An LCD's or an OLED's picture on a monitor of 640 x 480.

use comseg_hdl::board::Video;
use comseg_hdl::{BuildError, GlassWiring, Panel, VideoMode};

use crate::glass::Glass;

const MOST_SCALE: usize = 16;

/// The picture of `panel` with a border of at least one of its pixels. That of an OLED is as `module` shows it.
pub(crate) fn vga(
    panel: Panel,
    glass: Glass,
    module: Option<&GlassWiring>,
    clock_hz: u64,
) -> Result<Video, BuildError> {
    let pin_order = GlassWiring::in_pin_order(panel);
    let (wiring, mut mode) = (module.filter(|_| glass.is_emissive).unwrap_or(&pin_order), VideoMode::default());
    let largest = |screen: usize, size: usize| (screen - 2) / (size + 2);
    let [across, down] =
        [largest(mode.across.visible, wiring.columns.len()), largest(mode.down.visible, wiring.rows.len())];
    mode.scale = Some(across.min(down).min(MOST_SCALE));
    Ok(Video::new(panel, wiring, mode, clock_hz)?.with_frames_from_line_start())
}
