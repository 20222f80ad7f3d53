//! The decoder of the commands with parameters that only this chip has (table 9-1).

use rust_hdl::prelude::*;

use crate::chips::oled64::HostByte;

/// What the next command byte is. At most one is high.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Parameter {
    /// 20h.
    pub addressing_mode: Bit,
    /// 21h.
    pub first_column: Bit,
    pub last_column: Bit,
    /// 22h.
    pub first_page: Bit,
    pub last_page: Bit,
    /// 23h.
    pub fade: Bit,
    /// 26h, 27h, 29h and 2Ah.
    pub scroll_dummy: Bit,
    pub scroll_first_page: Bit,
    pub scroll_interval: Bit,
    pub scroll_last_page: Bit,
    /// The last of 29h and 2Ah.
    pub scroll_rows: Bit,
    /// The last but one of 26h and 27h.
    pub scroll_padding: Bit,
    /// The last of 26h and 27h, and that of ADh.
    pub ignored: Bit,
    /// 8Dh.
    pub pump: Bit,
    /// A3h.
    pub fixed_rows: Bit,
    pub area_rows: Bit,
    /// D6h.
    pub zoom: Bit,
}

/// The outputs change in the cycle after `host_byte`.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Parameters {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub host_byte: Signal<In, HostByte>,
    pub awaited: Signal<Out, Parameter>,
    /// High while any is.
    pub waits: Signal<Out, Bit>,
    /// The registers that belong to no larger block.
    pub pump: Signal<Out, Bit>,
    pub zoom: Signal<Out, Bit>,
    state: DFF<Parameter>,
    /// Within a scroll setup: high for 29h and 2Ah.
    is_diagonal: DFF<Bit>,
    pump_enabled: DFF<Bit>,
    zoomed: DFF<Bit>,
    none: Constant<Parameter>,
    value: Signal<Local, Bits<8>>,
    is_opcode: Signal<Local, Bit>,
}

impl Default for Parameters {
    fn default() -> Self {
        with_defaults!(Parameters { none: Constant::new(Parameter::default()) })
    }
}

impl Logic for Parameters {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, state, is_diagonal, pump_enabled, zoomed);
        self.value.next = self.host_byte.val().value;
        self.is_opcode.next = self.host_byte.val().opcode;
        self.awaited.next = self.state.q.val();
        self.waits.next = self.state.q.val() != self.none.val();
        if self.is_opcode.val() {
            self.is_diagonal.d.next = self.value.val().get_bit(3);
        }

        if self.host_byte.val().command {
            // The first parameters.
            self.state.d.next.addressing_mode = self.is_opcode.val() && (self.value.val() == 0x20);
            self.state.d.next.first_column = self.is_opcode.val() && (self.value.val() == 0x21);
            self.state.d.next.first_page = self.is_opcode.val() && (self.value.val() == 0x22);
            self.state.d.next.fade = self.is_opcode.val() && (self.value.val() == 0x23);
            self.state.d.next.scroll_dummy = self.is_opcode.val()
                && (((self.value.val() & 0xFE) == 0x26) || (self.value.val() == 0x29) || (self.value.val() == 0x2A));
            self.state.d.next.pump = self.is_opcode.val() && (self.value.val() == 0x8D);
            self.state.d.next.fixed_rows = self.is_opcode.val() && (self.value.val() == 0xA3);
            self.state.d.next.zoom = self.is_opcode.val() && (self.value.val() == 0xD6);
            self.state.d.next.ignored =
                (self.is_opcode.val() && (self.value.val() == 0xAD)) || self.state.q.val().scroll_padding;

            // Those that follow another.
            self.state.d.next.last_column = self.state.q.val().first_column;
            self.state.d.next.last_page = self.state.q.val().first_page;
            self.state.d.next.scroll_first_page = self.state.q.val().scroll_dummy;
            self.state.d.next.scroll_interval = self.state.q.val().scroll_first_page;
            self.state.d.next.scroll_last_page = self.state.q.val().scroll_interval;
            self.state.d.next.scroll_rows = self.state.q.val().scroll_last_page && self.is_diagonal.q.val();
            self.state.d.next.scroll_padding = self.state.q.val().scroll_last_page && !self.is_diagonal.q.val();
            self.state.d.next.area_rows = self.state.q.val().fixed_rows;

            if self.state.q.val().pump {
                self.pump_enabled.d.next = self.value.val().get_bit(2);
            }
            if self.state.q.val().zoom {
                self.zoomed.d.next = self.value.val().get_bit(0);
            }
        }

        if self.reset.val() {
            self.state.d.next = self.none.val();
            self.pump_enabled.d.next = false;
            self.zoomed.d.next = false;
        }
        self.pump.next = self.pump_enabled.q.val();
        self.zoom.next = self.zoomed.q.val();
    }
}
