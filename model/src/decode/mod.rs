//! Bus traffic in terms of a chip's command table.

mod coverage;
mod listing;

pub use coverage::{Coverage, Reach};
pub use listing::{Entry, Listing};
