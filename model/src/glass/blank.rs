//! Why a drive shows nothing.

use std::fmt;

use super::drive::Drive;
use super::oled;
use crate::analog::{Conditions, Rails, Supply, UnknownCode};
use crate::chip::GlassKind;

/// Why a drive shows nothing, or nothing new. Its [`Display`](fmt::Display) is a sentence for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Blank {
    /// An LCD's chip scans no frames.
    NotScanning,
    /// Every line of an LCD is blanked, or an OLED is switched off.
    DisplayOff,
    /// An LCD or an OLED gets no voltage. Its [ideal picture](super::ideal) is not affected.
    Unpowered,
    /// The voltage is not known, since the drive lacks one of the chip's codes. The ideal picture is not affected.
    MissingCode(UnknownCode),
    /// An OLED has faded out. Its ideal picture is not affected.
    Faded,
    /// E-paper is white, and has never had a frame.
    NoUpdate,
    /// E-paper had its latest frame while the analog circuits were off.
    UpdateUnpowered,
}

impl fmt::Display for Blank {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Blank::NotScanning => "the panel is blank, since the chip is not scanning",
            Blank::DisplayOff => "the panel is blank, since the display is off, or waits for its supply",
            Blank::Unpowered => "the panel is blank, since the power circuits are off",
            Blank::MissingCode(error) => return write!(f, "the panel is blank, since {error}"),
            Blank::Faded => "the panel is blank, since it has faded out",
            Blank::NoUpdate => "the paper is blank, since no update has played a frame",
            Blank::UpdateUnpowered => "the last update moved no ink, since the analog circuits were off",
        })
    }
}

/// Why the glass shows nothing of the RAM during `drive`, if that is so.
pub fn why_blank(drive: &Drive, conditions: Conditions) -> Option<Blank> {
    let unpowered = || drive.chip.check_codes(&drive.codes).map_or_else(Blank::MissingCode, |()| Blank::Unpowered);
    match drive.chip.panel.kind {
        GlassKind::Stn if drive.frames.is_empty() => Some(Blank::NotScanning),
        GlassKind::Stn if drive.lines().all(|line| line.blanked) => Some(Blank::DisplayOff),
        GlassKind::Stn => (Supply::of(drive, conditions).volts == 0.0).then(unpowered),
        GlassKind::Oled if drive.frames.is_empty() => Some(Blank::DisplayOff),
        GlassKind::Oled => {
            let current = oled::current(drive.chip, &drive.codes);
            let is_supplied = current.is_supplied(conditions.has_external_supply());
            if is_supplied { (current.part(true) == 0.0).then_some(Blank::Faded) } else { Some(unpowered()) }
        }
        GlassKind::Paper => match drive.paper.as_ref().and_then(|paper| paper.latest_frames().next_back()) {
            Some((frame, _)) => (frame.rails == Rails::default()).then_some(Blank::UpdateUnpowered),
            None => drive.paper.as_ref().is_none_or(|paper| paper.ink().is_white()).then_some(Blank::NoUpdate),
        },
    }
}
