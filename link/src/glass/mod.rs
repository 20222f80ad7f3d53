//! What the link does differently for each kind of glass.

mod oled;
mod paper;
mod rows;
mod stn;
mod wiring;

use std::time::Duration;

use comseg_model::{Chip, GlassKind, Picture, UnknownCode};

pub(crate) use oled::FrameClock;
use paper::Sheet;
pub use wiring::glass_wiring;

pub(crate) enum Glass {
    /// The board gives any row when it is asked.
    Stn {
        /// Those of the latest picture, where its values do not tell.
        undriven_rows: Vec<usize>,
    },
    /// The same, but the picture may move by itself, so the board pauses the scan outside a trace's waits.
    Oled {
        /// The frame after the latest trace's last line, until it has been asked for.
        kept_frame: Option<Picture>,
    },
    /// The board sends each update once, unasked, and BUSY is high meanwhile.
    Paper(Box<Sheet>),
}

impl Glass {
    /// `None` for a kind that the link cannot show. `version` is that of the board's link.
    pub fn of(chip: &'static Chip, version: u8) -> Option<Self> {
        match chip.panel.kind {
            GlassKind::Stn => Some(Glass::Stn { undriven_rows: Vec::new() }),
            GlassKind::Oled => Some(Glass::Oled { kept_frame: None }),
            GlassKind::Paper => Sheet::new(chip, version).map(Box::new).map(Glass::Paper),
            _ => None,
        }
    }

    /// Whether the picture comes from updates, which take their real time and whose records cannot be asked for again.
    pub fn follows_updates(&self) -> bool {
        match self {
            Glass::Stn { .. } | Glass::Oled { .. } => false,
            Glass::Paper(_) => true,
        }
    }

    /// Whether the chip has no timers, and a hurry gives it frames.
    pub fn counts_frames(&self) -> bool {
        match self {
            Glass::Stn { .. } | Glass::Paper(_) => false,
            Glass::Oled { .. } => true,
        }
    }

    /// Takes the frame that was kept from the end of a trace.
    pub fn take_kept_frame(&mut self) -> Option<Picture> {
        match self {
            Glass::Stn { .. } | Glass::Paper(_) => None,
            Glass::Oled { kept_frame } => kept_frame.take(),
        }
    }

    /// The length of all updates so far.
    pub fn update_time(&self) -> Duration {
        match self {
            Glass::Stn { .. } | Glass::Oled { .. } => Duration::ZERO,
            Glass::Paper(sheet) => sheet.played,
        }
    }

    /// Takes the records that belong to updates.
    pub fn take_updates(&mut self, records: &mut Vec<Vec<u8>>) -> Result<(), UnknownCode> {
        match self {
            Glass::Stn { .. } | Glass::Oled { .. } => Ok(()),
            Glass::Paper(sheet) => records.drain(..).try_for_each(|record| sheet.take(&record)),
        }
    }
}
