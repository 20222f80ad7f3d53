//! The view: a second scanner, and the mean that the palette gives each of the four levels.

use rust_hdl::prelude::*;

use super::palette::Palette;
use super::scanner::{LATENCY, Scanner};
use super::settings::{Basic, Lasting, Orders};
use super::{SEGS, STEPS};
use crate::output::view::{Ask, RowFinder, Sight};
use crate::scan::Pwm;

/// A slot of a frame at a level; the slot counts fastest.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Turn {
    slot: Bits<4>,
    frame: Bits<2>,
    level: Bits<2>,
}

/// Runs a modulator through every slot of every frame of each level, over and over, and adds up the time on.
#[derive(LogicBlock, Fields, WithDefaults)]
struct Means {
    pub clock: Signal<In, Clock>,
    pub basic: Signal<In, Basic>,
    pub orders: Signal<In, Orders>,
    pub last_slot: Signal<In, Bits<5>>,
    pub level: Signal<In, Bits<2>>,
    /// Of 256, for `level`; combinational. It follows a change of the palette within 320 cycles.
    pub share: Signal<Out, Bits<9>>,
    palette: Palette,
    pwm: Pwm,
    /// What one slot adds, in 1/256 of a step of `share`.
    weights: ROM<Bits<17>, 3>,
    count: DFF<Bits<8>>,
    turn: DFF<Turn>,
    sum: DFF<Bits<17>>,
    shares: [DFF<Bits<9>>; 4],
}

impl Default for Means {
    fn default() -> Self {
        let weight = |code: usize| 65536.0 / (STEPS[code % 4] * if code < 4 { 4.0 } else { 3.0 });
        with_defaults!(Means {
            weights: ROM::new((0..8).map(|code| (code.to_bits(), bits(weight(code).round() as u64))).collect()),
        })
    }
}

impl Logic for Means {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, palette);
        dff_setup!(self, clock, count, turn, sum);
        self.count.d.next = self.count.q.val() + 1;
        self.palette.orders.next = self.orders.val();
        self.palette.frame.next = self.count.q.val().get_bits::<2>(4);
        self.palette.level.next = self.count.q.val().get_bits::<2>(6);
        self.turn.d.next.slot = self.count.q.val().get_bits::<4>(0);
        self.turn.d.next.frame = self.count.q.val().get_bits::<2>(4);
        self.turn.d.next.level = self.count.q.val().get_bits::<2>(6);

        self.pwm.slot.next = bit_cast::<5, 4>(self.turn.q.val().slot);
        self.pwm.slots.next = self.last_slot.val() + 1;
        self.pwm.width.next = bit_cast::<5, 4>(self.palette.width.val());
        self.weights.address.next =
            bit_cast::<3, 2>(self.basic.val().pwm).replace_bit(2, self.basic.val().three_frames);
        if self.pwm.on.val() && !(self.basic.val().three_frames && (self.turn.q.val().frame == 3)) {
            self.sum.d.next = self.sum.q.val() + self.weights.data.val();
        }

        // No line has a sixteenth slot, so the sum is whole by then. The next one starts at a half, which rounds it.
        self.share.next = 0.into();
        for i in 0..4 {
            self.shares[i].clock.next = self.clock.val();
            self.shares[i].d.next = self.shares[i].q.val();
            if (self.turn.q.val().slot == 15)
                && (self.turn.q.val().frame == 3)
                && (self.turn.q.val().level.index() == i)
            {
                self.shares[i].d.next = self.sum.q.val().get_bits::<9>(8);
                self.sum.d.next = 128.into();
            }
            if self.level.val().index() == i {
                self.share.next = self.shares[i].q.val();
            }
        }
    }
}

#[derive(LogicBlock, Fields, Default)]
pub struct Viewer {
    pub clock: Signal<In, Clock>,
    pub ask: Signal<In, Ask>,
    pub sight: Signal<Out, Sight>,
    /// High while the display is off.
    pub blank: Signal<In, Bit>,
    pub settled: Signal<In, Bit>,
    /// High while the RAM is not to be had.
    pub stall: Signal<In, Bit>,
    pub basic: Signal<In, Basic>,
    pub lasting: Signal<In, Lasting>,
    pub orders: Signal<In, Orders>,
    pub narrow: Signal<In, Bit>,
    /// To the RAM, as the scanner's.
    pub fetch: Signal<Out, Bit>,
    pub ram_line: Signal<Out, Bits<6>>,
    pub icon: Signal<Out, Bit>,
    pub column: Signal<Out, Bits<8>>,
    pub stored: Signal<In, Bits<2>>,
    pub exists: Signal<In, Bit>,
    finder: RowFinder<SEGS, LATENCY>,
    scanner: Scanner,
    means: Means,
    share: DFF<Bits<9>>,
}

impl Logic for Viewer {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, finder, scanner, means, share);
        self.finder.ask.next = self.ask.val();
        self.finder.blank.next = self.blank.val();
        self.finder.settled.next = self.settled.val();
        self.finder.stall.next = self.stall.val();
        self.sight.next = self.finder.sight.val();

        self.scanner.basic.next = self.basic.val();
        self.scanner.lasting.next = self.lasting.val();
        self.scanner.narrow.next = self.narrow.val();
        self.scanner.line.next = self.finder.line.val();
        self.scanner.slot.next = 0.into();
        self.scanner.polarity.next = false;
        self.scanner.start.next = self.finder.start.val();
        self.scanner.fetch.next = self.finder.fetch.val();
        self.scanner.stored.next = self.stored.val();
        self.scanner.exists.next = self.exists.val();
        self.scanner.width.next = 0.into();
        self.finder.drive.next = self.scanner.drive.val();
        self.finder.last_line.next = self.scanner.last_line.val();
        self.fetch.next = self.finder.fetch.val();
        self.ram_line.next = self.scanner.ram_line.val();
        self.icon.next = self.scanner.icon.val();
        self.column.next = self.scanner.column.val();

        self.means.basic.next = self.basic.val();
        self.means.orders.next = self.orders.val();
        self.means.last_slot.next = self.scanner.last_slot.val();
        self.means.level.next = self.scanner.level.val();
        self.share.d.next = 0.into();
        if self.exists.val() {
            self.share.d.next = self.means.share.val();
        }
        self.finder.share.next = self.share.q.val();
    }
}
