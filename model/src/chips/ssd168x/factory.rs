//! The OTP as comseg ships it. The module maker's waveforms are not public, so these are our own, with the update
//! times of section 6.2. The chip's page in the manual describes them.

use super::otp::{IMAGE_BYTES, OPTIONS, RANGES};
use super::waveform::{DISCHARGE, GROUPS, RATES, SETTING_BYTES, TABLE_BYTES, TIMES};

/// The VS codes of VSS, VSH1 and VSL.
const REST: u8 = 0;
const DARKEN: u8 = 1;
const WHITEN: u8 = 2;

/// Phases A and B drive, and phase C rests.
#[derive(Clone, Copy)]
struct Group {
    /// For LUT0 to LUT3, the levels of A and B.
    levels: [[u8; 2]; 4],
    frames: [u8; 3],
    /// SR[AB].
    repeats: u8,
}

struct Set {
    mode_2: bool,
    /// In 1/16 °C: above the first, up to the second.
    range: (i16, i16),
    /// FR.
    rate: u8,
    groups: &'static [Group],
}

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

/// A later set wins. Mode 2 comes first, so that mode 1 is still right after a driver has cleared 37h.
const SETS: [Set; 5] = [
    Set { mode_2: true, range: ANY, rate: 2, groups: &[change(14)] },
    Set { mode_2: true, range: COLD, rate: 2, groups: &[change(29)] },
    Set { mode_2: false, range: ANY, rate: 1, groups: &[flash(9), paint(18)] },
    Set { mode_2: false, range: COLD, rate: 1, groups: &[flash(18), paint(25)] },
    Set { mode_2: false, range: FAST_UPDATE, rate: 2, groups: &[paint(36)] },
];

/// The end option, VGH of 20 V, VSH1 of 15 V, VSH2 of 5 V, VSL of -15 V, and VCOM of -1.5 V.
const VOLTAGES: [u8; 6] = [DISCHARGE, 0x17, 0x41, 0xA8, 0x32, 0x3C];

pub(super) static IMAGE: [u8; IMAGE_BYTES] = {
    let mut image = [0; IMAGE_BYTES];
    let mut number = 0;
    while number < SETS.len() {
        let set @ Set { range: (low, high), .. } = &SETS[number];
        put(&mut image, number * SETTING_BYTES, &setting(set));
        put(&mut image, RANGES + 3 * number, &[*low as u8, (*high << 4 | *low >> 8 & 0x0F) as u8, (*high >> 4) as u8]);
        image[OPTIONS.start + 1] |= (set.mode_2 as u8) << number;
        number += 1;
    }
    image
};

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
