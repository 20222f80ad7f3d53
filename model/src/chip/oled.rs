//! What only the chips for an OLED have.

use std::time::Duration;

use super::{Chip, Controller, DisplayStatus, PanelWiring, Setup};
use crate::analog::{Codes, Current, UnknownCode};
use crate::scan::Row;

/// The glass, the analog circuits and the model of an OLED chip.
#[derive(Clone, Copy)]
pub struct OledSpec {
    /// SEG electrodes; at most [`Row::MAX_SEGS`].
    pub segs: usize,
    /// COM electrodes.
    pub coms: usize,
    /// The glass that the chip is behind where no panel is named.
    pub default_module: fn(&'static Chip) -> PanelWiring,
    /// What the analog circuits make of the codes.
    pub current: fn(&Codes) -> Result<Current, UnknownCode>,
    /// The frequency of the oscillator, or of the clock that replaces it.
    pub clock_hz: fn(&Codes) -> Result<f64, UnknownCode>,
    /// The periods of that clock in a row.
    pub row_clocks: fn(&Codes) -> Result<u32, UnknownCode>,
    /// About one frame.
    pub frame: Duration,
    /// Makes the model, just out of reset.
    pub power_on: fn(&Setup) -> Box<dyn OledController>,
}

impl OledSpec {
    /// Rows scanned in a second.
    pub(crate) fn row_rate(&self, codes: &Codes) -> Result<f64, UnknownCode> {
        Ok((self.clock_hz)(codes)? / f64::from((self.row_clocks)(codes)?.max(1)))
    }
}

/// The model of an OLED chip, which scans one row after another for as long as it [is showing](DisplayStatus::is_showing).
pub trait OledController: Controller + DisplayStatus {
    /// Scans the next row. It is called only while the chip is showing.
    fn scan_row(&mut self) -> Row;
    /// Whether the chip is showing, and the next row does not begin a frame.
    fn is_in_frame(&self) -> bool;
    /// Whether something is set up that changes from frame to frame by itself, such as a scroll.
    fn counts_frames(&self) -> bool;
    /// Between frames: lets so many whole frames pass without scanning them.
    fn skip_frames(&mut self, frames: u64);

    /// Whether a pin has the oscillator's place.
    fn has_outside_clock(&self) -> bool {
        false
    }
    /// Scans the rest of the frame that is under way.
    fn finish_frame(&mut self) -> Vec<Row> {
        std::iter::from_fn(|| self.is_in_frame().then(|| self.scan_row())).collect()
    }
}

dyn_clone::clone_trait_object!(OledController);
