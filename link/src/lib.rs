//! The PC's side of the board's serial link: it sends a trace, and fetches pictures.
//!
//! ```no_run
//! use comseg_link::{Serial, Session};
//! use comseg_model::trace::{Overrides, Trace};
//!
//! let mut trace = Trace::from_text("dot", "chip ssd1812\ncmd AF\ndata 01", Overrides::default())?;
//! let mut port = Serial::open("/dev/ttyUSB1")?;
//! let mut board = Session::open(&mut port)?;
//! board.play(&trace.setup().clone(), trace.steps())?;
//! print!("{}", board.picture()?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod glass;
mod packet;
mod play;
mod program;
mod screen;
mod serial;
mod session;

use std::time::Duration;

use comseg_model::PlayError;

pub use glass::glass_wiring;
pub use serial::Serial;
pub use session::Session;

/// What carries bytes to a board and back.
pub trait Wire {
    /// Sends all of `bytes`.
    fn send(&mut self, bytes: &[u8]) -> std::io::Result<()>;
    /// Adds what has come to `bytes`, after waiting a moment for it.
    fn receive(&mut self, bytes: &mut Vec<u8>) -> std::io::Result<()>;
    /// The board's time, from any start.
    fn now(&self) -> Duration;
    /// Whether the board is a simulation, whose time is slow to pass and whose answers are never late.
    fn is_simulated(&self) -> bool {
        false
    }
}

/// Why a board has not done what it was asked.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LinkError {
    /// The port cannot be opened.
    #[error("{0}")]
    Port(String),
    /// The port has failed since.
    #[error("the link has broken, as when the board is unplugged: {0}")]
    Broken(#[from] std::io::Error),
    /// Nothing comes back.
    #[error("the board does not answer; is this its second serial port, and does it hold a comseg bitstream?")]
    Silent,
    /// Nothing comes back any more.
    #[error("the board has stopped answering, as when it is unplugged or loses its power")]
    Stopped,
    /// Bytes come back, and no reply among them.
    #[error("the board's answers cannot be read; does it hold a comseg bitstream?")]
    Garbled,
    /// The board is not the one for the job.
    #[error("{0}")]
    Unfit(String),
    /// E-paper's records cannot be asked for again.
    #[error("{0} record(s) of an update were lost on the link, so the picture would be wrong; try again")]
    Lost(u64),
    /// The trace cannot be read, or the chip did not do as it says.
    #[error(transparent)]
    Play(#[from] PlayError),
}
