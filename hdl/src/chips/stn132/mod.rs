//! What the SSD1812, the ST7565R and the ST7567 share: a RAM of 132 x 64 pixels and an icon line, and the basic commands.
//! Each chip's top holds an [`Lcd`], and adds its further commands and its analog codes.
//!
//! Comments cite the SSD1812's datasheet.

mod buses;
mod commands;
mod host;
mod lcd;
mod scanner;
mod timing;
mod variant;
mod viewer;

pub(super) use buses::{buses, ties, wires};
pub(super) use commands::Settings;
pub(super) use lcd::Lcd;
pub(super) use scanner::Rows;
pub(super) use variant::Variant;
