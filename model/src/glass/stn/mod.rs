//! The STN glass, which shows the RMS voltage across each of its pixels.

mod crystal;
mod ideal;
mod voltage;

pub(super) use crystal::Responses;
pub(crate) use crystal::design_rms_volts;
pub(super) use ideal::ideal;
pub use voltage::{Sample, rms_volts, waveform};
