//! Bitstreams for the board.

use std::path::{Path, PathBuf};

use crate::{FileError, read_small};

/// What an iCE40 bitstream has before its commands, and the command that ends it.
const PREAMBLE: [u8; 4] = [0x7E, 0xAA, 0x99, 0x7E];
const WAKE_UP: [u8; 2] = [0x01, 0x06];
/// The configuration of an HX1K, the smallest, without its block RAMs.
const LEAST_BYTES: usize = 332 * 144 * 4 / 8;

/// The bitstream at `path`, or in the folder that `synth` wrote it to: where it is, and its bytes.
pub fn read_bitstream(path: &Path) -> Result<(PathBuf, Vec<u8>), FileError> {
    let path = if path.is_dir() { path.join("comseg.bin") } else { path.into() };
    let bytes = read_small(&path)?;
    if !bytes.windows(PREAMBLE.len()).take(1024).any(|window| window == PREAMBLE) {
        return Err(FileError::new(&path, "this is no iCE40 bitstream; `comseg synth` makes one"));
    }
    let end = bytes.iter().rposition(|byte| ![0x00, 0xFF].contains(byte)).unwrap_or(0);
    if bytes.len() < LEAST_BYTES || !bytes[..=end].ends_with(&WAKE_UP) {
        return Err(FileError::new(&path, "the bitstream is cut short"));
    }
    Ok((path, bytes))
}
