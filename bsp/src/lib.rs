//! iCE40 boards: their pins and their clocks, and a top level that gives a core headers, a serial link and VGA.
//!
//! ```
//! use comseg_bsp::{Board, Layout, Revision};
//!
//! let core = comseg_hdl::Core::named("ssd0858").expect("a known chip");
//! let board = Board::new(core, None, Revision::V2, &Layout::default())?;
//! assert!(board.wiring().contains("| `scl` | in | A4 | H3 | SCL |"));
//! # Ok::<(), comseg_bsp::BoardError>(())
//! ```

// Clippy's forms for these are ones that RustHDL drops or refuses: match guards, and `if` as a value.
#![allow(clippy::collapsible_match, clippy::collapsible_if, clippy::manual_range_contains)]

mod board;
mod clock;
mod extras;
mod glass;
mod limits;
mod link;
mod pads;
mod pinout;
pub mod protocol;
mod revision;
mod spec;
mod top;
mod vga;

pub use board::{Board, BoardError, Layout, Output};
pub use clock::SYSTEM_CLOCK_HZ;
pub use comseg_hdl::GlassWiring;
pub use pads::{Pad, PortBit};
pub use pinout::Pinout;
pub use revision::Revision;
pub use spec::BoardSpec;
#[doc(hidden)]
pub use spec::Label;
