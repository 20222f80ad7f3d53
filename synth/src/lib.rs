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

mod bus_limits;
#[doc(hidden)]
pub mod cleanup;
mod clocks;
mod config;
mod constraints;
mod electrodes;
mod flow;
mod fpga;
mod heading;
mod loader;
mod module_name;
mod overflow;
mod process;
mod report;
mod scratch;
#[doc(hidden)]
pub mod script;
mod tool;
mod top;
mod version;

#[doc(hidden)]
pub use bus_limits::BusLimits;
pub use config::{Config, HostPort, PicturePort};
pub use constraints::ConstraintFormat;
pub use flow::{Artifact, Goal, SynthError, Synthesis};
pub use fpga::Fpga;
#[doc(hidden)]
pub use heading::Heading;
pub use loader::Loader;
#[doc(hidden)]
pub use process::Process;
pub use report::{ClockReport, Report, SeedReport};
#[doc(hidden)]
pub use scratch::ScratchFolder;
pub use tool::{Tool, ToolError};
