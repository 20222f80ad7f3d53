//! What each chip's model provides.

use crate::command::Decoded;
use crate::{Codes, Dc, Frame};

/// A chip behind its bus port.
pub(crate) trait Controller: Send {
    /// A pulse on the reset pin.
    fn reset(&mut self);
    fn command(&mut self, byte: u8) -> Decoded<()>;
    /// Returns whether the byte was stored.
    fn data(&mut self, byte: u8) -> bool;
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
}
