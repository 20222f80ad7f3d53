//! Display RAM, and the way in which an address moves through it.

mod cells;
mod color;
mod paged;
mod window;

pub use cells::{CellKind, Cells, Origins, Pointer};
pub(crate) use color::{Color, ColorRam};
pub use paged::PagedRam;
pub(crate) use window::{Cursor, Span, Walk, mirror};
