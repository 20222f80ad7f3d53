//! Pictures as text.

use std::fmt::Write;

use comseg_model::Picture;

/// What the terminal can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Terminal {
    /// Characters in a row.
    pub columns: usize,
    /// Whether it takes colour escapes.
    pub color: bool,
}

impl Terminal {
    /// A terminal of that width.
    pub fn new(columns: usize, color: bool) -> Self {
        Terminal { columns, color }
    }

    /// `picture` in the finest form that fits: two pixels a character, or eight as Braille dots in a narrow terminal.
    /// Without colour, dark pixels are drawn and grays are shaded.
    pub fn render(self, picture: &Picture) -> String {
        if self.color && picture.width() <= self.columns {
            return in_color(picture);
        }
        let darkness = |x: usize, y: usize| match x < picture.width() && y < picture.height() {
            true => 255 - picture.color(x, y).iter().map(|&channel| usize::from(channel)).sum::<usize>() / 3,
            false => 0,
        };
        if picture.width() + 2 <= self.columns {
            framed(picture.width(), picture.height().div_ceil(2), |x, y| {
                block(darkness(x, 2 * y), darkness(x, 2 * y + 1))
            })
        } else {
            framed(picture.width().div_ceil(2), picture.height().div_ceil(4), |x, y| {
                braille(|dx, dy| darkness(2 * x + dx, 4 * y + dy))
            })
        }
    }
}

fn in_color(picture: &Picture) -> String {
    let mut text = String::new();
    for y in (0..picture.height()).step_by(2) {
        let mut last = None;
        for x in 0..picture.width() {
            let pair = (picture.color(x, y), (y + 1 < picture.height()).then(|| picture.color(x, y + 1)));
            if last.replace(pair) != Some(pair) {
                for (layer, [red, green, blue]) in [(38, pair.0)].into_iter().chain(pair.1.map(|lower| (48, lower))) {
                    let _ = write!(text, "\x1b[{layer};2;{red};{green};{blue}m");
                }
            }
            text.push('▀');
        }
        text.push_str("\x1b[0m\n");
    }
    text
}

fn block(upper: usize, lower: usize) -> char {
    match (upper, lower) {
        (128.., ..32) => '▀',
        (..32, 128..) => '▄',
        _ => [' ', '░', '▒', '▓', '█'][(upper + lower + 64) / 128],
    }
}

fn braille(darkness: impl Fn(usize, usize) -> usize) -> char {
    const DOTS: [(usize, usize); 8] = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)];
    // An ordered dither, so that grays stay apart.
    const THRESHOLDS: [[usize; 2]; 2] = [[32, 160], [224, 96]];
    let lit = |(bit, (x, y)): (usize, (usize, usize))| u32::from(darkness(x, y) > THRESHOLDS[y % 2][x]) << bit;
    char::from_u32(0x2800 + DOTS.into_iter().enumerate().map(lit).sum::<u32>()).unwrap_or(' ')
}

fn framed(width: usize, height: usize, cell: impl Fn(usize, usize) -> char) -> String {
    let rule = "─".repeat(width);
    let rows: String =
        (0..height).map(|y| format!("│{}│\n", (0..width).map(|x| cell(x, y)).collect::<String>())).collect();
    format!("┌{rule}┐\n{rows}└{rule}┘\n")
}
