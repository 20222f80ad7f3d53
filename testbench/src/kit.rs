//! What a chip's plan is written with. **This module is not yet stable**: it may change in any release.
//!
//! A [`Plan`] holds all that the testbench knows about one chip. The manual's "Adding a chip" goes through a whole one.

pub use fastrand::Rng;

pub use crate::plan::*;
pub use crate::registry::{plan_of, register};
