//! The SSD1680 core.

pub(super) use super::ssd168x::CORE;
