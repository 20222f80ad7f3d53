//! Time reaches the logic as two enables: the scan's tick, and one for each millisecond.

mod millisecond;
mod phase_accumulator;

pub use millisecond::Millisecond;
pub use phase_accumulator::{PhaseAccumulator, increment};
