//! The OTP as comseg ships it. The module makers' waveforms are not public, so these are our own, made to the time
//! that a module's update takes. The manual's page on the SSD1680 describes them.

use std::ops::RangeInclusive;

use super::otp::{FROM_S8_CODE, IMAGE_BYTES, INITIAL_CODE, OPTIONS, RANGES};
use super::waveform::{DISCHARGE, GROUPS, RATES, SETTING_BYTES, TABLE_BYTES, TIMES};
use crate::chip::{FactorySettings, UpdateTimes};
use crate::scan::paper::InkKind;

/// The VS codes of VSS, VSH1, VSL and VSH2.
const REST: u8 = 0;
const DARKEN: u8 = 1;
const WHITEN: u8 = 2;
const REDDEN: u8 = 3;
/// The FR codes of 25 and 50 frames a second.
const SLOW: u8 = 1;
const QUICK: u8 = 2;

/// Phases A and B drive, and phase C rests.
#[derive(Clone, Copy)]
struct Group {
    /// For LUT0 to LUT3, the levels of A and B.
    levels: [[u8; 2]; 4],
    frames: [u8; 3],
    /// SR[AB].
    repeats: u8,
}

#[derive(Clone, Copy)]
struct Set {
    mode_2: bool,
    /// In 1/16 °C: above the first, up to the second.
    range: (i16, i16),
    /// FR.
    rate: u8,
    groups: [Group; 3],
}

const EMPTY: Group = Group { levels: [[REST; 2]; 4], frames: [0; 3], repeats: 0 };

/// The whole glass goes black and white, twice.
const fn flash(frames: u8) -> Group {
    Group { levels: [[DARKEN, WHITEN]; 4], frames: [frames, frames, 0], repeats: 1 }
}

/// The negative of the BW RAM, and then the picture for as long.
const fn paint(frames: u8) -> Group {
    let (black, white) = ([WHITEN, DARKEN], [DARKEN, WHITEN]);
    Group { levels: [black, white, black, white], frames: [frames, frames, 3], repeats: 0 }
}

/// Only the pixels in which the BW RAM differs from the RED RAM are driven.
const fn change(frames: u8) -> Group {
    Group { levels: [[REST; 2], [WHITEN, REST], [DARKEN, REST], [REST; 2]], frames: [frames, 0, 1], repeats: 0 }
}

const ANY: (i16, i16) = (-2048, 2047);
const COLD: (i16, i16) = (-2048, 5 * 16);
/// Drivers ask for the fast update by writing 90 to 110 °C to the temperature register.
const FAST_UPDATE: (i16, i16) = (80 * 16, 120 * 16);

const fn full(range: (i16, i16), flash_frames: u8, paint_frames: u8) -> Set {
    Set { mode_2: false, range, rate: SLOW, groups: [flash(flash_frames), paint(paint_frames), EMPTY] }
}

const fn fast(frames: u8) -> Set {
    Set { mode_2: false, range: FAST_UPDATE, rate: QUICK, groups: [paint(frames), EMPTY, EMPTY] }
}

const fn partial(range: (i16, i16), frames: u8) -> Set {
    Set { mode_2: true, range, rate: QUICK, groups: [change(frames), EMPTY, EMPTY] }
}

/// A later set wins. Mode 2 comes first in every image, so that mode 1 is still right after a driver has cleared 37h.
pub(in crate::chips) static SHIPPED_WITH_COLD_SETS: [u8; IMAGE_BYTES] = image(&[
    Some(partial(ANY, 14)),
    Some(partial(COLD, 29)),
    Some(full(ANY, 9, 18)),
    Some(full(COLD, 18, 25)),
    Some(fast(36)),
]);

/// The milliseconds in which each waveform has the frames to move the ink all the way, and no phase is too long.
const FULL_MS: RangeInclusive<u32> = 1200..=40_000;
const FAST_MS: RangeInclusive<u32> = 800..=10_000;
const PARTIAL_MS: RangeInclusive<u32> = 450..=5000;
const RED_MS: RangeInclusive<u32> = 7000..=55_000;
const USUAL_RED_MS: u32 = 15_000;

/// The frames of a table that keeps BUSY high for about `milliseconds`, without the two of the end option. Switching
/// the analog circuits adds 100 ms to an update that leaves them on, and 240 ms to one that does not.
const fn frames_in(milliseconds: u32, rate: u8) -> u32 {
    (milliseconds - 170) * rate as u32 / 40 - 2
}

/// The waveforms for black and white ink, with times that are within their limits.
pub(in crate::chips) const fn black_white_image(times: UpdateTimes) -> [u8; IMAGE_BYTES] {
    let frames = frames_in(times.full, SLOW);
    // Each half of the painting gets the six frames that move the ink all the way. The four flashes share half of the rest.
    let flash_frames = (frames - 15) / 8 + 1;
    let mut sets = [None, Some(full(ANY, flash_frames as u8, ((frames - 4 * flash_frames - 3) / 2) as u8)), None];
    if let Some(time) = times.partial {
        sets[0] = Some(partial(ANY, (frames_in(time, QUICK) - 1) as u8));
    }
    if let Some(time) = times.fast {
        sets[2] = Some(fast(((frames_in(time, QUICK) - 3) / 2) as u8));
    }
    image(&sets)
}

