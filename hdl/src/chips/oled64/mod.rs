//! The blocks that the OLED controllers of 64 rows share. Each chip's own top wires them, and adds its address counter
//! and its further commands.
//!
//! Comments cite the SSD1306's datasheet, unless they name the other.

mod commands;
mod host;
mod pins;
mod row_clock;
mod row_counter;
mod scan;
mod scanner;
mod settings;
mod variant;
mod viewer;

pub(super) use commands::{Commands, HostByte};
pub(super) use host::Host;
pub(super) use pins::{buses, i2c_wires, ties};
pub(super) use scan::Scan;
pub(super) use settings::Settings;
pub(super) use variant::Variant;
