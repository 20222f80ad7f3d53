//! Two rows of the picture, from which any pixel can be had in every cycle.

use rust_hdl::prelude::*;

use super::GlassWiring;
use crate::core::{GlassKind, Panel};
use crate::ports::view::{RowPixels, RowRequest};
use crate::ram::TwoPortMemory;

/// The cycles from a pixel's place to its colour.
pub const PIXEL_LATENCY: usize = 3;

/// The most cycles that a row of `panel` takes to fetch while the panel port rests. The view looks at each line for eight
/// cycles, and a host at full speed leaves it every second cycle of the RAM.
pub fn row_cycles(panel: Panel) -> usize {
    8 * panel.coms + 2 * panel.segs + 16
}

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Fetch {
    Idle,
    Asking,
    Receiving,
}

/// What one half of the buffer holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Half {
    row: Bits<7>,
    is_filled: Bit,
}

/// One half holds the row `y`. The other gets the row below it meanwhile, and after the last row the first.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct RowBuffer {
    pub clock: Signal<In, Clock>,
    /// A pixel, from the top left.
    pub x: Signal<In, Bits<8>>,
    pub y: Signal<In, Bits<8>>,
    /// While high, both rows are fetched again and again. Otherwise each is fetched once.
    pub refresh: Signal<In, Bit>,
    /// Three cycles after `x` and `y`: low if the row has not come yet.
    pub valid: Signal<Out, Bit>,
    /// With `valid`: red in the high byte and blue in the low. It is 0 outside the picture, and while `valid` is low.
    pub color: Signal<Out, Bits<24>>,
    /// High while the core's view can be asked.
    pub view_is_free: Signal<In, Bit>,
    /// To and from the view.
    pub request: Signal<Out, RowRequest>,
    pub pixels: Signal<In, RowPixels>,
    /// The electrode of each column and each row; no element where they are in pin order.
    segs: Vec<ROM<Bits<8>, 8>>,
    coms: Vec<ROM<Bits<7>, 7>>,
    /// One for each segment of a pixel.
    channels: Vec<TwoPortMemory<9, 8>>,
    /// The pixel, a cycle later; and the row below it.
    seg: DFF<Bits<8>>,
    row: DFF<Bits<7>>,
    next_row: DFF<Bits<7>>,
    is_inside: DFF<Bit>,
    /// Another cycle later.
    is_known: DFF<Bit>,
    is_shown: DFF<Bit>,
    /// A memory gives nothing for a word that is being written, so that byte is kept here, with a bit for its channel.
    overtaken: DFF<Bits<3>>,
    overtaking: DFF<Bits<8>>,
    /// And the third.
    shown_valid: DFF<Bit>,
    shown: DFF<Bits<24>>,
    low_half: DFF<Half>,
    high_half: DFF<Half>,
    fetch: DFF<Fetch>,
    fills_high_half: DFF<Bit>,
    fetched_row: DFF<Bits<7>>,
    column: DFF<Bits<8>>,
    /// A bit for the channel that comes next; 0 stands for the first.
    channel: DFF<Bits<3>>,
    columns: Constant<Bits<8>>,
    last_row: Constant<Bits<8>>,
    is_color: Constant<Bit>,
    is_blue_first: Constant<Bit>,
    /// The bits in which a shade differs from the view's byte.
    inversion: Constant<Bits<8>>,
    resting_shade: Constant<Bits<8>>,
    in_low_half: Signal<Local, Bit>,
    in_high_half: Signal<Local, Bit>,
    next_in_low_half: Signal<Local, Bit>,
    next_in_high_half: Signal<Local, Bit>,
    takes_byte: Signal<Local, Bit>,
    shade: Signal<Local, Bits<8>>,
    read_address: Signal<Local, Bits<9>>,
    write_address: Signal<Local, Bits<9>>,
    stored: [Signal<Local, Bits<8>>; 3],
}

