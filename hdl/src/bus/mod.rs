//! The bus ports: the one place where a host's asynchronous pins meet the system clock.
//!
//! Synthesis finds the bus clocks by the names of registers on them: `sck_toggle`, `strobe_toggle`, `strobe_latch`,
//! `rd_toggle` and `dc_rises`.

mod access;
mod byte_port;
mod dc_level;
mod i2c;
mod latched;
mod nibbles;
mod parallel;
mod spi;
mod spi_read;
mod spike_filter;

pub use access::{Access, SteadyDc};
pub use byte_port::BytePort;
pub use dc_level::DcLevel;
pub use i2c::I2cPort;
pub use latched::LatchedPort;
pub use nibbles::Nibbles;
pub use parallel::ParallelPort;
pub use spi::{Framing, SpiPort};
pub use spi_read::SpiRead;
