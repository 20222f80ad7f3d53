//! The e-paper glass, whose ink keeps what every frame has done to it.

mod appearance;
mod exposure;
mod ink;
mod pigment;
mod record;

pub use ink::Ink;
pub use pigment::Pigments;
pub(crate) use pigment::RED_LIMIT_VOLTS;
pub use record::{Paper, Sample};