/// The table for `electrodes`, unless each is at its own place.
fn table<const N: usize>(electrodes: &[usize]) -> Vec<ROM<Bits<N>, N>> {
    let entries = || electrodes.iter().enumerate().map(|(place, electrode)| (place.to_bits(), electrode.to_bits()));
    Vec::from_iter(entries().any(|(place, electrode)| place != electrode).then(|| ROM::new(entries().collect())))
}

impl RowBuffer {
    pub fn new(panel: Panel, glass: &GlassWiring) -> Self {
        let byte = |is_high: bool| Constant::new(bits(if is_high { 0xFF } else { 0 }));
        // A gray LCD's pixel is dark where it is on.
        let darkens = panel.kind == GlassKind::Stn && panel.channels == 1;
        with_defaults!(RowBuffer {
            segs: table(&glass.columns),
            coms: table(&glass.rows),
            channels: (0..panel.channels).map(|_| TwoPortMemory::new(512)).collect(),
            columns: Constant::new(glass.columns.len().to_bits()),
            last_row: Constant::new((glass.rows.len() - 1).to_bits()),
            is_color: Constant::new(panel.channels == 3),
            is_blue_first: Constant::new(glass.is_blue_first),
            inversion: byte(darkens != glass.is_negative),
            resting_shade: byte(glass.rests_white),
        })
    }
}

