//! From a core to Verilog, and through yosys, nextpnr and icepack to a bitstream and a report.
//!
//! ```
//! use comseg_hdl::Core;
//! use comseg_synth::Config;
//!
//! let mut config = Config::new(Core::named("ssd1812").expect("a known chip"));
//! config.bus = Some(config.core.bus("spi4")?);
//! assert!(config.verilog()?.contains("module comseg_ssd1812 ("));
//! # Ok::<(), comseg_hdl::BuildError>(())
//! ```

mod clocks;
mod electrodes;
mod flow;
mod fpga;
mod loader;
mod paper_electrodes;
mod report;
#[doc(hidden)]
pub mod script;
mod tool;
mod verilog;

pub use flow::{Artifact, Goal, SynthError, Synthesis};
pub use fpga::Fpga;
pub use loader::Loader;
pub use report::{ClockReport, Report, SeedReport};
pub use tool::{Tool, ToolError};
pub use verilog::Config;
