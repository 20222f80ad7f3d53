//! The OLED glass, which gives light only while a row is scanned. What a viewer sees depends on the latest frames.

mod exposure;
mod flicker;
mod glow;
mod history;
mod picture;

pub(crate) use exposure::{Exposure, PERSISTENCE};
pub use glow::{Glow, RowScanner, ScanStatus};
pub(crate) use history::History;
pub(crate) use picture::WHITE;
pub(super) use picture::{Light, current, ideal};
