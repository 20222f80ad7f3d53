//! The RAM of a colour chip.

use rust_hdl::prelude::*;

use super::memory::TwoPortMemory;
use super::{Color, PixelRequest};

/// Rows 0 to 63 are at {x, y}, and the last four behind them at {1101, x, y}, so an address needs no adder.
const DEPTH: usize = 0x1A00 + 98 * 4;

/// Where a pixel is in the memories.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Location {
    /// Low outside the RAM, and for a port that is idle.
    valid: Bit,
    address: Bits<13>,
}

/// Finds a pixel's address; combinational.
#[derive(LogicBlock, Fields, Default)]
struct Locator {
    pub x: Signal<In, Bits<8>>,
    pub y: Signal<In, Bits<8>>,
    pub location: Signal<Out, Location>,
}

impl Logic for Locator {
    #[hdl_gen]
    fn update(&mut self) {
        self.location.next.valid = (self.x.val() < 98) && (self.y.val() < 68);
        if self.y.val().get_bit(6) {
            self.location.next.address =
                (bit_cast::<13, 8>(self.x.val() & 0x7F) << 2) | bit_cast::<13, 8>(self.y.val() & 3) | 0x1A00;
        } else {
            self.location.next.address =
                (bit_cast::<13, 8>(self.x.val()) << 6) | bit_cast::<13, 8>(self.y.val() & 0x3F);
        }
    }
}

/// RAM of 98 x 68 colour pixels (SSD1788, section 7.4; UC1681, "Display data RAM").
///
/// The host goes first, then the scanner, then the graphics engine's reads. The engine's writes never wait: a read of
/// the pixel that is being written gets the new colour from the write itself.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct ColorRam {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// The host's access; taken in the same cycle.
    pub host: Signal<In, PixelRequest>,
    /// With a host's write: the channels that stay as they are, red in the top bit.
    pub keep: Signal<In, Bits<3>>,
    /// High while the host has the RAM; combinational.
    pub taken: Signal<Out, Bit>,
    /// The scanner reads a pixel; never together with `taken`.
    pub fetch: Signal<In, Bit>,
    /// The column of the scanner's pixel; valid with `fetch`.
    pub x: Signal<In, Bits<7>>,
    /// The row of the scanner's pixel; valid with `fetch`.
    pub y: Signal<In, Bits<8>>,
    /// The engine's read; taken in a cycle in which `granted` is high.
    pub engine_read: Signal<In, PixelRequest>,
    /// High while neither the host nor the scanner has the RAM; combinational.
    pub granted: Signal<Out, Bit>,
    /// The engine's write; taken in the same cycle. It must never come together with a host's write.
    pub engine_write: Signal<In, PixelRequest>,
    /// The pixel, two cycles after any read. It comes late in its cycle, so it should go straight into a register.
    pub color: Signal<Out, Color>,
    host_locator: Locator,
    scanner_locator: Locator,
    source_locator: Locator,
    target_locator: Locator,
    reading: DFF<Location>,
    writing: DFF<Location>,
    by_engine: DFF<Bit>,
    kept: DFF<Bits<3>>,
    write_color: DFF<Color>,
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
        with_defaults!(ColorRam {
            channels: std::array::from_fn(|_| TwoPortMemory::new(DEPTH)),
            green_low: TwoPortMemory::new(DEPTH),
            black: Constant::new(Color::default()),
        })
    }
}

