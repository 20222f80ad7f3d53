//! The instruction decoder (table 1) and the address counter (section 7.7).

use comseg_hdl::kit::{Access, Fields, HostRequest};
use rust_hdl::prelude::*;

use super::pins::AnalogPins;

/// Every register is 0 after a reset (section 8.2), so PD is kept inverted.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Registers {
    pub active: Bit,
    pub vertical: Bit,
    pub extended: Bit,
    /// The bit D: the RAM is shown.
    pub shows_ram: Bit,
    /// The bit E: what D gives is inverted.
    pub inverts: Bit,
    pub x: Bits<7>,
    pub y: Bits<3>,
    pub coefficient: Bits<2>,
    pub bias_system: Bits<3>,
    pub vop: Bits<7>,
}

#[derive(LogicBlock, Fields, Default)]
pub struct Commands {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub access: Signal<In, Access>,
    /// Changes in the cycle after `access`.
    pub registers: Signal<Out, Registers>,
    /// To the RAM; combinational from `access`.
    pub request: Signal<Out, HostRequest>,
    pub analog: AnalogPins,
    state: DFF<Registers>,
    /// Never assigned, and so the value of a reset.
    cleared: DFF<Registers>,
    value: Signal<Local, Bits<8>>,
    x_wraps: Signal<Local, Bit>,
    y_wraps: Signal<Local, Bit>,
}

impl Logic for Commands {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, state, cleared);
        self.value.next = self.access.val().value;
        self.x_wraps.next = self.state.q.val().x >= 83;
        self.y_wraps.next = self.state.q.val().y >= 5;

        self.request.next.write = self.access.val().write && self.access.val().is_data && !self.reset.val();
        self.request.next.read = false;
        self.request.next.page = bit_cast::<4, 3>(self.state.q.val().y);
        self.request.next.column = bit_cast::<8, 7>(self.state.q.val().x);
        self.request.next.high_plane = false;
        self.request.next.value = self.value.val();

        if self.reset.val() {
            self.state.d.next = self.cleared.q.val();
        } else if self.request.val().write {
            if !self.state.q.val().vertical || self.y_wraps.val() {
                self.state.d.next.x = self.state.q.val().x + 1;
                if self.x_wraps.val() {
                    self.state.d.next.x = 0.into();
                }
            }
            if self.state.q.val().vertical || self.x_wraps.val() {
                self.state.d.next.y = self.state.q.val().y + 1;
                if self.y_wraps.val() {
                    self.state.d.next.y = 0.into();
                }
            }
        } else if self.access.val().write {
            if (self.value.val() & 0xF8) == 0x20 {
                // Function set.
                self.state.d.next.active = !self.value.val().get_bit(2);
                self.state.d.next.vertical = self.value.val().get_bit(1);
                self.state.d.next.extended = self.value.val().get_bit(0);
            } else if self.state.q.val().extended {
                // Set VOP, bias system and temperature control.
                if self.value.val().get_bit(7) {
                    self.state.d.next.vop = bit_cast::<7, 8>(self.value.val());
                } else if (self.value.val() & 0xF8) == 0x10 {
                    self.state.d.next.bias_system = bit_cast::<3, 8>(self.value.val());
                } else if (self.value.val() & 0xFC) == 0x04 {
                    self.state.d.next.coefficient = bit_cast::<2, 8>(self.value.val());
                }
            } else if self.value.val().get_bit(7) {
                // Set X address, set Y address and display control.
                self.state.d.next.x = bit_cast::<7, 8>(self.value.val());
            } else if (self.value.val() & 0xF8) == 0x40 {
                self.state.d.next.y = bit_cast::<3, 8>(self.value.val());
            } else if (self.value.val() & 0xFA) == 0x08 {
                self.state.d.next.shows_ram = self.value.val().get_bit(2);
                self.state.d.next.inverts = self.value.val().get_bit(0);
            }
        }

        self.registers.next = self.state.q.val();
        self.analog.generator.next = self.state.q.val().active && (self.state.q.val().vop != 0);
        self.analog.vop.next = self.state.q.val().vop;
        // Table 4: the bias is 1/(n + 4), and n is 7 less the bits BS.
        self.analog.bias.next = bits::<4>(11) - bit_cast::<4, 3>(self.state.q.val().bias_system);
        self.analog.temperature_coefficient.next = self.state.q.val().coefficient;
    }
}
