//! Display RAM, which the host and the scanner share.

mod memory;
mod paged;

pub use paged::{HostRequest, PagedRam};