impl Logic for ColorRam {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, reading, writing, by_engine, kept, write_color, green_low, is_stored, substitute);
        self.host_locator.x.next = self.host.val().x;
        self.host_locator.y.next = self.host.val().y;
        self.scanner_locator.x.next = bit_cast::<8, 7>(self.x.val());
        self.scanner_locator.y.next = self.y.val();
        self.source_locator.x.next = self.engine_read.val().x;
        self.source_locator.y.next = self.engine_read.val().y;
        self.target_locator.x.next = self.engine_write.val().x;
        self.target_locator.y.next = self.engine_write.val().y;

        self.taken.next = self.host.val().read || self.host.val().write;
        self.granted.next = !self.taken.val() && !self.fetch.val();
        if self.taken.val() {
            self.reading.d.next = self.host_locator.location.val();
            self.reading.d.next.valid = self.host_locator.location.val().valid && self.host.val().read;
        } else if self.engine_read.val().read && !self.fetch.val() {
            self.reading.d.next = self.source_locator.location.val();
        } else {
            self.reading.d.next = self.scanner_locator.location.val();
        }
        self.by_engine.d.next = self.engine_write.val().write;
        self.kept.d.next = self.keep.val();
        if self.engine_write.val().write {
            self.writing.d.next = self.target_locator.location.val();
            self.write_color.d.next = self.engine_write.val().color;
        } else {
            self.writing.d.next = self.host_locator.location.val();
            self.writing.d.next.valid = self.host_locator.location.val().valid && self.host.val().write;
            self.write_color.d.next = self.host.val().color;
        }

        // In the order of `keep`: blue, green, red.
        for i in 0..3 {
            self.channels[i].clock.next = self.clock.val();
            self.channels[i].read.next = self.reading.q.val().valid;
            self.channels[i].read_address.next = self.reading.q.val().address;
            self.channels[i].write.next = self.writing.q.val().valid && !self.kept.q.val().get_bit(i);
            self.channels[i].write_address.next = self.writing.q.val().address;
        }
        self.channels[0].write_data.next = self.write_color.q.val().blue;
        self.channels[1].write_data.next = self.write_color.q.val().green;
        self.channels[2].write_data.next = self.write_color.q.val().red;
        self.green_low.read.next = self.reading.q.val().valid;
        self.green_low.read_address.next = self.reading.q.val().address;
        self.green_low.write.next = self.writing.q.val().valid && !self.kept.q.val().get_bit(1);
        self.green_low.write_address.next = self.writing.q.val().address;
        self.green_low.write_data.next = self.write_color.q.val().green_low.into();

        self.collides.next = self.by_engine.q.val()
            && self.writing.q.val().valid
            && self.reading.q.val().valid
            && (self.reading.q.val().address == self.writing.q.val().address);
        self.is_stored.d.next = self.reading.q.val().valid && !self.collides.val();
        self.substitute.d.next = self.black.val();
        if self.collides.val() {
            self.substitute.d.next = self.write_color.q.val();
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
    use crate::sim::harness::{Harness, harness};

    fn color(red: u64, green: u64, blue: u64) -> Color {
        Color { red: red.into(), green: green.into(), blue: blue.into(), green_low: false }
    }

    fn write(ram: &mut Harness<ColorRam>, (x, y): (u64, u64), color: Color) {
        ram.host.next = PixelRequest { read: false, write: true, x: x.into(), y: y.into(), color };
        ram.cycle();
    }

    fn read(ram: &mut Harness<ColorRam>, (x, y): (u64, u64)) -> Color {
        ram.host.next = PixelRequest { read: true, x: x.into(), y: y.into(), ..PixelRequest::default() };
        ram.cycles(2);
        ram.color.val()
    }

    #[test]
    fn it_holds_98_by_68_pixels_and_is_black_outside() {
        let mut ram = harness!(ColorRam::default());
        let (inside, outside) = ([(0, 0), (97, 0), (97, 63), (0, 64), (97, 67)], [(98, 0), (0, 68), (128, 64)]);
        for (red, &pixel) in (1..).zip(inside.iter().chain(&outside)) {
            write(&mut ram, pixel, color(red, 2, 3));
        }
        assert_eq!(inside.map(|pixel| read(&mut ram, pixel)), [1, 2, 3, 4, 5].map(|red| color(red, 2, 3)));
        assert_eq!(outside.map(|pixel| read(&mut ram, pixel)), [Color::default(); 3]);
    }

    #[test]
    fn a_kept_channel_is_not_written() {
        let mut ram = harness!(ColorRam::default());
        write(&mut ram, (5, 6), color(1, 2, 3));
        ram.keep.next = 0b100.into();
        write(&mut ram, (5, 6), color(7, 8, 9));
        assert_eq!(read(&mut ram, (5, 6)), color(1, 8, 9));
    }

    #[test]
    fn the_scanner_gets_a_whole_pixel_while_the_engine_writes_it_or_its_neighbour() {
        let color = color(1, 2, 3);
        for (x, expected) in [(5, color), (6, Color::default())] {
            let mut ram = harness!(ColorRam::default());
            ram.engine_write.next = PixelRequest { read: false, write: true, x: 5.into(), y: 66.into(), color };
            (ram.fetch.next, ram.x.next, ram.y.next) = (true, x.into(), 66.into());
            ram.cycles(2);
            assert_eq!(ram.color.val(), expected);
            assert!(!ram.granted.val());
        }
    }
}
