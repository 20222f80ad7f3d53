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

#[doc(hidden)]
pub mod cleanup;
mod clocks;
mod electrodes;
mod flow;
mod fpga;
mod loader;
mod process;
mod report;
mod scratch;
#[doc(hidden)]
pub mod script;
mod tool;
mod verilog;
mod version;

pub use flow::{Artifact, Goal, SynthError, Synthesis};
pub use fpga::Fpga;
pub use loader::Loader;
#[doc(hidden)]
pub use process::Process;
pub use report::{ClockReport, Report, SeedReport};
#[doc(hidden)]
pub use scratch::ScratchFolder;
pub use tool::{Tool, ToolError};
pub use verilog::Config;
