//! Time reaches the logic as two enables: the scan's tick, and one for each millisecond.

mod countdown;
mod millisecond;
mod phase_accumulator;
mod slot_clock;

pub use countdown::Countdown;
pub use millisecond::Millisecond;
pub use phase_accumulator::{PhaseAccumulator, increment};
pub use slot_clock::SlotClock;
