//! The plans of the chips that comseg comes with, each in a folder of its own. What a family shares has one too.

mod oled64;
mod sh1106;
mod shared;
mod ssd0858;
mod ssd1306;
mod ssd1680;
mod ssd1681;
mod ssd168x;
mod ssd1788;
mod ssd1812;
mod st7565r;
mod st7567;
mod stn132;
mod uc1681;

use crate::plan::Plan;

pub(crate) static BUILT_IN: &[&Plan] = &[
    &ssd1812::PLAN,
    &ssd0858::PLAN,
    &ssd1788::PLAN,
    &uc1681::PLAN,
    &ssd1680::PLAN,
    &ssd1681::PLAN,
    &ssd1306::PLAN,
    &sh1106::PLAN,
    &st7565r::PLAN,
    &st7567::PLAN,
];
