//! The chips that comseg comes with, each in a folder of its own. What a family shares has one too.

pub(crate) mod oled64;
pub(crate) mod sh1106;
pub(crate) mod ssd0858;
pub(crate) mod ssd1306;
pub(crate) mod ssd1680;
pub(crate) mod ssd1681;
pub(crate) mod ssd168x;
pub(crate) mod ssd1788;
pub(crate) mod ssd1812;
pub(crate) mod st7565r;
pub(crate) mod st7567;
pub(crate) mod st756x;
pub(crate) mod stn132;
pub(crate) mod uc1681;

use crate::chip::Chip;

/// In the order in which they are listed.
pub(crate) static BUILT_IN: &[&Chip] = &[
    &ssd1812::CHIP,
    &ssd0858::CHIP,
    &ssd1788::CHIP,
    &uc1681::CHIP,
    &ssd1680::CHIP,
    &ssd1681::CHIP,
    &ssd1306::CHIP,
    &sh1106::CHIP,
    &st7565r::CHIP,
    &st7567::CHIP,
];
