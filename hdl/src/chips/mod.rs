//! The cores that comseg comes with, each in a folder of its own.

mod oled64;
mod sh1106;
mod ssd0858;
mod ssd1306;
mod ssd1680;
mod ssd1681;
mod ssd168x;
mod ssd1788;
mod ssd1812;
mod st7565r;
mod st7567;
mod st756x;
mod stn132;
mod uc1681;

use crate::core::Core;

/// A core's place here is its number on the board's serial link, so a new one goes last.
pub(crate) static BUILT_IN: &[&Core] = &[
    &ssd1812::CORE,
    &ssd0858::CORE,
    &ssd1788::CORE,
    &uc1681::CORE,
    &ssd1680::CORE,
    &ssd1681::CORE,
    &ssd1306::CORE,
    &sh1106::CORE,
    &st7565r::CORE,
    &st7567::CORE,
];
