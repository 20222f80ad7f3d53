//! A clone of the PCD8544, the display controller of the Nokia 5110. Section numbers are those of Philips' product
//! specification of 1999, and the README has the choices that it leaves open.

mod hdl;
mod model;
mod plan;

pub use hdl::CORE;
pub use model::CHIP;
pub use plan::PLAN;
