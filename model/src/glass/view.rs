//! The two views of a drive, for each kind of glass: the ideal picture, and the panel as it would look.

use std::borrow::Cow;

use super::drive::Drive;
use super::oled::{self, Light};
use super::paper::Ink;
use super::picture::Picture;
use super::stn::{self, Responses};
use crate::analog::Conditions;
use crate::chip::{GlassKind, GlassSpec, PanelWiring, Setup};
use crate::scan::Line;

/// A usual external supply of an OLED. Its drivers give a current, so any voltage makes the same picture.
const OLED_VOLTS: f64 = 12.0;

/// The ideal picture: 255 x the part of its selected time that a segment is on, where the chip's glass is
/// [normally black](crate::Panel::normally_black), and else the part that it is off. A pixel that is never selected is
/// white on a gray LCD, and black on a colour one and on an OLED. The voltages play no part. For e-paper it is the ink.
pub fn ideal(drive: &Drive) -> Picture {
    match (drive.chip.panel.kind, &drive.paper) {
        (_, Some(paper)) => paper.ink().picture(),
        (GlassKind::Stn | GlassKind::Paper, None) => stn::ideal(drive),
        (GlassKind::Oled, None) => oled::ideal(drive),
    }
}

/// How far the crystal has turned, the ink has moved or the light has risen, at each pixel of a panel.
#[derive(Clone, Debug, PartialEq)]
pub struct Appearance(Surface);

#[derive(Clone, Debug, PartialEq)]
enum Surface {
    Stn(Responses),
    Paper(Ink),
    Oled(Light),
}

/// The panel as it would look during `drive`.
pub fn appearance(drive: &Drive, conditions: Conditions) -> Appearance {
    Appearance::new(drive, conditions, None)
}

impl PanelWiring {
    /// The glass view of `drive` on this panel, with `scale` x `scale` image pixels for a pixel.
    pub fn appearance(&self, drive: &Drive, conditions: Conditions, scale: usize) -> Picture {
        let mut drive = Cow::Borrowed(drive);
        if self.inverts_drive() {
            drive.to_mut().frames.iter_mut().flatten().for_each(Line::invert);
        }
        let appearance = Appearance::new(&drive, self.supplying(conditions), Some(self));
        let margin = if let Surface::Paper(_) = appearance.0 { Ink::MARGIN } else { 0 };
        self.place(&appearance.picture(scale), scale, margin, |_, color| color)
    }

    /// `conditions` with the module's own supply, if it has one and they name no other.
    pub fn supplying(&self, conditions: Conditions) -> Conditions {
        let own_volts = self.crystal().map(|crystal| crystal.volts).or(self.chip.oled().map(|_| OLED_VOLTS));
        let external_volts = conditions.external_volts.or(own_volts.filter(|_| self.has_external_supply()));
        Conditions { external_volts, ..conditions }
    }
}

impl Setup {
    /// The glass view of `drive`, through the panel if there is one.
    pub fn appearance(&self, drive: &Drive, conditions: Conditions, scale: usize) -> Picture {
        match self.panel() {
            Some(panel) => panel.appearance(drive, conditions, scale),
            None => appearance(drive, conditions).picture(scale),
        }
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
            GlassSpec::Oled(_) => Surface::Oled(Light::new(drive, conditions, wiring)),
        })
    }

    /// From 0 for a crystal at rest to 1 for one that is fully on, which is bright on a normally black panel and dark
    /// on any other; `None` outside the panel. For e-paper it is the ink's darkness, and for an OLED the light.
    pub fn response(&self, seg: usize, com: usize) -> Option<f64> {
        match &self.0 {
            Surface::Stn(responses) => responses.get(seg, com),
            Surface::Paper(ink) => ink.lightness(seg, com).map(|lightness| 1.0 - f64::from(lightness)),
            Surface::Oled(light) => light.get(seg, com),
        }
    }

    /// The tinted panel, with `scale` x `scale` image pixels for a pixel. From a scale of 2 the gaps of an LCD
    /// or an OLED show.
    pub fn picture(&self, scale: usize) -> Picture {
        match &self.0 {
            Surface::Stn(responses) => responses.picture(scale),
            Surface::Paper(ink) => ink.appearance(scale),
            Surface::Oled(light) => light.picture(scale),
        }
    }
}
