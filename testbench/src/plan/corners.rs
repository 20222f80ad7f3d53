//! The traffic with which a bus is tried at the corners of its timing.

use super::Traffic;

/// How to start a chip's scan, and how to reach many separate pieces of its RAM.
///
/// The sweep divides a part of the RAM into [`SLOTS`](Self::SLOTS) *slots*. Each must show in the picture, or be
/// readable where the glass shows nothing without an update.
pub struct CornerScript {
    /// Starts the scan after a reset, with few lines, and with shades that tell any two bytes apart.
    pub start: fn() -> Traffic,
    /// The bytes of a slot; at least 2.
    pub slot_bytes: usize,
    /// Sets the address to a slot. The slots of one [row](Self::SLOTS_IN_A_ROW) are also written in one run.
    pub address: fn(u8) -> Traffic,
    /// The commands between the address and data that is written.
    pub write: &'static [u8],
    /// The commands between the address and data that is read.
    pub read: &'static [u8],
    /// Reads the status straight after a command that changes it, and leaves the picture as it was.
    pub status: Option<fn() -> Traffic>,
    /// The byte that is cut off within its transfer. It must do visible harm if the core takes it as a command.
    pub cut_byte: u8,
    /// For a chip with a graphics engine: drawings that copy rows onto themselves.
    pub redraws: Option<fn() -> Vec<Traffic>>,
}

impl CornerScript {
    /// The number of slots.
    pub const SLOTS: u8 = 96;
    /// The slots in each row of them.
    pub const SLOTS_IN_A_ROW: u8 = 16;

    /// The page or row of a slot and its first column, where each row of slots has its own and a slot is `width` wide.
    pub fn place(slot: u8, width: u8) -> (u8, u8) {
        (slot / Self::SLOTS_IN_A_ROW, (slot % Self::SLOTS_IN_A_ROW).wrapping_mul(width))
    }
}
