//! From the four input formats to the RAM, and back (commands 1, 2 and 22).

use rust_hdl::prelude::*;

use super::dither::Dither;
use super::settings::Addressing;
use crate::bus::Access;
use crate::ram::{Color, PixelRequest};

/// A pixel in quarters of a level.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct FinePixel {
    red: Bits<6>,
    green: Bits<7>,
    blue: Bits<6>,
    /// Which bits of the fraction are to be dithered.
    fraction: Bits<2>,
}

/// Any other kind of access drops a pixel that is half written or half read.
///
/// A read leaves no time to ask the RAM, so after every access the pixel at the address is fetched ahead.
#[derive(LogicBlock, Fields, Default)]
pub struct Pixels {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// At most one in three cycles, and a data read at least five after any other.
    pub access: Signal<In, Access>,
    /// Up to date two cycles after an access.
    pub memory: Signal<In, Addressing>,
    /// A write in the cycle after its access, a read three cycles after any.
    pub request: Signal<Out, PixelRequest>,
    /// High in the cycle after the access that finishes a pixel.
    pub advance: Signal<Out, Bit>,
    /// The RAM's answer to `request`.
    pub color: Signal<In, Color>,
    /// What the next data read gives; two cycles after the last one's access.
    pub latch: Signal<Out, Bits<8>>,
    /// The bytes of this pixel, or in 12-bit format of this pair, so far.
    written: DFF<Bits<2>>,
    half_read: DFF<Bit>,
    one_back: DFF<Bits<8>>,
    two_back: DFF<Bits<6>>,
    fine: DFF<FinePixel>,
    #[keep_next]
    storing: DFF<Bit>,
    /// The address in the RAM, a cycle behind `memory`.
    x: DFF<Bits<8>>,
    y: DFF<Bits<8>>,
    /// Whether there was an access, one to five cycles ago.
    trail: DFF<Bits<5>>,
    ahead: DFF<Color>,
    was_read: DFF<Bit>,
    fetched: DFF<Bits<8>>,
    dithers: [Dither; 3],
    value: Signal<Local, Bits<8>>,
    is_write: Signal<Local, Bit>,
    is_read: Signal<Local, Bit>,
    is_dithered: Signal<Local, Bit>,
    twelve: Signal<Local, Bits<12>>,
    sixteen: Signal<Local, Bits<16>>,
    channels: Signal<Local, FinePixel>,
    threshold: Signal<Local, Bits<2>>,
    dithered_color: Signal<Local, Color>,
}

