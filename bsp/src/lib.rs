//! The Alchitry Cu: its pins, its clock, and a top level that brings a core's bus and panel port to the headers.

mod clock;
mod pads;
mod revision;
mod top;

pub use clock::SYSTEM_CLOCK_HZ;
pub use revision::Revision;
pub use top::Board;
