//! The bus ports: the one place where a host's asynchronous pins meet the system clock.
//!
//! Synthesis finds the bus clocks by the names of registers on them: `sck_toggle`, `strobe_toggle`, `strobe_latch`,
//! `rd_toggle` and `dc_rises`.

mod dc_level;
mod i2c;
mod latched;
mod nibbles;
mod parallel;
mod spi;
mod spi_read;
mod spike_filter;

use rust_hdl::prelude::*;

pub use dc_level::DcLevel;
pub use i2c::I2cPort;
pub use latched::LatchedPort;
pub use nibbles::Nibbles;
pub use parallel::ParallelPort;
pub use spi::{Framing, SpiPort};
pub use spi_read::SpiRead;

/// What the host has just done. The other fields hold in the one cycle in which `write` or `read` is high.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Access {
    pub write: Bit,
    /// A read has ended.
    pub read: Bit,
    /// D/C.
    pub is_data: Bit,
    /// The byte that was written.
    pub value: Bits<8>,
}
