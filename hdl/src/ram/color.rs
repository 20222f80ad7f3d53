//! RAM of 98 x 68 colour pixels (SSD1788, section 7.4; UC1681, "Display data RAM").

use rust_hdl::prelude::*;

use super::memory::TwoPortMemory;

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

/// Where a pixel is in the memories.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Place {
    /// Low outside the RAM, and for a port that is idle.
    valid: Bit,
    address: Bits<13>,
}

/// Combinational.
#[derive(LogicBlock, Fields, Default)]
struct Locator {
    pub x: Signal<In, Bits<8>>,
    pub y: Signal<In, Bits<8>>,
    pub place: Signal<Out, Place>,
}

impl Logic for Locator {
    #[hdl_gen]
    fn update(&mut self) {
        self.place.next.valid = (self.x.val() < 98) && (self.y.val() < 68);
        if self.y.val().get_bit(6) {
            self.place.next.address =
                (bit_cast::<13, 8>(self.x.val() & 0x7F) << 2) | bit_cast::<13, 8>(self.y.val() & 3) | 0x1A00;
        } else {
            self.place.next.address = (bit_cast::<13, 8>(self.x.val()) << 6) | bit_cast::<13, 8>(self.y.val() & 0x3F);
        }
    }
}

/// The host goes first, then the scanner, then the graphics engine's reads. The engine's writes wait for nobody: a read
/// of the pixel that is being written gets the new colour from the write itself.
#[derive(LogicBlock, Fields)]
pub struct ColorRam {
    pub clock: Signal<In, Clock>,
    /// Taken in the same cycle.
    pub host: Signal<In, PixelRequest>,
    /// With a host's write: the channels that stay as they are, red in the top bit.
    pub keep: Signal<In, Bits<3>>,
    /// High while the host has the RAM; combinational.
    pub taken: Signal<Out, Bit>,
    /// The scanner reads a pixel; never together with `taken`.
    pub fetch: Signal<In, Bit>,
    pub x: Signal<In, Bits<7>>,
    pub y: Signal<In, Bits<8>>,
    /// Taken in a cycle in which `granted` is high.
    pub engine_read: Signal<In, PixelRequest>,
    /// Combinational.
    pub granted: Signal<Out, Bit>,
    /// Taken in the same cycle; never together with a host's write.
    pub engine_write: Signal<In, PixelRequest>,
    /// Two cycles after any read. It comes late in its cycle, so it should go straight into a register.
    pub color: Signal<Out, Color>,
    hosts: Locator,
    scanners: Locator,
    source: Locator,
    target: Locator,
    reading: DFF<Place>,
    writing: DFF<Place>,
    by_engine: DFF<Bit>,
    kept: DFF<Bits<3>>,
    ink: DFF<Color>,
    channels: [TwoPortMemory<13, 4>; 3],
    green_low: TwoPortMemory<13, 1>,
    /// Whether the answer is the memories', and what it is if not.
    is_stored: DFF<Bit>,
    substitute: DFF<Color>,
    black: Constant<Color>,
    collides: Signal<Local, Bit>,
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
            engine_read: Default::default(),
            granted: Default::default(),
            engine_write: Default::default(),
            color: Default::default(),
            hosts: Default::default(),
            scanners: Default::default(),
            source: Default::default(),
            target: Default::default(),
            reading: Default::default(),
            writing: Default::default(),
            by_engine: Default::default(),
            kept: Default::default(),
            ink: Default::default(),
            channels: std::array::from_fn(|_| TwoPortMemory::new(DEPTH)),
            green_low: TwoPortMemory::new(DEPTH),
            is_stored: Default::default(),
            substitute: Default::default(),
            black: Constant::new(Color::default()),
            collides: Default::default(),
        }
    }
}

