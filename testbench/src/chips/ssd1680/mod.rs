//! The plan for the SSD1680.

use super::ssd168x::{plan, screen};
use crate::plan::Plan;

pub static PLAN: Plan = plan("ssd1680", include_str!("short.trace"), (176, 296), |rng| screen(rng, 16, 296));
