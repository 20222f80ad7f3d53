//! The picture's other ways out of a core: row by row, and as a level for each electrode.

pub mod electrodes;
pub mod view;
