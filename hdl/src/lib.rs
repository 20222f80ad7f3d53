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
#[macro_use]
mod pins;

mod bench;
mod bus;
mod cdc;
mod core;
mod design;
mod electrodes;
mod ram;
mod scan;
mod schedule;
mod ssd0858;
mod ssd1680;
mod ssd1788;
mod ssd1812;
mod time;
mod uc1681;
mod view;

pub use crate::core::{BuildError, BusWiring, Core, Options, Panel, Strap, Tie, Wire};
pub use design::{Design, modules};
pub use electrodes::electrode_modules;
pub use pins::{Group, Port};
pub use ssd1680::paper_electrode_modules;

/// What the board's logic is built from. It is no part of this crate's interface.
#[doc(hidden)]
pub mod board {
    pub use crate::cdc::Synchronizer;
    pub use crate::view::{Ask, Sight};
}
