//! The host's side of a chip: what a host can do, and the buses that carry it.

mod action;
mod i2c;
mod port;

pub use action::{Action, Dc, Reply, Step};
pub(crate) use i2c::{Framed, I2cTarget, UNDRIVEN};
pub use port::{Bus, BusTiming, Port, ReadTiming, WriteTiming};
