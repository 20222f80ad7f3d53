//! The lines and frames that a chip scans, and the blocks that make them.

mod line;
mod modulation;
pub(crate) mod paper;
mod row;
mod shading;

pub use line::{Frame, Line};
pub(crate) use modulation::{Modulation, Scheme};
pub use row::Row;
pub(crate) use shading::{Shading, stretch};
