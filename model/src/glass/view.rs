//! The two views of a drive, for each kind of glass: the ideal picture, and the panel as it would look.

use std::borrow::Cow;

use super::drive::Drive;
use super::paper::Ink;
use super::picture::Picture;
use super::stn::{self, Responses};
use crate::analog::Conditions;
use crate::chip::{GlassSpec, PanelWiring};
use crate::scan::Line;

/// The ideal picture: 255 x the part of its selected time that a segment is on, where the chip's glass is
/// [normally black](crate::Panel::normally_black), and else the part that it is off. A pixel that is never selected is
/// white on a gray glass and black on a colour one. The voltages play no part. For e-paper it is the ink.
pub fn ideal(drive: &Drive) -> Picture {
    drive.paper.as_ref().map_or_else(|| stn::ideal(drive), |paper| paper.ink().picture())
}

/// How far the crystal has turned, or the ink has moved, at each pixel of a panel.
#[derive(Clone, Debug, PartialEq)]
pub struct Appearance(Surface);

#[derive(Clone, Debug, PartialEq)]
enum Surface {
    Stn(Responses),
    Paper(Ink),
}

/// The panel as it would look during `drive`.
pub fn appearance(drive: &Drive, conditions: Conditions) -> Appearance {
    Appearance::new(drive, conditions, None)
}

impl PanelWiring {
    /// The glass view of `drive` on this panel, with `scale` x `scale` image pixels for a pixel.
    pub fn appearance(&self, drive: &Drive, mut conditions: Conditions, scale: usize) -> Picture {
        let own_volts = self.crystal().filter(|_| self.has_external_supply()).map(|crystal| crystal.volts);
        conditions.external_volts = conditions.external_volts.or(own_volts);
        let mut drive = Cow::Borrowed(drive);
        if self.inverts_drive() {
            drive.to_mut().frames.iter_mut().flatten().for_each(Line::invert);
        }
        let appearance = Appearance::new(&drive, conditions, Some(self));
        let margin = if let Surface::Paper(_) = appearance.0 { Ink::MARGIN } else { 0 };
        self.place(&appearance.picture(scale), scale, margin, |_, color| color)
    }
}

impl Appearance {
    fn new(drive: &Drive, conditions: Conditions, wiring: Option<&PanelWiring>) -> Self {
        Appearance(match &drive.chip.glass {
            GlassSpec::Stn(stn) => {
                let crystal = wiring.and_then(PanelWiring::crystal).unwrap_or(stn.crystal);
                let normally_black = wiring.map_or(stn.normally_black, PanelWiring::is_normally_black);
                Surface::Stn(Responses::new(drive, conditions, crystal, normally_black))
            }
            GlassSpec::Paper(spec) => Surface::Paper(match &drive.paper {
                Some(paper) => paper.ink(),
                None => Ink::white(wiring.and_then(|wiring| wiring.geometry).unwrap_or(spec.geometry)),
            }),
        })
    }

    /// From 0 for a crystal at rest to 1 for one that is fully on, which is bright on a normally black panel and dark
    /// on any other; `None` outside the panel. For e-paper it is the ink's darkness.
    pub fn response(&self, seg: usize, com: usize) -> Option<f64> {
        match &self.0 {
            Surface::Stn(responses) => responses.get(seg, com),
            Surface::Paper(ink) => ink.lightness(seg, com).map(|lightness| 1.0 - f64::from(lightness)),
        }
    }

    /// The tinted panel, with `scale` x `scale` image pixels for a pixel. From a scale of 2 an LCD's gaps show.
    pub fn picture(&self, scale: usize) -> Picture {
        match &self.0 {
            Surface::Stn(responses) => responses.picture(scale),
            Surface::Paper(ink) => ink.appearance(scale),
        }
    }
}
