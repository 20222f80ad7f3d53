//! Holds the comseg cores against their reference models.
//!
//! An [`Engine`] simulates a core. A [`Bench`] wiggles its bus pins and decodes its panel pins, which makes it a
//! [`Target`](comseg_model::Target) like a model. [`cosim`] plays one trace into both and compares them, and
//! [`random`] makes such traces.
//!
//! ```
//! use comseg_model::trace::{Overrides, Trace};
//! use comseg_testbench::{Bench, Engine, Mode, cosim};
//!
//! let mut trace = Trace::from_text("dot", "chip ssd1812\ncmd AF\ndata 01\nstatus = 0A", Overrides::default())?;
//! let bench = Bench::new(&Engine::Rtl.prepare(trace.setup())?, trace.setup(), Mode::Lockstep)?;
//! assert_eq!(cosim(bench, trace.steps())?.frames, 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Each group uses only the groups above it, and what comes before it in its own.
mod plan;

mod chips;
mod registry;

mod error;
mod pins;
mod scratch;
mod top;

mod engine;

mod compare;
mod monitor;
mod rig;

mod master;

mod bench;

mod prepare;

pub mod corners;
mod cosim;
pub mod random;

mod board;
pub mod kit;
pub mod mutation;
pub mod proof;

pub use bench::{Bench, Mode};
pub use board::{BoardSimulation, SimulatedBoard};
#[doc(hidden)]
pub use cosim::speed;
pub use cosim::{Agreement, Backend, Pair, cosim};
pub use engine::{Engine, LineCoverage, Simulation};
pub use error::{EngineError, UnknownPin};
pub use pins::Pin;
pub use rig::Rig;
pub use top::Variant;