impl Logic for Pixels {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, written, half_read, one_back, two_back, fine, storing);
        dff_setup!(self, clock, x, y, trail, ahead, was_read, fetched);
        self.value.next = self.access.val().value;
        self.is_write.next = self.access.val().write && self.access.val().is_data;
        self.is_read.next = self.access.val().read && self.access.val().is_data;
        self.is_dithered.next = self.access.val().write || self.access.val().read || self.reset.val();
        if self.is_dithered.val() {
            self.written.d.next = 0.into();
            self.half_read.d.next = self.is_read.val() && !self.half_read.q.val();
        }

        self.sixteen.next = (bit_cast::<16, 8>(self.one_back.q.val()) << 8) | bit_cast::<16, 8>(self.value.val());
        self.twelve.next = bit_cast::<12, 16>(self.sixteen.val());
        self.channels.next = self.fine.q.val();
        self.storing.d.next = false;
        if self.is_write.val() {
            self.one_back.d.next = self.value.val();
            self.two_back.d.next = self.one_back.q.val().get_bits::<6>(2);
            self.channels.next.fraction = 0.into();
            // A channel that is shorter than the RAM's repeats its top bits.
            match self.memory.val().format.index() {
                0 => {
                    self.storing.d.next = true;
                    self.channels.next.red = (self.value.val().get_bits::<6>(2) & 0x38)
                        | (bit_cast::<6, 3>(self.value.val().get_bits::<3>(5)) & 4);
                    self.channels.next.green = (bit_cast::<7, 3>(self.value.val().get_bits::<3>(2)) << 4)
                        | (bit_cast::<7, 2>(self.value.val().get_bits::<2>(3)) << 2);
                    self.channels.next.blue = (bit_cast::<6, 2>(self.value.val().get_bits::<2>(0)) << 4)
                        | (bit_cast::<6, 2>(self.value.val().get_bits::<2>(0)) << 2);
                }
                1 => {
                    self.storing.d.next = self.written.q.val().any();
                    if self.written.q.val() != 2 {
                        self.written.d.next = self.written.q.val() + 1;
                        self.twelve.next = self.sixteen.val().get_bits::<12>(4);
                    }
                    self.channels.next.red = self.twelve.val().get_bits::<6>(6);
                    self.channels.next.green = self.twelve.val().get_bits::<7>(1);
                    self.channels.next.blue = (bit_cast::<6, 3>(self.twelve.val().get_bits::<3>(0)) << 3)
                        .replace_bit(2, self.twelve.val().get_bit(2));
                    if self.memory.val().dithers {
                        self.channels.next.green =
                            self.channels.val().green.replace_bit(2, self.twelve.val().get_bit(7));
                        self.channels.next.blue = bit_cast::<6, 4>(self.twelve.val().get_bits::<4>(0)) << 2;
                    }
                }
                2 => {
                    self.storing.d.next = self.written.q.val().any();
                    if !self.written.q.val().any() {
                        self.written.d.next = 1.into();
                    }
                    self.channels.next.red = self.sixteen.val().get_bits::<6>(10) & 0x3E;
                    self.channels.next.green = self.sixteen.val().get_bits::<7>(4) & 0x7E;
                    self.channels.next.blue = self.sixteen.val().get_bits::<6>(0) << 1;
                    if self.memory.val().dithers {
                        self.channels.next.fraction = 2.into();
                    }
                }
                _ => {
                    self.storing.d.next = self.written.q.val() == 2;
                    if self.written.q.val() != 2 {
                        self.written.d.next = self.written.q.val() + 1;
                    }
                    self.channels.next.red = self.two_back.q.val();
                    self.channels.next.green = self.one_back.q.val().get_bits::<7>(1);
                    self.channels.next.blue = self.value.val().get_bits::<6>(2);
                    if self.memory.val().dithers {
                        self.channels.next.fraction = 3.into();
                    }
                }
            }
        }
        self.fine.d.next = self.channels.val();

        // Mirrored, a column that does not exist becomes another.
        self.x.d.next = bit_cast::<8, 7>(self.memory.val().column);
        if self.memory.val().mirror_x {
            self.x.d.next = bits::<8>(97) - bit_cast::<8, 7>(self.memory.val().column);
        }
        self.y.d.next = bit_cast::<8, 7>(self.memory.val().row);
        self.threshold.next =
            bit_cast::<2, 8>(self.y.q.val()).replace_bit(1, self.x.q.val().get_bit(0) != self.y.q.val().get_bit(0));
        for i in 0..3 {
            self.dithers[i].fraction.next = self.fine.q.val().fraction;
            self.dithers[i].threshold.next = self.threshold.val();
        }
        self.dithers[0].value.next = bit_cast::<7, 6>(self.fine.q.val().red);
        self.dithers[0].top.next = bit_cast::<2, 6>(self.fine.q.val().red >> 4);
        self.dithers[1].value.next = self.fine.q.val().green;
        self.dithers[1].top.next = bit_cast::<2, 7>(self.fine.q.val().green >> 5);
        self.dithers[2].value.next = bit_cast::<7, 6>(self.fine.q.val().blue);
        self.dithers[2].top.next = bit_cast::<2, 6>(self.fine.q.val().blue >> 4);
        self.dithered_color.next.red = bit_cast::<4, 5>(self.dithers[0].level.val());
        self.dithered_color.next.green = self.dithers[1].level.val().get_bits::<4>(1);
        self.dithered_color.next.green_low = self.dithers[1].level.val().get_bit(0);
        self.dithered_color.next.blue = bit_cast::<4, 5>(self.dithers[2].level.val());
        self.request.next.write = self.storing.q.val();
        self.request.next.x = self.x.q.val();
        self.request.next.y = self.y.q.val();
        self.request.next.color = self.dithered_color.val();

        self.trail.d.next = (self.trail.q.val() << 1).replace_bit(0, self.is_dithered.val());
        self.request.next.read = self.trail.q.val().get_bit(2);
        if self.trail.q.val().get_bit(4) {
            self.ahead.d.next = self.color.val();
        }

        // By now `half_read` is high if the pixel's first byte is being fetched.
        self.was_read.d.next = self.is_read.val();
        self.advance.next = self.storing.q.val()
            || (self.was_read.q.val() && !self.half_read.q.val() && !self.memory.val().cursor_mode);
        if self.reset.val() {
            self.fetched.d.next = 0.into();
        } else if self.was_read.q.val() && self.half_read.q.val() {
            self.fetched.d.next =
                (bit_cast::<8, 4>(self.ahead.q.val().red) << 4) | bit_cast::<8, 4>(self.ahead.q.val().green);
        } else if self.was_read.q.val() {
            self.fetched.d.next =
                (bit_cast::<8, 4>(self.ahead.q.val().blue) << 3).replace_bit(7, self.ahead.q.val().green_low);
        }
        self.latch.next = self.fetched.q.val();
    }
}
