//! What each chip's model provides.

use std::time::Duration;

use crate::check::Inspect;
use crate::command::Decoded;
use crate::paper::Paper;
use crate::{Codes, Dc, Frame};

/// What became of a byte with D/C high.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Taken {
    /// It went to RAM, or is a part of a pixel that will.
    Stored,
    Dropped,
    Parameter(Decoded<()>),
}

impl Taken {
    pub fn stored_if(stored: bool) -> Self {
        if stored { Taken::Stored } else { Taken::Dropped }
    }
}

/// A chip behind its bus port.
pub(crate) trait Controller: Inspect + Send {
    /// A pulse on the reset pin.
    fn reset(&mut self);
    fn command(&mut self, byte: u8) -> Decoded<()>;
    fn data(&mut self, byte: u8) -> Taken;
    /// The same for many bytes, in one call.
    fn data_run(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.data(byte);
        }
    }
    /// `None` from a chip that cannot be read.
    fn read(&mut self, dc: Dc) -> Option<u8>;
    fn elapse(&mut self, ms: u64);
    /// The next frame, or `None` while the oscillator stands still.
    fn scan(&mut self) -> Option<Frame>;
    /// Whether the next frame is the first of a modulation cycle.
    fn starts_cycle(&self) -> bool;
    /// Whether no timer is running, and blinking pages are visible.
    fn is_settled(&self) -> bool;
    fn codes(&self) -> Codes;
    /// The page and column of the next data byte.
    fn address(&self) -> (usize, usize);
    /// What the datasheet calls the first part of an address.
    fn page_word(&self) -> &'static str {
        "page"
    }
    /// What the next byte with D/C high goes to or comes from, if that is not the RAM at `address`.
    fn open_register(&self) -> Option<&'static str> {
        None
    }
    /// Why a command has been ignored.
    fn deafness(&self) -> &'static str {
        "the interface is locked"
    }
    /// Lets a wait pass in full, for e-paper, whose frames are a part of its time.
    fn pass(&mut self, _time: Duration) {}
    fn paper(&self) -> Option<&Paper> {
        None
    }
    /// The OTP's content, where it is more than the analog codes tell.
    fn otp(&self) -> Option<&[u8]> {
        None
    }
    /// Whether a timer holds BUSY high.
    fn is_busy(&self) -> bool {
        false
    }
    /// While a command has put a pin in the oscillator's place: whether the chip scans if that pin has a clock.
    fn scans_on_outside_clock(&self) -> Option<bool> {
        None
    }
    /// The latest transfer that the chip has made as an I2C master, from its address byte on.
    fn sensor_transfer(&self) -> &[u8] {
        &[]
    }
    /// How long the chip may take for what its graphics engine has drawn since the last call.
    fn take_drawing_time(&mut self) -> Duration {
        Duration::ZERO
    }
}
