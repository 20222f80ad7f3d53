//! The analog circuits: their codes, and the voltages that come of them.

mod advice;
mod codes;
mod current;
mod limit;
mod rails;
pub(crate) mod regulator;
mod supply;

pub use advice::{Advice, Regulator};
pub use codes::{Codes, UnknownCode};
pub use current::Current;
pub use limit::{Booster, VoltageLimit};
pub use rails::{Level, Rails};
pub(crate) use supply::ROOM;
pub use supply::{Conditions, Crystal, Supply};
