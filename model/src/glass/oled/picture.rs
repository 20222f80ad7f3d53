//! The two views of an OLED.

use super::exposure::{Exposure, Shade, shades};
use crate::analog::{Codes, Conditions, Current};
use crate::chip::{Chip, Panel, PanelWiring};
use crate::glass::drive::Drive;
use crate::glass::picture::{Picture, coverage};
use crate::scan::Row;

/// The light of a row that has no colour of its own.
pub(crate) const WHITE: [u8; 3] = [245, 250, 255];
/// Light grows with the current, and a picture's samples with this root of the light.
const GAMMA: f64 = 2.2;

/// What `chip` makes of `codes`: nothing if it drives no OLED, or if a code is missing.
pub fn current(chip: &Chip, codes: &Codes) -> Current {
    chip.oled().and_then(|oled| (oled.current)(codes).ok()).unwrap_or(Current::NONE)
}

fn shades_of(drive: &Drive, exposure: Exposure, has_external_supply: bool) -> Vec<Shade> {
    let current = current(drive.chip, &drive.codes);
    let frame = drive.lines().filter_map(|line| Some((Row::from_line(line, false)?, current))).collect();
    shades(drive.chip.panel, frame, drive.history.as_deref(), exposure, has_external_supply)
}

pub fn ideal(drive: &Drive) -> Picture {
    let (panel, shades) = (drive.chip.panel, shades_of(drive, drive.exposure, false));
    Picture::gray(panel.segs, panel.coms, |x, y| (255.0 * shades[y * panel.segs + x].lit).round() as u8)
}

/// The light of each pixel, from 0 to 1.
#[derive(Clone, Debug, PartialEq)]
pub struct Light {
    panel: Panel,
    /// Row by row.
    light: Vec<f64>,
    /// For each COM.
    colors: Vec<[u8; 3]>,
}

impl Light {
    /// A pixel has its full light at the greatest current, in a scan of as many rows as the glass has.
    pub fn new(drive: &Drive, conditions: Conditions, wiring: Option<&PanelWiring>) -> Self {
        let panel = drive.chip.panel;
        let has_external_supply = conditions.has_external_supply();
        let exposure = if drive.exposure == Exposure::Frame { Exposure::Eye } else { drive.exposure };
        let mut shades = shades_of(drive, exposure, has_external_supply);
        if exposure == Exposure::Eye && !current(drive.chip, &drive.codes).is_supplied(has_external_supply) {
            shades.fill(Shade::default());
        }
        let rows = wiring.map_or(panel.coms, |wiring| wiring.rows.len()) as f64;
        let color = |com| wiring.and_then(|wiring| wiring.colors.get(&com)).copied().unwrap_or(WHITE);
        Light {
            panel,
            light: shades.iter().map(|shade| (shade.current * rows).min(1.0)).collect(),
            colors: (0..panel.coms).map(color).collect(),
        }
    }

    pub fn get(&self, seg: usize, com: usize) -> Option<f64> {
        self.light.chunks(self.panel.segs).nth(com)?.get(seg).copied()
    }

    /// The glowing panel, with `scale` x `scale` image pixels for a pixel.
    pub fn picture(&self, scale: usize) -> Picture {
        let Panel { segs, coms, .. } = self.panel;
        let values = Vec::from_iter(self.light.iter().map(|light| light.powf(1.0 / GAMMA)));
        Picture::rgb(segs * scale, coms * scale, |x, y| {
            let value = values[y / scale * segs + x / scale] * coverage(x, scale) * coverage(y, scale);
            self.colors[y / scale].map(|part| (f64::from(part) * value).round() as u8)
        })
    }
}
