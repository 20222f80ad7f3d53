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
