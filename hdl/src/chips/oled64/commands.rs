//! The command decoder (section 8.2), with the registers that every chip of the family has (table 9-1).

use rust_hdl::prelude::*;

use super::settings::Settings;
use super::variant::Variant;
use crate::bus::Access;

/// An access, for the blocks that act on it. Each flag is high for one cycle.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct HostByte {
    /// A byte with D/C low: an opcode or a parameter.
    pub command: Bit,
    /// With `command`: it is a command's first byte.
    pub opcode: Bit,
    /// Display data is written.
    pub write: Bit,
    /// Display data has been read.
    pub read: Bit,
    /// The byte that was written. It holds until the next, and so for three cycles or more.
    pub value: Bits<8>,
}

/// The command whose parameter comes next. At most one is high.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Awaited {
    contrast: Bit,
    multiplex: Bit,
    offset: Bit,
    display_clock: Bit,
    periods: Bit,
    com_pins: Bit,
    vcomh: Bit,
}

#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Commands {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// At most one in three cycles.
    pub access: Signal<In, Access>,
    /// High while the chip's own decoder waits for a parameter; from the cycle after `host_byte`.
    pub others_wait: Signal<In, Bit>,
    /// In the cycle after the access; registered.
    pub host_byte: Signal<Out, HostByte>,
    /// Change in the cycle after `host_byte`.
    pub settings: Signal<Out, Settings>,
    taken: DFF<HostByte>,
    awaited: DFF<Awaited>,
    /// Whether the next command byte is a parameter.
    waiting: DFF<Bit>,
    state: DFF<Settings>,
    after_reset: Constant<Settings>,
    none: Constant<Awaited>,
    com_direction_mask: Constant<Bits<8>>,
    swaps_halves: Constant<Bit>,
    value: Signal<Local, Bits<8>>,
    is_opcode: Signal<Local, Bit>,
}

impl Commands {
    pub fn new(variant: &Variant) -> Self {
        with_defaults!(Commands {
            after_reset: Constant::new((variant.after_reset)()),
            none: Constant::new(Awaited::default()),
            com_direction_mask: Constant::new(variant.com_direction_mask.to_bits()),
            swaps_halves: Constant::new(variant.swaps_halves),
        })
    }
}

impl Logic for Commands {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, taken, awaited, waiting, state);
        self.taken.d.next.command = self.access.val().write && !self.access.val().is_data;
        self.taken.d.next.opcode = self.access.val().write && !self.access.val().is_data && !self.waiting.q.val();
        self.taken.d.next.write = self.access.val().write && self.access.val().is_data;
        self.taken.d.next.read = self.access.val().read && self.access.val().is_data;
        if self.access.val().write {
            self.taken.d.next.value = self.access.val().value;
        }
        self.host_byte.next = self.taken.q.val();
        self.value.next = self.taken.q.val().value;
        self.is_opcode.next = self.taken.q.val().opcode;
        self.waiting.d.next = self.others_wait.val() || (self.awaited.q.val() != self.none.val());

        // The commands of one byte.
        if self.is_opcode.val() {
            if (self.value.val() & 0xC0) == 0x40 {
                self.state.d.next.start_line = self.value.val().get_bits::<6>(0);
            }
            if (self.value.val() & 0xFE) == 0xA0 {
                self.state.d.next.segment_remap = self.value.val().get_bit(0);
            }
            if (self.value.val() & 0xFE) == 0xA4 {
                self.state.d.next.entire_on = self.value.val().get_bit(0);
            }
            if (self.value.val() & 0xFE) == 0xA6 {
                self.state.d.next.inverse = self.value.val().get_bit(0);
            }
            if (self.value.val() & 0xFE) == 0xAE {
                self.state.d.next.display_on = self.value.val().get_bit(0);
            }
            if (self.value.val() & self.com_direction_mask.val()) == 0xC0 {
                self.state.d.next.com_reversed = self.value.val().get_bit(3);
            }
        }

        // Those of two.
        if self.taken.q.val().command {
            self.awaited.d.next.contrast = self.is_opcode.val() && (self.value.val() == 0x81);
            self.awaited.d.next.multiplex = self.is_opcode.val() && (self.value.val() == 0xA8);
            self.awaited.d.next.offset = self.is_opcode.val() && (self.value.val() == 0xD3);
            self.awaited.d.next.display_clock = self.is_opcode.val() && (self.value.val() == 0xD5);
            self.awaited.d.next.periods = self.is_opcode.val() && (self.value.val() == 0xD9);
            self.awaited.d.next.com_pins = self.is_opcode.val() && (self.value.val() == 0xDA);
            self.awaited.d.next.vcomh = self.is_opcode.val() && (self.value.val() == 0xDB);
            if self.awaited.q.val().contrast {
                self.state.d.next.contrast = self.value.val();
            }
            if self.awaited.q.val().multiplex {
                self.state.d.next.last_row = self.value.val().get_bits::<6>(0);
            }
            if self.awaited.q.val().offset {
                self.state.d.next.offset = self.value.val().get_bits::<6>(0);
            }
            if self.awaited.q.val().display_clock {
                self.state.d.next.oscillator = self.value.val().get_bits::<4>(4);
                self.state.d.next.divider = self.value.val().get_bits::<4>(0);
            }
            if self.awaited.q.val().periods {
                self.state.d.next.periods = self.value.val();
            }
            if self.awaited.q.val().com_pins {
                self.state.d.next.com_alternative = self.value.val().get_bit(4);
                self.state.d.next.com_swapped = self.value.val().get_bit(5) && self.swaps_halves.val();
            }
            if self.awaited.q.val().vcomh {
                self.state.d.next.vcomh = self.value.val();
            }
        }

        if self.reset.val() {
            self.awaited.d.next = self.none.val();
            self.state.d.next = self.after_reset.val();
        }
        self.settings.next = self.state.q.val();
    }
}
