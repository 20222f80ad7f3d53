//! Four-wire SPI, for writing (SSD1812, "MPU Serial interface").

use rust_hdl::prelude::*;

use super::Access;
use crate::cdc::{ClearableDff, ToggleCrossing};

/// Shifts on the serial clock itself, and hands whole bytes to the system clock.
#[derive(LogicBlock, Default)]
pub struct SpiPort {
    pub clock: Signal<In, Clock>,
    /// Asynchronous. While low, the bits of an unfinished byte are forgotten.
    pub selected: Signal<In, Bit>,
    /// Asynchronous; bits are taken as it rises, the high one first.
    pub sck: Signal<In, Bit>,
    /// Valid as `sck` rises.
    pub sda: Signal<In, Bit>,
    /// Valid as `sck` rises for the eighth time.
    pub dc: Signal<In, Bit>,
    /// One to two cycles after that edge.
    pub access: Signal<Out, Access>,
    count: ClearableDff<3>,
    shift: DFF<Bits<7>>,
    value: DFF<Bits<8>>,
    is_data: DFF<Bit>,
    toggle: DFF<Bit>,
    crossing: ToggleCrossing,
    serial_clock: Signal<Local, Clock>,
    gathered: Signal<Local, Bits<8>>,
}

impl Logic for SpiPort {
    #[hdl_gen]
    fn update(&mut self) {
        self.serial_clock.next = self.sck.val().into();
        dff_setup!(self, serial_clock, count, shift, value, is_data, toggle);
        self.count.clear.next = !self.selected.val();
        self.count.d.next = self.count.q.val() + 1;
        self.gathered.next = (bit_cast::<8, 7>(self.shift.q.val()) << 1) | bit_cast::<8, 1>(self.sda.val().into());
        self.shift.d.next = bit_cast::<7, 8>(self.gathered.val());
        if self.count.q.val() == 7 {
            self.value.d.next = self.gathered.val();
            self.is_data.d.next = self.dc.val();
            self.toggle.d.next = !self.toggle.q.val();
        }

        clock!(self, clock, crossing);
        self.crossing.toggle.next = self.toggle.q.val();
        self.access.next.write = self.crossing.pulse.val();
        self.access.next.read = false;
        self.access.next.is_data = self.is_data.q.val();
        self.access.next.value = self.value.q.val();
    }
}
