//! RAM of 98 x 68 colour pixels (SSD1788, section 7.4; UC1681, "Display data RAM").

use rust_hdl::prelude::*;

use super::memory::Memory;

/// Rows 0 to 63 are at {x, y}, and the last four behind them at {1101, x, y}, so an address needs no adder.
const DEPTH: usize = 0x1A00 + 98 * 4;

/// A chip with four bits of green leaves `green_low` unread, and its memory is then not built.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Color {
    pub red: Bits<4>,
    pub green: Bits<4>,
    pub blue: Bits<4>,
    pub green_low: Bit,
}

/// An access to one pixel. Outside the RAM nothing is stored, and black is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct PixelRequest {
    pub read: Bit,
    pub write: Bit,
    pub x: Bits<8>,
    pub y: Bits<8>,
    pub color: Color,
}

/// One port serves the host first, then the scanner, then the graphics engine.
#[derive(LogicBlock)]
pub struct ColorRam {
    pub clock: Signal<In, Clock>,
    /// Served in the same cycle.
    pub host: Signal<In, PixelRequest>,
    /// With a write: the channels that stay as they are, red in the top bit.
    pub keep: Signal<In, Bits<3>>,
    /// High while the host has the port; combinational.
    pub taken: Signal<Out, Bit>,
    /// The scanner reads a pixel; never together with `taken`.
    pub fetch: Signal<In, Bit>,
    pub x: Signal<In, Bits<7>>,
    pub y: Signal<In, Bits<8>>,
    /// Served in a cycle in which `granted` is high.
    pub engine: Signal<In, PixelRequest>,
    /// Combinational.
    pub granted: Signal<Out, Bit>,
    /// In the cycle after any read.
    pub color: Signal<Out, Color>,
    channels: [Memory<13, 4>; 3],
    green_low: Memory<13, 1>,
    existed: DFF<Bit>,
    used: Signal<Local, PixelRequest>,
    ink: Signal<Local, Color>,
    row: Signal<Local, Bits<8>>,
    exists: Signal<Local, Bit>,
    address: Signal<Local, Bits<13>>,
}

impl Default for ColorRam {
    fn default() -> Self {
        ColorRam {
            clock: Default::default(),
            host: Default::default(),
            keep: Default::default(),
            taken: Default::default(),
            fetch: Default::default(),
            x: Default::default(),
            y: Default::default(),
            engine: Default::default(),
            granted: Default::default(),
            color: Default::default(),
            channels: std::array::from_fn(|_| Memory::new(DEPTH)),
            green_low: Memory::new(DEPTH),
            existed: Default::default(),
            used: Default::default(),
            ink: Default::default(),
            row: Default::default(),
            exists: Default::default(),
            address: Default::default(),
        }
    }
}

impl Logic for ColorRam {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, green_low, existed);
        self.taken.next = self.host.val().read || self.host.val().write;
        self.granted.next = !self.taken.val() && !self.fetch.val();
        self.used.next = self.engine.val();
        if self.taken.val() {
            self.used.next = self.host.val();
        } else if self.fetch.val() {
            self.used.next.read = true;
            self.used.next.write = false;
            self.used.next.x = bit_cast::<8, 7>(self.x.val());
            self.used.next.y = self.y.val();
        }
        self.ink.next = self.used.val().color;
        self.row.next = self.used.val().y;
        self.exists.next = (self.used.val().x < 98) && (self.row.val() < 68);
        self.existed.d.next = self.exists.val();
        if self.row.val().get_bit(6) {
            self.address.next =
                (bit_cast::<13, 8>(self.used.val().x & 0x7F) << 2) | bit_cast::<13, 8>(self.row.val() & 3) | 0x1A00;
        } else {
            self.address.next = (bit_cast::<13, 8>(self.used.val().x) << 6) | bit_cast::<13, 8>(self.row.val() & 0x3F);
        }

        // In the order of `keep`: blue, green, red.
        for i in 0..3 {
            self.channels[i].clock.next = self.clock.val();
            self.channels[i].address.next = self.address.val();
            self.channels[i].read.next = self.exists.val() && self.used.val().read;
            self.channels[i].write.next = self.exists.val() && self.used.val().write && !self.keep.val().get_bit(i);
        }
        self.channels[0].write_data.next = self.ink.val().blue;
        self.channels[1].write_data.next = self.ink.val().green;
        self.channels[2].write_data.next = self.ink.val().red;
        self.green_low.address.next = self.address.val();
        self.green_low.read.next = self.exists.val() && self.used.val().read;
        self.green_low.write.next = self.exists.val() && self.used.val().write && !self.keep.val().get_bit(1);
        self.green_low.write_data.next = self.ink.val().green_low.into();

        self.color.next.blue = 0.into();
        self.color.next.green = 0.into();
        self.color.next.red = 0.into();
        self.color.next.green_low = false;
        if self.existed.q.val() {
            self.color.next.blue = self.channels[0].read_data.val();
            self.color.next.green = self.channels[1].read_data.val();
            self.color.next.red = self.channels[2].read_data.val();
            self.color.next.green_low = self.green_low.read_data.val().any();
        }
    }
}
