//! The host's access to the RAM: its address, the two colour formats and the look-up table (sections 8.1, 9.4 and 9.5).

use rust_hdl::prelude::*;

use super::settings::{Actions, DataOrder};
use crate::ram::{Color, Limits, PixelRequest, Window};

#[derive(LogicBlock, Fields, Default)]
pub struct HostMemory {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// At most one in three cycles.
    pub actions: Signal<In, Actions>,
    pub order: Signal<In, DataOrder>,
    pub limits: Signal<In, Limits>,
    /// Registered.
    pub request: Signal<Out, PixelRequest>,
    /// The RAM's answer to `request`.
    pub color: Signal<In, Color>,
    /// What the next data read gives; five cycles after the read before it.
    pub latch: Signal<Out, Bits<8>>,
    window: Window,
    column: DFF<Bits<8>>,
    page: DFF<Bits<8>>,
    /// The bytes of this pair so far.
    done: DFF<Bits<2>>,
    /// The last byte that was written, or the blue that was last fetched.
    previous: DFF<Bits<8>>,
    reds: [DFF<Bits<4>>; 8],
    greens: [DFF<Bits<4>>; 8],
    blues: [DFF<Bits<4>>; 4],
    asked: DFF<PixelRequest>,
    /// A read on its way through the RAM, and its answer.
    underway: DFF<Bits<3>>,
    answer: DFF<Color>,
    fetched: DFF<Bits<8>>,
    value: Signal<Local, Bits<8>>,
    entry: Signal<Local, Bits<5>>,
    x: Signal<Local, Bits<9>>,
    host_color: Signal<Local, Color>,
}

impl Logic for HostMemory {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, column, page, done, previous, asked, underway, answer, fetched);
        clock!(self, clock, window);
        self.value.next = self.actions.val().value;
        self.window.limits.next = self.limits.val();
        self.window.rows_first.next = self.order.val().pages_first;
        self.window.upwards.next = false;
        self.window.wraps.next = true;
        self.window.column.next = self.column.q.val();
        self.window.row.next = self.page.q.val();
        // Only 5C and 5D need the window's start, and every other opcode ends the transfer.
        if self.actions.val().opcode {
            self.column.d.next = self.limits.val().first_column;
            self.page.d.next = self.limits.val().first_row;
            self.done.d.next = 0.into();
        } else if self.actions.val().write_ram || self.actions.val().read_ram {
            self.done.d.next = self.done.q.val() + 1;
            if !self.order.val().in_pairs || (self.done.q.val() == 2) {
                self.done.d.next = 0.into();
                self.column.d.next = self.window.next_column.val();
                self.page.d.next = self.window.next_row.val();
            }
        }

        // A write needs the second pixel with the third byte, a read with the second.
        self.x.next = bit_cast::<9, 8>(self.column.q.val());
        if self.order.val().in_pairs {
            self.x.next = (self.x.val() << 1)
                .replace_bit(0, (self.done.q.val() == 2) || (self.actions.val().read_ram && (self.done.q.val() == 1)));
        }
        self.asked.d.next.x = bit_cast::<8, 9>(self.x.val());
        if self.x.val() >= 98 {
            self.asked.d.next.x = 0xFF.into();
        } else if self.order.val().mirror_x {
            self.asked.d.next.x = bits::<8>(97) - bit_cast::<8, 9>(self.x.val());
        }
        // Mirrored, a page that does not exist becomes another.
        self.asked.d.next.y = self.page.q.val();
        if self.order.val().mirror_y {
            self.asked.d.next.y = bits::<8>(67) - self.page.q.val();
        }

        self.host_color.next.red = 0.into();
        self.host_color.next.green = 0.into();
        self.host_color.next.blue = 0.into();
        self.host_color.next.green_low = false;
        self.entry.next = self.actions.val().index;
        for i in 0..8 {
            self.reds[i].clock.next = self.clock.val();
            self.greens[i].clock.next = self.clock.val();
            self.reds[i].d.next = self.reds[i].q.val();
            self.greens[i].d.next = self.greens[i].q.val();
            if self.actions.val().write_color_table && ((self.entry.val() & 0x17).index() == i) {
                if self.entry.val().get_bit(3) {
                    self.greens[i].d.next = bit_cast::<4, 8>(self.value.val());
                } else {
                    self.reds[i].d.next = bit_cast::<4, 8>(self.value.val());
                }
            }
            if self.value.val().get_bits::<3>(5).index() == i {
                self.host_color.next.red = self.host_color.val().red | self.reds[i].q.val();
            }
            if self.value.val().get_bits::<3>(2).index() == i {
                self.host_color.next.green = self.host_color.val().green | self.greens[i].q.val();
            }
        }
        for i in 0..4 {
            self.blues[i].clock.next = self.clock.val();
            self.blues[i].d.next = self.blues[i].q.val();
            if self.actions.val().write_color_table && ((self.entry.val() ^ 0x10).index() == i) {
                self.blues[i].d.next = bit_cast::<4, 8>(self.value.val());
            }
            if (self.value.val() & 3).index() == i {
                self.host_color.next.blue = self.host_color.val().blue | self.blues[i].q.val();
            }
        }
        if self.actions.val().write_ram {
            self.previous.d.next = self.value.val();
        }
        if self.done.q.val() == 1 {
            self.host_color.next.red = self.previous.q.val().get_bits::<4>(4);
            self.host_color.next.green = self.previous.q.val().get_bits::<4>(0);
            self.host_color.next.blue = self.value.val().get_bits::<4>(4);
        } else if self.done.q.val() == 2 {
            self.host_color.next.red = self.previous.q.val().get_bits::<4>(0);
            self.host_color.next.green = self.value.val().get_bits::<4>(4);
            self.host_color.next.blue = self.value.val().get_bits::<4>(0);
        }
        self.asked.d.next.color = self.host_color.val();
        self.asked.d.next.write =
            self.actions.val().write_ram && (!self.order.val().in_pairs || self.done.q.val().any());
        self.asked.d.next.read = self.actions.val().read_ram;
        self.request.next = self.asked.q.val();

        // By now `done` counts the byte that is being fetched.
        self.underway.d.next = (self.underway.q.val() << 1).replace_bit(0, self.asked.q.val().read);
        self.answer.d.next = self.color.val();
        if self.reset.val() {
            self.fetched.d.next = 0.into();
        } else if self.underway.q.val().get_bit(2) {
            self.previous.d.next = bit_cast::<8, 4>(self.answer.q.val().blue);
            if !self.order.val().in_pairs {
                self.fetched.d.next = (bit_cast::<8, 4>(self.answer.q.val().red & 0x0E) << 4)
                    | (bit_cast::<8, 4>(self.answer.q.val().green & 0x0E) << 1)
                    | (bit_cast::<8, 4>(self.answer.q.val().blue) >> 2);
            } else if self.done.q.val() == 1 {
                self.fetched.d.next =
                    (bit_cast::<8, 4>(self.answer.q.val().red) << 4) | bit_cast::<8, 4>(self.answer.q.val().green);
            } else if self.done.q.val() == 2 {
                self.fetched.d.next = (self.previous.q.val() << 4) | bit_cast::<8, 4>(self.answer.q.val().red);
            } else {
                self.fetched.d.next =
                    (bit_cast::<8, 4>(self.answer.q.val().green) << 4) | bit_cast::<8, 4>(self.answer.q.val().blue);
            }
        }
        self.latch.next = self.fetched.q.val();
    }
}
