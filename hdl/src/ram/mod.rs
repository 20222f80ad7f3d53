//! Display RAM, which the host and the scanner share.

mod color;
mod inference;
mod memory;
mod page_address;
mod paged;
mod request;
mod window;

pub use color::ColorRam;
pub use memory::Memory;
pub(crate) use memory::TwoPortMemory;
pub(crate) use page_address::PageAddress;
pub use paged::PagedRam;
pub use request::{Color, HostRequest, Limits, PixelRequest};
pub use window::Window;
