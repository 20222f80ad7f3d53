//! The plan for the SSD1680.

pub(super) use super::ssd168x::PLAN;