impl Logic for RowBuffer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, seg, row, next_row, is_inside, is_known, is_shown, overtaken, overtaking, shown_valid);
        dff_setup!(self, clock, shown, low_half, high_half, fetch, fills_high_half, fetched_row, column, channel);

        // The first cycle: the electrodes. A row outside the picture leaves the buffer as it is.
        self.seg.d.next = self.x.val();
        for i in 0..self.segs.len() {
            self.segs[i].address.next = self.x.val();
            self.seg.d.next = self.segs[i].data.val();
        }
        self.is_inside.d.next = (self.x.val() < self.columns.val()) && (self.y.val() <= self.last_row.val());
        if self.y.val() <= self.last_row.val() {
            self.row.d.next = bit_cast::<7, 8>(self.y.val());
            self.next_row.d.next = bit_cast::<7, 8>(self.y.val()) + 1;
            if self.y.val() == self.last_row.val() {
                self.next_row.d.next = 0.into();
            }
        }
        self.in_low_half.next = self.low_half.q.val().is_filled && (self.low_half.q.val().row == self.row.q.val());
        self.in_high_half.next = self.high_half.q.val().is_filled && (self.high_half.q.val().row == self.row.q.val());
        self.next_in_low_half.next =
            self.low_half.q.val().is_filled && (self.low_half.q.val().row == self.next_row.q.val());
        self.next_in_high_half.next =
            self.high_half.q.val().is_filled && (self.high_half.q.val().row == self.next_row.q.val());

        // The fetches.
        self.request.next.start = (self.fetch.q.val() == Fetch::Asking) && self.view_is_free.val();
        self.request.next.row = self.fetched_row.q.val();
        for i in 0..self.coms.len() {
            self.coms[i].address.next = self.fetched_row.q.val();
            self.request.next.row = self.coms[i].data.val();
        }
        self.takes_byte.next =
            (self.fetch.q.val() == Fetch::Receiving) && self.pixels.val().valid && !self.pixels.val().last;
        match self.fetch.q.val() {
            Fetch::Idle => {
                self.fetch.d.next = Fetch::Asking;
                if !self.in_low_half.val() && !self.in_high_half.val() {
                    self.fetched_row.d.next = self.row.q.val();
                    self.fills_high_half.d.next = self.next_in_low_half.val();
                } else if !self.next_in_low_half.val() && !self.next_in_high_half.val() {
                    self.fetched_row.d.next = self.next_row.q.val();
                    self.fills_high_half.d.next = self.in_low_half.val();
                } else if !self.refresh.val() {
                    self.fetch.d.next = Fetch::Idle;
                } else if self.fills_high_half.q.val() {
                    self.fetched_row.d.next = self.low_half.q.val().row;
                    self.fills_high_half.d.next = false;
                } else {
                    self.fetched_row.d.next = self.high_half.q.val().row;
                    self.fills_high_half.d.next = true;
                }
            }
            Fetch::Asking => {
                self.column.d.next = 0.into();
                self.channel.d.next = 1.into();
                if self.view_is_free.val() {
                    self.fetch.d.next = Fetch::Receiving;
                }
            }
            _ => {
                if self.pixels.val().last {
                    self.fetch.d.next = Fetch::Idle;
                }
            }
        }
        if self.fetch.q.val() == Fetch::Receiving {
            // A half that gets its own row again stays in use meanwhile.
            if self.fills_high_half.q.val() {
                self.high_half.d.next.row = self.fetched_row.q.val();
                self.high_half.d.next.is_filled = self.pixels.val().last
                    || (self.high_half.q.val().is_filled && (self.high_half.q.val().row == self.fetched_row.q.val()));
            } else {
                self.low_half.d.next.row = self.fetched_row.q.val();
                self.low_half.d.next.is_filled = self.pixels.val().last
                    || (self.low_half.q.val().is_filled && (self.low_half.q.val().row == self.fetched_row.q.val()));
            }
        }
        if self.takes_byte.val() {
            if self.is_color.val() && !self.channel.q.val().get_bit(2) {
                self.channel.d.next = self.channel.q.val() << 1;
            } else {
                self.channel.d.next = 1.into();
                self.column.d.next = self.column.q.val() + 1;
            }
        }
        self.shade.next = self.pixels.val().value ^ self.inversion.val();
        // No shade of a colour glass has this value, which marks a row that is not driven.
        if self.is_color.val() && (self.pixels.val().value == 1) {
            self.shade.next = self.resting_shade.val();
        }

        // The second cycle: the memories.
        self.read_address.next = bit_cast::<9, 8>(self.seg.q.val()).replace_bit(8, self.in_high_half.val());
        self.write_address.next = bit_cast::<9, 8>(self.column.q.val()).replace_bit(8, self.fills_high_half.q.val());
        self.is_shown.d.next = self.is_inside.q.val() && (self.in_low_half.val() || self.in_high_half.val());
        self.is_known.d.next = !self.is_inside.q.val() || self.in_low_half.val() || self.in_high_half.val();
        self.overtaking.d.next = self.shade.val();
        self.overtaken.d.next = 0.into();
        if self.takes_byte.val() && (self.read_address.val() == self.write_address.val()) {
            self.overtaken.d.next = self.channel.q.val();
        }
        for i in 0..3 {
            self.stored[i].next = 0.into();
        }
        for i in 0..self.channels.len() {
            self.channels[i].clock.next = self.clock.val();
            self.channels[i].read.next = true;
            self.channels[i].read_address.next = self.read_address.val();
            self.channels[i].write.next = self.takes_byte.val() && self.channel.q.val().get_bit(i);
            self.channels[i].write_address.next = self.write_address.val();
            self.channels[i].write_data.next = self.shade.val();
            self.stored[i].next = self.channels[i].read_data.val();
            if self.overtaken.q.val().get_bit(i) {
                self.stored[i].next = self.overtaking.q.val();
            }
        }
        if !self.is_color.val() {
            self.stored[1].next = self.stored[0].val();
            self.stored[2].next = self.stored[0].val();
        }

        // The third cycle: the colour.
        self.shown_valid.d.next = self.is_known.q.val();
        if !self.is_shown.q.val() {
            self.shown.d.next = 0.into();
        } else if self.is_blue_first.val() {
            self.shown.d.next = (bit_cast::<24, 8>(self.stored[2].val()) << 16)
                | (bit_cast::<24, 8>(self.stored[1].val()) << 8)
                | bit_cast::<24, 8>(self.stored[0].val());
        } else {
            self.shown.d.next = (bit_cast::<24, 8>(self.stored[0].val()) << 16)
                | (bit_cast::<24, 8>(self.stored[1].val()) << 8)
                | bit_cast::<24, 8>(self.stored[2].val());
        }
        self.valid.next = self.shown_valid.q.val();
        self.color.next = self.shown.q.val();
    }
}
