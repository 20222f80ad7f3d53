//! The lines and frames that a chip scans, and the blocks that make them.

mod line;
mod modulation;
pub(crate) mod paper;
mod shading;

pub use line::{Frame, Line};
pub(crate) use modulation::{Modulation, Scheme};
pub(crate) use shading::{Shading, stretch};