impl Logic for ColorRam {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, reading, writing, by_engine, kept, ink, green_low, is_stored, substitute);
        self.hosts.x.next = self.host.val().x;
        self.hosts.y.next = self.host.val().y;
        self.scanners.x.next = bit_cast::<8, 7>(self.x.val());
        self.scanners.y.next = self.y.val();
        self.source.x.next = self.engine_read.val().x;
        self.source.y.next = self.engine_read.val().y;
        self.target.x.next = self.engine_write.val().x;
        self.target.y.next = self.engine_write.val().y;

        self.taken.next = self.host.val().read || self.host.val().write;
        self.granted.next = !self.taken.val() && !self.fetch.val();
        if self.taken.val() {
            self.reading.d.next = self.hosts.place.val();
            self.reading.d.next.valid = self.hosts.place.val().valid && self.host.val().read;
        } else if self.engine_read.val().read && !self.fetch.val() {
            self.reading.d.next = self.source.place.val();
        } else {
            self.reading.d.next = self.scanners.place.val();
        }
        self.by_engine.d.next = self.engine_write.val().write;
        self.kept.d.next = self.keep.val();
        if self.engine_write.val().write {
            self.writing.d.next = self.target.place.val();
            self.ink.d.next = self.engine_write.val().color;
        } else {
            self.writing.d.next = self.hosts.place.val();
            self.writing.d.next.valid = self.hosts.place.val().valid && self.host.val().write;
            self.ink.d.next = self.host.val().color;
        }

        // In the order of `keep`: blue, green, red.
        for i in 0..3 {
            self.channels[i].clock.next = self.clock.val();
            self.channels[i].read.next = self.reading.q.val().valid;
            self.channels[i].read_address.next = self.reading.q.val().address;
            self.channels[i].write.next = self.writing.q.val().valid && !self.kept.q.val().get_bit(i);
            self.channels[i].write_address.next = self.writing.q.val().address;
        }
        self.channels[0].write_data.next = self.ink.q.val().blue;
        self.channels[1].write_data.next = self.ink.q.val().green;
        self.channels[2].write_data.next = self.ink.q.val().red;
        self.green_low.read.next = self.reading.q.val().valid;
        self.green_low.read_address.next = self.reading.q.val().address;
        self.green_low.write.next = self.writing.q.val().valid && !self.kept.q.val().get_bit(1);
        self.green_low.write_address.next = self.writing.q.val().address;
        self.green_low.write_data.next = self.ink.q.val().green_low.into();

        self.collides.next = self.by_engine.q.val()
            && self.writing.q.val().valid
            && self.reading.q.val().valid
            && (self.reading.q.val().address == self.writing.q.val().address);
        self.is_stored.d.next = self.reading.q.val().valid && !self.collides.val();
        self.substitute.d.next = self.black.val();
        if self.collides.val() {
            self.substitute.d.next = self.ink.q.val();
        }
        self.color.next = self.substitute.q.val();
        if self.is_stored.q.val() {
            self.color.next.blue = self.channels[0].read_data.val();
            self.color.next.green = self.channels[1].read_data.val();
            self.color.next.red = self.channels[2].read_data.val();
            self.color.next.green_low = self.green_low.read_data.val().any();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cycle(ram: &mut ColorRam) {
        for level in [false, true] {
            ram.clock.next = level.into();
            assert!(simulate(ram, 100));
        }
    }

    #[test]
    fn the_scanner_gets_a_whole_pixel_while_the_engine_writes_it_or_its_neighbour() {
        let color = Color { red: 1.into(), green: 2.into(), blue: 3.into(), green_low: false };
        for (x, expected) in [(5, color), (6, Color::default())] {
            let mut ram = ColorRam::default();
            ram.engine_write.next = PixelRequest { read: false, write: true, x: 5.into(), y: 66.into(), color };
            (ram.fetch.next, ram.x.next, ram.y.next) = (true, x.into(), 66.into());
            cycle(&mut ram);
            cycle(&mut ram);
            assert_eq!(ram.color.val(), expected);
        }
    }
}