/// One waveform for both modes: flashes, then half a second of white for all, and last black and red by the RAMs.
fn red_image(milliseconds: u32) -> [u8; IMAGE_BYTES] {
    const HALF_SECOND: u8 = 13;
    const RED_FRAMES: u8 = 100;
    let spare = frames_in(milliseconds, SLOW) - u32::from(2 * HALF_SECOND + RED_FRAMES);
    let one_flash = u32::from(2 * HALF_SECOND);
    let flashes = Group {
        frames: [HALF_SECOND, HALF_SECOND, (spare % one_flash) as u8],
        repeats: (spare / one_flash - 1) as u8,
        ..flash(0)
    };
    let white = Group { levels: [[WHITEN, REST]; 4], frames: [HALF_SECOND, 0, 0], repeats: 0 };
    let levels = [[DARKEN, REST], [REST; 2], [REST, REDDEN], [REST, REDDEN]];
    let groups = [flashes, white, Group { levels, frames: [HALF_SECOND, RED_FRAMES, 0], repeats: 0 }];
    image(&[true, false].map(|mode_2| Some(Set { mode_2, range: ANY, rate: SLOW, groups })))
}

/// The OTP of a module, on a chip that otherwise comes with `usual`.
pub(super) fn module_image(usual: &[u8], settings: FactorySettings) -> Result<Vec<u8>, String> {
    let mut image = match (settings.ink, settings.times) {
        (InkKind::BlackWhite, None) => usual.to_vec(),
        (InkKind::BlackWhite, Some(times)) => {
            require("full", Some(times.full), FULL_MS)?;
            require("fast", times.fast, FAST_MS)?;
            require("partial", times.partial, PARTIAL_MS)?;
            black_white_image(times).into()
        }
        (InkKind::BlackWhiteRed, None) => red_image(USUAL_RED_MS).into(),
        (InkKind::BlackWhiteRed, Some(UpdateTimes { full, fast: None, partial: None })) => {
            require("three-colour", Some(full), RED_MS)?;
            red_image(full).into()
        }
        (InkKind::BlackWhiteRed, Some(_)) => return Err("ink with red has neither a fast nor a partial update".into()),
    };
    image[OPTIONS.start + 5] |= u8::from(settings.ping_pong) << 6;
    if settings.ram_source != 0 {
        put(&mut image, INITIAL_CODE.start, &FROM_S8_CODE);
    }
    Ok(image)
}

fn require(update: &str, milliseconds: Option<u32>, limits: RangeInclusive<u32>) -> Result<(), String> {
    let [least, most] = [limits.start(), limits.end()].map(|&limit| f64::from(limit) / 1000.0);
    let fits = milliseconds.is_none_or(|time| limits.contains(&time));
    if fits { Ok(()) } else { Err(format!("a {update} update must take from {least} to {most} seconds")) }
}

/// The end option, VGH of 20 V, VSH1 of 15 V, VSH2 of 5 V, VSL of -15 V, and VCOM of -1.5 V.
const VOLTAGES: [u8; 6] = [DISCHARGE, 0x17, 0x41, 0xA8, 0x32, 0x3C];

/// An image with those of `sets` that exist, from number 0 on.
const fn image(mut sets: &[Option<Set>]) -> [u8; IMAGE_BYTES] {
    let (mut image, mut number) = ([0; IMAGE_BYTES], 0);
    while let [first, rest @ ..] = sets {
        sets = rest;
        let Some(set @ Set { range: (low, high), .. }) = first else { continue };
        put(&mut image, number * SETTING_BYTES, &setting(set));
        put(&mut image, RANGES + 3 * number, &[*low as u8, (*high << 4 | *low >> 8 & 0x0F) as u8, (*high >> 4) as u8]);
        image[OPTIONS.start + 1] |= (set.mode_2 as u8) << number;
        number += 1;
    }
    image
}

const fn setting(set: &Set) -> [u8; SETTING_BYTES] {
    let mut bytes = [0; SETTING_BYTES];
    let mut number = 0;
    while number < set.groups.len() {
        let Group { levels, frames: [a, b, c], repeats } = set.groups[number];
        let mut lut = 0;
        while lut < levels.len() {
            bytes[GROUPS * lut + number] = levels[lut][0] << 6 | levels[lut][1] << 4;
            lut += 1;
        }
        put(&mut bytes, TIMES + 7 * number, &[a, b, repeats, c]);
        number += 1;
    }
    put(&mut bytes, RATES, &[set.rate * 0x11; GROUPS / 2]);
    put(&mut bytes, TABLE_BYTES, &VOLTAGES);
    bytes
}

const fn put(image: &mut [u8], place: usize, bytes: &[u8]) {
    image.split_at_mut(place).1.split_at_mut(bytes.len()).0.copy_from_slice(bytes);
}
