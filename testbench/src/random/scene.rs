//! What chance alone would seldom give an LCD: something in all of its RAM, and frames that are quick to scan.

use comseg_model::{Chip, Dc};
use fastrand::Rng;

pub(super) type Traffic = Vec<(Dc, Vec<u8>)>;

fn noise(rng: &mut Rng, count: usize) -> (Dc, Vec<u8>) {
    (Dc::Data, std::iter::repeat_with(|| rng.u8(..)).take(count).collect())
}

/// Opcodes, each with the parameters that it takes with D/C high.
fn with_parameters(commands: &[&[u8]]) -> Traffic {
    commands.iter().flat_map(|bytes| [(Dc::Command, bytes[..1].to_vec()), (Dc::Data, bytes[1..].to_vec())]).collect()
}

/// Noise for the whole RAM, so that a pixel from a wrong place shows.
pub(super) fn fill(chip: &Chip, rng: &mut Rng) -> Traffic {
    let mut pages =
        |bytes| (0..9).flat_map(|page| [(Dc::Command, vec![0xB0 | page, 0x10, 0]), noise(rng, bytes)]).collect();
    match chip.name {
        "ssd1812" => pages(132),
        "ssd0858" => pages(2 * 104),
        "ssd1788" => {
            let window = with_parameters(&[&[0xBC, 0, 0, 2], &[0x15, 0, 48], &[0x75, 0, 67]]);
            let colors =
                [(Dc::Command, vec![0xCE]), noise(rng, 20), (Dc::Command, vec![0x5C]), noise(rng, 68 * 49 * 3)];
            [window, colors.into()].concat()
        }
        "uc1681" => vec![(Dc::Command, vec![0xD5]), noise(rng, 68 * 49 * 3), (Dc::Command, vec![0xD6])],
        _ => Vec::new(),
    }
}

/// Undoes whatever keeps the RAM from the glass.
pub(super) fn reveal(chip: &Chip) -> Traffic {
    let more: &[u8] = match chip.name {
        "ssd1812" => &[0xD0, 0xD5, 0, 0xD3, 0],
        "ssd0858" => &[0x88, 0, 0x89, 0x21],
        "ssd1788" => &[0xA9],
        _ => &[0x84],
    };
    vec![(Dc::Command, [chip.wake, more].concat())]
}

/// Few lines, since a whole modulation cycle of all of them takes longer than the rest of a program.
pub(super) fn shorten(chip: &Chip, rng: &mut Rng) -> Traffic {
    match chip.name {
        "ssd0858" => vec![(Dc::Command, vec![0x48, rng.u8(16..24)])],
        "ssd1788" => with_parameters(&[&[0xCA, 0, rng.u8(1..4), 0]]),
        "uc1681" => vec![(Dc::Command, vec![0xF1, rng.u8(..12)])],
        _ => Vec::new(),
    }
}
