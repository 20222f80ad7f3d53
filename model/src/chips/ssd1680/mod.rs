//! The SSD1680.

pub(crate) use super::ssd168x::{CHIP, GEOMETRY, RAIL_CODES};
