//! How drive moves the pigments of one pixel. They are counted in whole numbers, so that every machine gets the same ink.

use crate::scan::paper::InkKind;

/// What takes a pixel all the way to white or to black: 0.21 s at 15 V.
const SWING_VOLT_SECONDS: f32 = 15.0 * 0.21;
/// What takes it all the way to red: 1 s at 5 V.
const RED_VOLT_SECONDS: f32 = 5.0;
/// A positive voltage below this brings up red and not black. The two ranges of VSH1 and VSH2 meet here.
pub(crate) const RED_LIMIT_VOLTS: f32 = 9.0;

/// The shares of a pixel's face that are white and red. The rest is black.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Pigments {
    white: u32,
    red: u32,
}

impl Pigments {
    /// The share of a pigment that covers the whole pixel.
    pub const WHOLE: u32 = 1 << 24;
    pub(crate) const WHITE: Pigments = Pigments { white: Self::WHOLE, red: 0 };
    pub(crate) const BLACK: Pigments = Pigments { white: 0, red: 0 };

    /// `None` if the two are more than [`Pigments::WHOLE`] together.
    pub fn new(white: u32, red: u32) -> Option<Self> {
        (white.checked_add(red)? <= Self::WHOLE).then_some(Pigments { white, red })
    }

    /// The white share and the red one.
    pub fn shares(self) -> (u32, u32) {
        (self.white, self.red)
    }

    /// What `seconds` with `volts` from the pixel to VCOM make of it.
    pub(crate) fn after(self, ink: InkKind, volts: f32, seconds: f32) -> Self {
        Pulse::new(ink, volts, seconds).apply(self)
    }

    /// White, red and black, each from 0 to 1.
    pub(super) fn fractions(self) -> [f32; 3] {
        self.all_shares().map(|share| share as f32 / Self::WHOLE as f32)
    }

    fn all_shares(self) -> [u32; 3] {
        [self.white, self.red, Self::WHOLE - self.white - self.red]
    }
}

/// A voltage for some time. It raises the share of one pigment, and the other two shrink in proportion.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pulse {
    /// The pigment's place among white, red and black.
    pigment: usize,
    rise: u32,
    /// The whole shares by which it rises in a second.
    speed: f32,
}

impl Pulse {
    /// `seconds` with `volts` from the pixel to VCOM.
    pub fn new(ink: InkKind, volts: f32, seconds: f32) -> Self {
        let (pigment, volt_seconds) = match ink {
            _ if volts < 0.0 => (0, SWING_VOLT_SECONDS),
            InkKind::BlackWhiteRed if volts < RED_LIMIT_VOLTS => (1, RED_VOLT_SECONDS),
            InkKind::BlackWhite | InkKind::BlackWhiteRed => (2, SWING_VOLT_SECONDS),
        };
        let swings = (volts.abs() * seconds / volt_seconds).min(1.0);
        Pulse { pigment, rise: (swings * Pigments::WHOLE as f32).round() as u32, speed: volts.abs() / volt_seconds }
    }

    pub fn apply(self, pixel: Pigments) -> Pigments {
        let shares = pixel.all_shares();
        let others = Pigments::WHOLE - shares[self.pigment];
        if others == 0 || self.rise == 0 {
            return pixel;
        }
        let left = others.saturating_sub(self.rise);
        let share = |pigment: usize| match pigment == self.pigment {
            true => Pigments::WHOLE - left,
            false => (u64::from(shares[pigment]) * u64::from(left) / u64::from(others)) as u32,
        };
        Pigments { white: share(0), red: share(1) }
    }

    /// The time in which it moves `pixel`, which is less than its own if the pigment comes to cover all of it.
    pub fn moving_seconds(self, pixel: Pigments) -> f32 {
        let risen = self.apply(pixel).fractions()[self.pigment] - pixel.fractions()[self.pigment];
        if risen > 0.0 { risen / self.speed } else { 0.0 }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn after(ink: InkKind, pulses: &[(f32, f32)]) -> [f32; 3] {
        let pulses = pulses.iter().map(|&(volts, seconds)| Pulse::new(ink, volts, seconds));
        let shares = pulses.fold(Pigments::WHITE, |pixel, pulse| pulse.apply(pixel)).fractions();
        shares.map(|share| (share * 1000.0).round() / 1000.0)
    }

    #[test]
    fn only_a_positive_voltage_below_9_v_brings_up_red_and_only_in_red_ink() {
        assert_eq!(after(InkKind::BlackWhiteRed, &[(5.0, 0.5)]), [0.5, 0.5, 0.0]);
        assert_eq!(after(InkKind::BlackWhiteRed, &[(8.8, 0.25)]), [0.56, 0.44, 0.0]);
        assert_eq!(after(InkKind::BlackWhiteRed, &[(9.0, 0.07)]), [0.8, 0.0, 0.2]);
        assert_eq!(after(InkKind::BlackWhite, &[(5.0, 0.315)]), [0.5, 0.0, 0.5]);
    }

    #[test]
    fn the_other_two_pigments_make_room_in_proportion() {
        assert_eq!(after(InkKind::BlackWhiteRed, &[(5.0, 0.25), (15.0, 0.042)]), [0.6, 0.2, 0.2]);
        assert_eq!(after(InkKind::BlackWhiteRed, &[(5.0, 0.25), (15.0, 0.042), (-15.0, 0.042)]), [0.8, 0.1, 0.1]);
    }

    proptest! {
        #[test]
        fn the_shares_stay_within_the_pixel(volts in prop::collection::vec(-30f32..30.0, 0..40)) {
            let pulses = volts.iter().map(|&volts| Pulse::new(InkKind::BlackWhiteRed, volts, 0.04));
            let pixel = pulses.fold(Pigments::WHITE, |pixel, pulse| pulse.apply(pixel));
            prop_assert_eq!(Pigments::new(pixel.white, pixel.red), Some(pixel));
        }
    }
}
