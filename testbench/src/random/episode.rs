//! What only several commands in the right order reach on an LCD, with any parameters.

use std::time::Duration;

use comseg_model::{Chip, Dc};
use fastrand::Rng;

use super::generator::parameter;

pub(super) enum Piece {
    /// An opcode with its parameters, or where those come with D/C low, any number of commands.
    Command(Vec<u8>),
    /// So many bytes of noise.
    Data(usize),
    /// So many reads, if the bus has any.
    Reads(Dc, usize),
    Wait(Duration),
}

use Piece::{Command, Data, Reads};

fn wait(ms: u64) -> Piece {
    Piece::Wait(Duration::from_millis(ms))
}

/// The time that OTP programming takes, or a little or much less.
fn programming_wait(rng: &mut Rng) -> Piece {
    wait([1, 1999, 2000][rng.usize(..3)])
}

/// The `numbers`, but now and then any parameter in place of one.
fn mostly<const N: usize>(rng: &mut Rng, numbers: [u8; N]) -> [u8; N] {
    numbers.map(|number| if rng.u8(..10) == 0 { parameter(rng) } else { number })
}

/// Mostly in order and below `limit`, as a driver would give them.
fn ascending<const N: usize>(rng: &mut Rng, limit: u8) -> [u8; N] {
    let mut numbers = std::array::from_fn(|_| rng.u8(..limit));
    numbers.sort_unstable();
    mostly(rng, numbers)
}

/// The ends of a few columns or rows below `limit`.
fn narrow(rng: &mut Rng, limit: u8) -> [u8; 2] {
    let first = rng.u8(..limit);
    let last = first + rng.u8(..5);
    mostly(rng, [first, last])
}

pub(super) fn any(chip: &Chip, rng: &mut Rng) -> Vec<Piece> {
    let episodes: &[fn(&mut Rng) -> Vec<Piece>] = match chip.name {
        "ssd1812" => &[ssd1812_modify, ssd1812_blink],
        "ssd0858" => &[ssd0858_otp, ssd0858_grays],
        "ssd1788" => &[ssd1788_otp, ssd1788_scroll, ssd1788_scroll, ssd1788_window],
        "uc1681" => &[uc1681_otp, uc1681_partial, uc1681_rates, uc1681_window],
        _ => &[],
    };
    rng.choice(episodes).map_or(Vec::new(), |episode| episode(rng))
}

fn ssd1812_modify(rng: &mut Rng) -> Vec<Piece> {
    let column = rng.u8(..140);
    let mut pieces = vec![Command(vec![0xB0 | rng.u8(..9), 0x10 | column >> 4, column & 15, 0xE0])];
    pieces.extend((0..rng.u8(1..8)).flat_map(|_| [Reads(Dc::Data, 2), Data(1)]));
    pieces.extend([Command(vec![0xEE]), Reads(Dc::Data, 8)]);
    pieces
}

fn ssd1812_blink(rng: &mut Rng) -> Vec<Piece> {
    let mut pieces = vec![Command(vec![0xA8, rng.u8(..4) << 6 | 53, 0xD5, rng.u8(..), 0xAD, rng.u8(..4)])];
    pieces.extend((0..8).map(|_| wait(125)));
    pieces
}

fn ssd0858_otp(rng: &mut Rng) -> Vec<Piece> {
    let programming = |_| [Command(vec![0x82, 0x10 | rng.u8(..16), 0x83]), programming_wait(rng)];
    (0..2).flat_map(programming).collect()
}

fn ssd0858_grays(rng: &mut Rng) -> Vec<Piece> {
    let palette = (0x88..0x90).flat_map(|opcode| [opcode, rng.u8(..)]).collect();
    vec![Command(palette), Command(vec![0x90 | rng.u8(..8), 0x4C, rng.u8(..32)]), wait(15)]
}

fn ssd1788_otp(rng: &mut Rng) -> Vec<Piece> {
    let programming = |_| {
        let offset = vec![0xF6, 0x10 | rng.u8(..16) & rng.u8(..16), rng.u8(..2) << 3 | 2];
        [Command(offset), Command(vec![0xF8]), programming_wait(rng)]
    };
    (0..2).flat_map(programming).collect()
}

