//! The picture's ways out of a core: slot by slot to an STN panel, row by row to the board, and as a level for each electrode.

pub mod electrodes;
pub mod monochrome;
pub mod reads;
pub mod stn;
pub mod timing;
pub mod view;
