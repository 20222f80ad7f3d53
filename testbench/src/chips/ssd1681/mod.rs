//! The plan for the SSD1681.

use super::ssd168x::{plan, screen};
use crate::plan::Plan;

pub static PLAN: Plan = plan("ssd1681", include_str!("short.trace"), (200, 200), |rng| screen(rng, 25, 200));
