//! The STN glass: from drive to a picture. It knows nothing of commands or memory.

mod crystal;
mod voltage;

pub(crate) use crystal::Crystal;
pub use crystal::{Appearance, appearance};
pub use voltage::{Conditions, Sample, Supply, rms_volts, waveform};

use crate::{Drive, Picture};

/// The ideal picture: a pixel is 255 x (1 - the part of its selected time that it is on), and 255 if it is never
/// selected. The voltages play no part.
pub fn ideal(drive: &Drive) -> Picture {
    let panel = drive.chip.panel;
    let mut selected = vec![0.0; panel.coms];
    let mut on = vec![0.0; panel.coms * panel.segs];
    for line in drive.lines().filter(|line| !line.blanked) {
        let Some(com) = line.com.filter(|&com| com < panel.coms) else { continue };
        selected[com] += line.ticks as f64;
        for seg in 0..panel.segs {
            on[com * panel.segs + seg] += (line.on_slots(seg) * line.ticks) as f64 / line.slots() as f64;
        }
    }
    Picture::gray(panel.segs, panel.coms, |x, y| {
        let total = selected[y].max(f64::MIN_POSITIVE);
        (255.0 * (total - on[y * panel.segs + x]) / total).round() as u8
    })
}
