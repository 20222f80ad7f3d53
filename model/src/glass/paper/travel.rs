//! How far drive moves ink. It is counted in whole numbers, so that it does not matter in what portions it is added up.

/// The lightness of white; black is 0.
pub(super) const WHITE: i32 = 1 << 24;
/// What takes a pixel from white to black: 0.21 s at 15 V.
pub(super) const SWING_VOLT_SECONDS: f32 = 15.0 * 0.21;

/// The effect of any series of voltages on a pixel: its lightness changes by `shift`, within two limits.
#[derive(Clone, Copy, Debug)]
pub(super) struct Travel {
    shift: i32,
    darkest: i32,
    lightest: i32,
}

impl Travel {
    pub const NONE: Travel = Travel { shift: 0, darkest: 0, lightest: WHITE };

    /// `seconds` with `volts` from the pixel to VCOM.
    pub fn of(volts: f32, seconds: f32) -> Self {
        let swings = (volts * seconds / SWING_VOLT_SECONDS).clamp(-1.0, 1.0);
        Travel { shift: -(swings * WHITE as f32).round() as i32, ..Travel::NONE }
    }

    /// This, and then `next`.
    pub fn then(self, next: Travel) -> Self {
        let (darkest, lightest) = (next.apply(self.apply(0)), next.apply(self.apply(WHITE)));
        // Between equal limits the shift means nothing, and it must not grow without end.
        Travel { shift: if darkest == lightest { 0 } else { self.shift + next.shift }, darkest, lightest }
    }

    pub fn apply(self, lightness: i32) -> i32 {
        (lightness + self.shift).clamp(self.darkest, self.lightest)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn a_series_moves_ink_as_its_parts_do(start in 0..=WHITE, volts in prop::collection::vec(-30f32..30.0, 0..20)) {
            let parts = || volts.iter().map(|&volts| Travel::of(volts, 0.04));
            let one_by_one = parts().fold(start, |lightness, part| part.apply(lightness));
            prop_assert_eq!(parts().fold(Travel::NONE, Travel::then).apply(start), one_by_one);
        }
    }
}
