//! The chips that comseg comes with, each in a folder of its own.

pub(crate) mod ssd0858;
pub(crate) mod ssd1680;
pub(crate) mod ssd1788;
pub(crate) mod ssd1812;
pub(crate) mod uc1681;
