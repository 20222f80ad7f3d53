//! The registers of the charge pump (commands 3 and 10).

use rust_hdl::prelude::*;

use crate::chips::oled64::HostByte;

/// The outputs change in the cycle after `host_byte`.
#[derive(LogicBlock, Fields, Default)]
pub struct Pump {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub host_byte: Signal<In, HostByte>,
    /// High between ADh and its parameter.
    pub waits: Signal<Out, Bit>,
    pub enabled: Signal<Out, Bit>,
    pub voltage: Signal<Out, Bits<2>>,
    awaited: DFF<Bit>,
    is_enabled: DFF<Bit>,
    level: DFF<Bits<2>>,
    value: Signal<Local, Bits<8>>,
}

impl Logic for Pump {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, awaited, is_enabled, level);
        self.value.next = self.host_byte.val().value;
        if self.host_byte.val().opcode && ((self.value.val() & 0xFC) == 0x30) {
            self.level.d.next = self.value.val().get_bits::<2>(0);
        }
        if self.host_byte.val().command {
            self.awaited.d.next = self.host_byte.val().opcode && (self.value.val() == 0xAD);
            if self.awaited.q.val() && ((self.value.val() & 0xFE) == 0x8A) {
                self.is_enabled.d.next = self.value.val().get_bit(0);
            }
        }
        if self.reset.val() {
            self.awaited.d.next = false;
            self.is_enabled.d.next = true;
            self.level.d.next = 2.into();
        }
        self.waits.next = self.awaited.q.val();
        self.enabled.next = self.is_enabled.q.val();
        self.voltage.next = self.level.q.val();
    }
}
