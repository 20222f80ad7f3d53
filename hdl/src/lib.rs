//! RustHDL cores that clone display controllers, and the blocks that they share.
//!
//! A [`Core`] describes one clone: its ports, its buses and its clock. [`Core::build`] gives the [`Design`], which
//! can be simulated or turned into Verilog.
//!
//! ```
//! use comseg_hdl::{Core, Options};
//!
//! let core = Core::named("ssd1812").expect("a known chip");
//! let verilog = core.build(&Options::default())?.verilog("lcd");
//! assert!(verilog.contains("module lcd("));
//! # Ok::<(), comseg_hdl::BuildError>(())
//! ```

// Clippy's forms for these are ones that RustHDL drops or refuses: match guards, and `if` as a value.
#![allow(clippy::collapsible_match, clippy::collapsible_if, clippy::single_match, clippy::needless_bool_assign)]
#![allow(clippy::collapsible_else_if, clippy::manual_range_contains)]

#[macro_use]
extern crate comseg_derive;
// The derives name this crate, in it as outside.
extern crate self as comseg_hdl;

mod adapter;
mod bus;
mod cdc;
mod chips;
mod core;
mod error;
pub mod kit;
mod options;
mod output;
mod paper;
mod ports;
mod ram;
mod registry;
mod scan;
mod sim;
mod time;
mod verilog;

pub use crate::core::{BusWiring, Core, GlassKind, Panel, Strap, Tie, Wire};
pub use adapter::{GlassWiring, VideoMode, VideoTiming};
pub use error::BuildError;
pub use options::Options;
pub use output::electrodes::{electrode_modules, oled_electrode_modules};
pub use paper::electrodes::paper_electrode_modules;
pub use ports::{Group, Port};
pub use sim::design::{Design, modules};

/// What a Verilog file is put together from. It is no part of this crate's interface.
#[doc(hidden)]
pub mod file {
    pub use crate::adapter::{Adapter, PIXEL_LATENCY, row_cycles};
    pub use crate::output::electrodes::{oled_electrodes, stn_electrodes};
    pub use crate::paper::electrodes::paper_electrodes;
    pub use crate::verilog::{Leaf, Unit, Written, comment, instance_path};
}

/// What the board's logic is built from. It is no part of this crate's interface.
#[doc(hidden)]
pub mod board {
    pub use crate::adapter::Video;
    pub use crate::cdc::Synchronizer;

    #[deprecated(note = "use `kit::RowRequest`")]
    pub type Ask = crate::ports::view::RowRequest;
    #[deprecated(note = "use `kit::RowPixels`")]
    pub type Sight = crate::ports::view::RowPixels;
}
