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

mod backend;
mod bench;
mod board;
mod chips;
mod compare;
pub mod corners;
mod cosim;
mod edges;
mod engine;
pub mod kit;
mod master;
mod metronome;
mod monitor;
pub mod mutation;
mod own_time;
mod paper;
mod pins;
mod plan;
pub mod proof;
pub mod random;
mod registry;
mod rig;
mod scratch;
#[doc(hidden)]
pub mod speed;
mod top;
mod waves;

pub use backend::Backend;
pub use bench::{Bench, Mode};
pub use board::{BoardSimulation, SimulatedBoard};
pub use cosim::{Agreement, Pair, cosim};
pub use engine::{Engine, EngineError, LineCoverage, Simulation};
pub use pins::Pin;
pub use rig::Rig;
pub use top::Variant;
