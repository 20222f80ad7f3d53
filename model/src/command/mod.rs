//! Command tables, and the decoder that turns bytes into a chip's typed commands.

mod decoder;
mod row;
mod table;

pub use decoder::{Decoded, Decoder};
pub use row::{CommandRow, Fields, Role};
pub use table::{CommandSet, Rule, Table, on_off, rule};
