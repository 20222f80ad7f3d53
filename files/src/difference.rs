//! An image of how two pictures differ.

use std::path::Path;

use comseg_model::Picture;

use crate::{Output, write_png};

const SCALE: usize = 3;
/// Pixels between the three parts.
const GAP: usize = 4;
const BACKGROUND: [u8; 3] = [0x40, 0x60, 0x90];
const WRONG: [u8; 3] = [0xFF, 0x00, 0xC0];

/// Says how `actual` differs from `expected` by more than `tolerance` in some channel, if it does. It then writes a PNG to
/// `image` that has, from the left, the expected picture, the actual one, and that one faintly with the wrong pixels in
/// magenta.
pub fn compare_picture(actual: &Picture, expected: &Picture, tolerance: u8, image: &Path) -> Option<String> {
    let difference = actual.difference(expected, tolerance)?;
    let written = Output::create(image).and_then(|mut output| {
        write_png(&mut output, &side_by_side(actual, expected, tolerance), SCALE)?;
        output.commit()
    });
    Some(match written {
        Ok(()) => {
            format!("{difference}; {} shows the expected picture, this one, and where they differ", image.display())
        }
        Err(error) => format!("{difference}; there is no image of that, since {error}"),
    })
}

fn side_by_side(actual: &Picture, expected: &Picture, tolerance: u8) -> Picture {
    let (width, height) = (actual.width().max(expected.width()), actual.height().max(expected.height()));
    let color = |picture: &Picture, x, y| (x < picture.width() && y < picture.height()).then(|| picture.color(x, y));
    Picture::rgb(3 * width + 2 * GAP, height, |x, y| {
        let (part, x) = (x / (width + GAP), x % (width + GAP));
        match (part, color(expected, x, y), color(actual, x, y)) {
            (0, shown, _) | (1, _, shown) | (_, shown @ None, None) => shown.unwrap_or(BACKGROUND),
            (_, Some(wanted), Some(got)) if wanted.iter().zip(got).all(|(a, b)| a.abs_diff(b) <= tolerance) => {
                got.map(|channel| 0xA0 + channel / 4)
            }
            _ => WRONG,
        }
    })
}
