//! What several of the built-in plans have in common.

use comseg_model::Dc;
use fastrand::Rng;

use crate::plan::{Limits, Traffic, Transfer, commands, noise, paged_address, wait_ms};

/// A change to this list changes the programs that the recorded mutation scores rest on.
pub const LIMITS: Limits = Limits(&[16, 22, 28, 34, 49, 54, 64, 68, 96, 98, 104]);

/// Noise for the first `count` pages of a paged RAM.
pub fn noisy_pages(rng: &mut Rng, count: u8, page_bytes: usize) -> Traffic {
    (0..count).flat_map(|page| [paged_address(page, 0), noise(rng, page_bytes)]).collect()
}

/// Each opcode, and a status read after it.
pub fn status_after(opcodes: [u8; 2]) -> Traffic {
    opcodes.into_iter().flat_map(|opcode| [commands(&[opcode]), Transfer::Reads(Dc::Command, 1)]).collect()
}

/// The 2 s that OTP programming takes, or a little or much less.
pub fn programming_wait(rng: &mut Rng) -> Transfer {
    wait_ms([1, 1999, 2000][rng.usize(..3)])
}

/// E0h and EEh around a few columns, which may lie beyond the 132 of the RAM.
pub fn read_modify_write(rng: &mut Rng) -> Traffic {
    let column = rng.u8(..140);
    let mut traffic = vec![commands(&[0xB0 | rng.u8(..9), 0x10 | column >> 4, column & 15, 0xE0])];
    traffic.extend((0..rng.u8(1..8)).flat_map(|_| [Transfer::Reads(Dc::Data, 2), noise(rng, 1)]));
    traffic.extend([commands(&[0xEE]), Transfer::Reads(Dc::Data, 8)]);
    traffic
}
