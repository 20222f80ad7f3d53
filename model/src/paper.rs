//! E-paper: its drive, and the ink that the drive moves. It knows nothing of commands or memory.
//!
//! An LCD shows what it is being told, but paper shows all that it has ever been told. So a [`Paper`] takes every
//! [`Frame`] of every update, and keeps the latest of them for plots.
//!
//! ```
//! use comseg_model::{Action, Chip, Device, Setup};
//!
//! let mut epd = Device::new(&Setup::new(Chip::named("ssd1680")?));
//! epd.command(&[0x22]); // a full update with the waveform from the OTP, of a RAM that is all black
//! epd.data(&[0xF7]);
//! epd.command(&[0x20]);
//! epd.apply(Action::WaitBusy);
//! let paper = epd.drive().paper.expect("an e-paper chip");
//! assert_eq!(paper.ink().picture().pixel(0, 0), [0]);
//! # Ok::<(), comseg_model::SetupError>(())
//! ```

pub use crate::analog::{Level, Rails};
#[allow(deprecated)]
pub use crate::deprecated::SOURCES;
pub use crate::device::State;
pub use crate::glass::paper::{Ink, Paper, Pigments, Sample};
pub use crate::scan::paper::{Border, Frame, Geometry, InkKind, Pace, Rows};
