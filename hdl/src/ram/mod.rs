//! Display RAM, which the host and the scanner share.

mod color;
mod memory;
mod paged;
mod window;

pub use color::{Color, ColorRam, PixelRequest};
pub use memory::Memory;
pub use paged::{HostRequest, PagedRam};
pub use window::{Limits, Window};
