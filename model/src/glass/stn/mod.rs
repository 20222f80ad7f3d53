//! The STN glass, which shows the RMS voltage across each of its pixels.

mod contrast;
mod crystal;
mod ideal;
mod voltage;

pub(crate) use contrast::PoorContrast;
pub use contrast::contrast_note;
pub(super) use crystal::Responses;
pub(super) use ideal::ideal;
pub use voltage::{Sample, rms_volts, waveform};
