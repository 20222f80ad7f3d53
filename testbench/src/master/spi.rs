//! Four-wire SPI.

use comseg_model::{Action, BusTiming, Dc, Reply};

use super::{Master, Style};
use crate::{Pin, Rig};

pub(super) struct Spi {
    timing: BusTiming,
    style: Style,
    cs: Pin,
    cs2: Pin,
    dc: Pin,
    sck: Pin,
    sda: Pin,
    selected: bool,
    /// Mode 3 and not mode 0.
    rests_high: bool,
}

impl Spi {
    pub fn new(rig: &mut Rig, timing: BusTiming, mut style: Style) -> Self {
        let [cs, cs2, dc, sck, sda] = ["CS", "CS2", "DC", "SCK", "SDA"].map(|signal| rig.wire(signal));
        let rests_high = style.once_in(2);
        rig.set(cs, true);
        rig.set(cs2, true);
        rig.set(sck, rests_high);
        Spi { timing, style, cs, cs2, dc, sck, sda, selected: false, rests_high }
    }

    fn select(&mut self, rig: &mut Rig) {
        if !std::mem::replace(&mut self.selected, true) {
            rig.set(self.cs, false);
            rig.set(self.cs2, true);
            rig.pass(self.timing.control);
        }
    }

    /// The first `bits` of `byte`.
    fn shift(&mut self, rig: &mut Rig, is_data: u8, byte: u8, bits: u32) {
        let BusTiming { cycle, pulse, data_setup, data_hold, control, .. } = self.timing;
        let high = if self.style.is_awkward() { self.style.pick(pulse..=cycle - self.timing.rest) } else { cycle / 2 };
        rig.set(self.dc, self.style.spoil(is_data));
        for place in 0..bits {
            let bit = byte >> (7 - place) & 1;
            // D/C counts at the eighth edge; it is set a bit earlier, and held until the next byte.
            if place == 6 {
                rig.set(self.dc, is_data);
            }
            rig.set(self.sck, false);
            rig.set(self.sda, self.style.spoil(bit));
            rig.pass(cycle - high - data_setup);
            rig.set(self.sda, bit);
            rig.pass(data_setup);
            rig.set(self.sck, true);
            rig.pass(data_hold);
            rig.set(self.sda, self.style.spoil(bit));
            rig.pass(high - data_hold);
        }
        rig.set(self.sck, self.rests_high);
        rig.pass(control.saturating_sub(high));
        self.style.drift(rig);
    }
}

impl Master for Spi {
    fn act(&mut self, rig: &mut Rig, action: Action) -> Reply {
        let Action::Write(dc, byte) = action else { return Reply::None };
        let is_data = u8::from(dc == Dc::Data);
        if self.style.once_in(16) {
            self.select(rig);
            let bits = self.style.pick(1..=7);
            self.shift(rig, is_data, !byte, bits);
            self.release(rig);
        }
        if self.style.once_in(16) {
            self.release(rig);
            // Another chip's byte.
            self.shift(rig, is_data, !byte, 8);
        }
        self.select(rig);
        self.shift(rig, is_data, byte, 8);
        Reply::None
    }

    fn release(&mut self, rig: &mut Rig) {
        if std::mem::take(&mut self.selected) {
            let by_second = self.cs2.exists() && self.style.once_in(2);
            rig.set(if by_second { self.cs2 } else { self.cs }, !by_second);
            rig.pass(self.timing.control);
        }
    }
}