fn ssd1788_scroll(rng: &mut Rng) -> Vec<Piece> {
    let [top, start, bottom] = ascending(rng, 18);
    let (blocks, specified) = (if rng.bool() { 16 } else { rng.u8(1..17) }, rng.u8(..18));
    let mut pieces =
        vec![Command(vec![0xCA, 0, blocks, 0]), Command(vec![0xAA, top, bottom, specified, rng.u8(..5) % 4])];
    pieces.extend(rng.bool().then(|| Command(vec![0xAB, start])));
    pieces
}

fn ssd1788_window(rng: &mut Rng) -> Vec<Piece> {
    let (in_pairs, order) = (rng.bool(), rng.u8(..8));
    let ([left, right], [top, bottom]) = (narrow(rng, if in_pairs { 50 } else { 99 }), narrow(rng, 69));
    let window =
        [vec![0xBC, order, rng.u8(..8), 1 + u8::from(in_pairs)], vec![0x15, left, right], vec![0x75, top, bottom]];
    let transfers = [Command(vec![0x5C]), Data(rng.usize(..80)), Command(vec![0x5D]), Reads(Dc::Data, 40)];
    window.map(Command).into_iter().chain(transfers).collect()
}

fn uc1681_otp(rng: &mut Rng) -> Vec<Piece> {
    let mut pieces = vec![Command(vec![0xAE])];
    for _ in 0..4 {
        let control = rng.u8(..2) << 4 | if rng.u8(..4) == 0 { rng.u8(..16) } else { rng.u8(9..12) };
        let meanwhile =
            [vec![0xE2], vec![0xAF], vec![0x81, rng.u8(..)], vec![0xB9, rng.u8(..)], vec![0xB8, rng.u8(..)]];
        pieces.extend([Command(vec![0xB9, rng.u8(..), 0xB8, control]), wait(rng.u64(97..101))]);
        pieces.extend(meanwhile.into_iter().nth(rng.usize(..12)).map(Command));
        pieces.extend([Reads(Dc::Command, 4), wait(3), Reads(Dc::Command, 4)]);
    }
    pieces.extend([Command(vec![0xAF, 0xB8, rng.u8(..32)]), Reads(Dc::Command, 3)]);
    pieces
}

fn uc1681_partial(rng: &mut Rng) -> Vec<Piece> {
    let ([start, end, last], scroll) = (ascending(rng, 68), rng.u8(..68));
    let (fixed, mapping) = (rng.u8(..) & if rng.bool() { 0x33 } else { 0xFF }, 0xC0 | rng.u8(..8));
    let lines = vec![0xF1, last, 0xF2, start, 0xF3, end, 0x90, fixed, mapping, 0x40 | scroll & 15, 0x50 | scroll >> 4];
    vec![Command(lines), Command(vec![0x84 | rng.u8(1..4)])]
}

/// A new trim in the OTP, and with it some line rates, numbers of shades and mux rates.
fn uc1681_rates(rng: &mut Rng) -> Vec<Piece> {
    let (erase, program) = (vec![0xAE, 0xB9, 0xC0, 0xB8, 0x1A], vec![0xB9, rng.u8(..4) << 6, 0xB8, 0x1B]);
    let mut pieces = vec![Command(erase), wait(101), Command(program), wait(101)];
    for _ in 0..4 {
        let last_line = [15, 16, 27, 28, 67, 8][rng.usize(..6)];
        pieces.push(Command(vec![0xA0 | rng.u8(..4), 0xA9 | rng.u8(..4) << 1, 0xF1, last_line]));
    }
    pieces
}

fn uc1681_window(rng: &mut Rng) -> Vec<Piece> {
    let ([left, right], [top, bottom]) = (narrow(rng, 99), narrow(rng, 69));
    let corner = vec![left & 15, 0x10 | left >> 4 & 7, 0x60 | top & 15, 0x70 | top >> 4 & 7];
    let window = vec![0xF4, left, 0xF5, top, 0xF6, right, 0xF7, bottom, 0xF9, 0x88 | rng.u8(..8) | rng.u8(..2)];
    let format = vec![0xD4 | rng.u8(..4), 0xAB | rng.u8(..2) << 2];
    let mut pieces = Vec::from([window, format, corner.clone()].map(Command));
    pieces.extend([Data(rng.usize(..80)), Command(corner), Reads(Dc::Data, 40)]);
    pieces.extend(rng.bool().then(|| Command(vec![0xF8])));
    pieces
}
