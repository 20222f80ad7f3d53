//! From a line's number to its COM and its row of the RAM ("Display data RAM", commands 14 and 29 to 31).

use rust_hdl::prelude::*;

use super::settings::Screen;
use crate::scan::LineDrive;

/// A pipeline that always runs: the COM, its place in the picture, whether that is fixed, and the RAM's row.
#[derive(LogicBlock, Fields, Default)]
pub struct Rows {
    pub clock: Signal<In, Clock>,
    pub screen: Signal<In, Screen>,
    /// The line within the frame.
    pub line: Signal<In, Bits<7>>,
    pub polarity: Signal<In, Bit>,
    /// High in the first cycle of each slot.
    pub start: Signal<In, Bit>,
    /// `start`, once the pipeline has caught up with `line`.
    pub ready: Signal<Out, Bit>,
    /// High from the cycle after `start` through `ready`.
    pub busy: Signal<Out, Bit>,
    /// The mux rate, less one; three cycles behind `screen`.
    pub last_number: Signal<Out, Bits<7>>,
    /// From `ready`.
    pub ram_row: Signal<Out, Bits<8>>,
    pub drive: Signal<Out, LineDrive>,
    delay: DFF<Bits<4>>,
    /// With a narrowed mux rate: the fixed lines before the window and after it, and the window's last line.
    leading: DFF<Bits<7>>,
    trailing: DFF<Bits<7>>,
    window_end: DFF<Bits<7>>,
    frame_end: DFF<Bits<7>>,
    /// The row after the last that scrolls.
    scroll_end: DFF<Bits<8>>,
    /// Below 0 it wraps to a COM that does not exist.
    com: DFF<Bits<8>>,
    position: DFF<Bits<8>>,
    is_fixed: DFF<Bit>,
    scrolled: DFF<Bits<8>>,
    row: DFF<Bits<8>>,
    selected: DFF<Bit>,
    top: Signal<Local, Bits<8>>,
    bottom: Signal<Local, Bits<8>>,
    com_end: Signal<Local, Bits<8>>,
    reached: Signal<Local, Bits<8>>,
    in_window: Signal<Local, Bit>,
}

impl Logic for Rows {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self, clock, delay, leading, trailing, window_end, frame_end, com, position, is_fixed, scrolled, row,
            selected
        );
        clock!(self, clock, scroll_end);
        self.delay.d.next = (self.delay.q.val() << 1).replace_bit(0, self.start.val());
        self.ready.next = self.delay.q.val().get_bit(3);
        self.busy.next = self.delay.q.val().any();
        self.top.next = bit_cast::<8, 4>(self.screen.val().fixed_top) << 1;
        self.bottom.next = bit_cast::<8, 4>(self.screen.val().fixed_bottom) << 1;
        self.com_end.next = bit_cast::<8, 7>(self.screen.val().com_end);

        if !self.screen.val().shows_fixed {
            self.leading.d.next = 0.into();
            self.trailing.d.next = 0.into();
        } else if self.screen.val().mirror_y {
            self.leading.d.next = bit_cast::<7, 8>(self.bottom.val());
            self.trailing.d.next = bit_cast::<7, 8>(self.top.val());
        } else {
            self.leading.d.next = bit_cast::<7, 8>(self.top.val());
            self.trailing.d.next = bit_cast::<7, 8>(self.bottom.val());
        }
        if self.screen.val().partial_end > self.screen.val().partial_start {
            self.window_end.d.next =
                self.leading.q.val() + self.screen.val().partial_end - self.screen.val().partial_start;
        } else {
            self.window_end.d.next = self.leading.q.val();
        }
        if self.screen.val().narrowed {
            self.frame_end.d.next = self.window_end.q.val() + self.trailing.q.val();
        } else {
            self.frame_end.d.next = self.screen.val().com_end;
        }
        self.last_number.next = self.frame_end.q.val();

        if !self.screen.val().narrowed || (self.line.val() < self.leading.q.val()) {
            self.com.d.next = bit_cast::<8, 7>(self.line.val());
        } else if self.line.val() <= self.window_end.q.val() {
            self.com.d.next = bit_cast::<8, 7>(self.line.val()) + bit_cast::<8, 7>(self.screen.val().partial_start)
                - bit_cast::<8, 7>(self.leading.q.val());
        } else {
            self.com.d.next =
                bit_cast::<8, 7>(self.line.val()) + self.com_end.val() - bit_cast::<8, 7>(self.frame_end.q.val());
        }

        if self.screen.val().mirror_y {
            self.position.d.next = self.com_end.val() - self.com.q.val();
        } else {
            self.position.d.next = self.com.q.val();
        }

        self.reached.next = self.position.q.val() + self.bottom.val();
        self.is_fixed.d.next = (self.position.q.val() < self.top.val()) || (self.reached.val() > self.com_end.val());
        self.scrolled.d.next = self.position.q.val() + bit_cast::<8, 7>(self.screen.val().scroll);

        self.scroll_end.d.next = bits::<8>(68) - self.bottom.val();
        if self.is_fixed.q.val() {
            self.row.d.next = self.position.q.val();
        } else if self.scrolled.q.val() >= self.scroll_end.q.val() {
            self.row.d.next = self.scrolled.q.val() - self.scroll_end.q.val() + self.top.val();
        } else {
            self.row.d.next = self.scrolled.q.val();
        }
        self.in_window.next = (self.com.q.val() >= bit_cast::<8, 7>(self.screen.val().partial_start))
            && (self.com.q.val() <= bit_cast::<8, 7>(self.screen.val().partial_end));
        self.selected.d.next = (self.com.q.val() <= self.com_end.val())
            && (!self.screen.val().partial
                || self.in_window.val()
                || (self.screen.val().shows_fixed && self.is_fixed.q.val()));

        self.ram_row.next = self.row.q.val();
        self.drive.next.row = bit_cast::<7, 8>(self.com.q.val());
        self.drive.next.selected = self.selected.q.val();
        self.drive.next.first = self.line.val() == 0;
        self.drive.next.polarity = self.polarity.val();
    }
}
