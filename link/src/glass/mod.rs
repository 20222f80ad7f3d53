//! What the link does differently for each kind of glass.

mod paper;
mod stn;

use std::time::Duration;

use comseg_model::{Chip, GlassKind, UnknownCode};

use paper::Sheet;

pub(crate) enum Glass {
    /// The board gives any row when it is asked.
    Stn {
        /// Those of the latest picture, where its values do not tell.
        undriven_rows: Vec<usize>,
    },
    /// The board sends each update once, unasked, and BUSY is high meanwhile.
    Paper(Box<Sheet>),
}

impl Glass {
    /// `None` for a kind that the link cannot show. `version` is that of the board's link.
    pub fn of(chip: &'static Chip, version: u8) -> Option<Self> {
        match chip.panel.kind {
            GlassKind::Stn => Some(Glass::Stn { undriven_rows: Vec::new() }),
            GlassKind::Paper => Sheet::new(chip, version).map(Box::new).map(Glass::Paper),
            _ => None,
        }
    }

    /// Whether the picture comes from updates, which take their real time and whose records cannot be asked for again.
    pub fn follows_updates(&self) -> bool {
        match self {
            Glass::Stn { .. } => false,
            Glass::Paper(_) => true,
        }
    }

    /// The length of all updates so far.
    pub fn update_time(&self) -> Duration {
        match self {
            Glass::Stn { .. } => Duration::ZERO,
            Glass::Paper(sheet) => sheet.played,
        }
    }

    /// Takes the records that belong to updates.
    pub fn take_updates(&mut self, records: &mut Vec<Vec<u8>>) -> Result<(), UnknownCode> {
        match self {
            Glass::Stn { .. } => Ok(()),
            Glass::Paper(sheet) => records.drain(..).try_for_each(|record| sheet.take(&record)),
        }
    }
}
