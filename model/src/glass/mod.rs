//! The glass: from drive to a picture. It knows nothing of commands or memory.

mod blank;
pub(crate) mod drive;
pub(crate) mod oled;
pub(crate) mod paper;
pub(crate) mod picture;
pub(crate) mod stn;
mod view;
mod wiring;

pub use blank::{Blank, why_blank};
pub use stn::{Sample, contrast_note, rms_volts, waveform};
pub use view::{Appearance, appearance, ideal};

pub use crate::analog::{Conditions, Supply};
