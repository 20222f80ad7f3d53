//! The e-paper glass, whose ink keeps what every frame has done to it.

mod ink;
mod record;
mod travel;

pub use ink::Ink;
pub use record::{Paper, Sample};
