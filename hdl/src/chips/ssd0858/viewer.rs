//! The view: a second scanner, and the mean that the palette gives each of the four levels.

use rust_hdl::prelude::*;

use super::oscillator::SLOTS;
use super::palette::Palette;
use super::scanner::Scanner;
use super::settings::{Actions, Basic, Persistent};
use crate::output::reads::PagedRead;
use crate::output::view::{ViewAnswer, ViewStep};
use crate::scan::Pwm;

/// A slot of a frame at a level; the slot counts fastest.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Position {
    slot: Bits<4>,
    frame: Bits<2>,
    level: Bits<2>,
}

/// Runs a modulator through every slot of every frame of each level, over and over, and adds up the time on.
#[derive(LogicBlock, Fields, WithDefaults)]
struct LevelAverages {
    pub clock: Signal<In, Clock>,
    pub basic: Signal<In, Basic>,
    pub actions: Signal<In, Actions>,
    pub last_slot: Signal<In, Bits<5>>,
    pub level: Signal<In, Bits<2>>,
    /// The part of the time on, from 0 to 256, for `level`; combinational. It follows a change of the palette within 320 cycles.
    pub on_time: Signal<Out, Bits<9>>,
    palette: Palette,
    pwm: Pwm,
    /// What one slot adds, in 1/256 of a step of `on_time`.
    weights: ROM<Bits<17>, 3>,
    count: DFF<Bits<8>>,
    position: DFF<Position>,
    sum: DFF<Bits<17>>,
    on_times: [DFF<Bits<9>>; 4],
}

impl Default for LevelAverages {
    fn default() -> Self {
        let weight = |code: usize| 65536.0 / (SLOTS[code % 4] * if code < 4 { 4.0 } else { 3.0 });
        with_defaults!(LevelAverages {
            weights: ROM::new((0..8).map(|code| (code.to_bits(), bits(weight(code).round() as u64))).collect()),
        })
    }
}

impl Logic for LevelAverages {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, palette);
        dff_setup!(self, clock, count, position, sum);
        self.count.d.next = self.count.q.val() + 1;
        self.palette.actions.next = self.actions.val();
        self.palette.frame.next = self.count.q.val().get_bits::<2>(4);
        self.palette.level.next = self.count.q.val().get_bits::<2>(6);
        self.position.d.next.slot = self.count.q.val().get_bits::<4>(0);
        self.position.d.next.frame = self.count.q.val().get_bits::<2>(4);
        self.position.d.next.level = self.count.q.val().get_bits::<2>(6);

        self.pwm.slot.next = bit_cast::<5, 4>(self.position.q.val().slot);
        self.pwm.slots.next = self.last_slot.val() + 1;
        self.pwm.width.next = bit_cast::<5, 4>(self.palette.width.val());
        self.weights.address.next =
            bit_cast::<3, 2>(self.basic.val().pwm).replace_bit(2, self.basic.val().three_frames);
        if self.pwm.on.val() && !(self.basic.val().three_frames && (self.position.q.val().frame == 3)) {
            self.sum.d.next = self.sum.q.val() + self.weights.data.val();
        }

        // No line has a sixteenth slot, so the sum is whole by then. The next one starts at a half, which rounds it.
        self.on_time.next = 0.into();
        for i in 0..4 {
            self.on_times[i].clock.next = self.clock.val();
            self.on_times[i].d.next = self.on_times[i].q.val();
            if (self.position.q.val().slot == 15)
                && (self.position.q.val().frame == 3)
                && (self.position.q.val().level.index() == i)
            {
                self.on_times[i].d.next = self.sum.q.val().get_bits::<9>(8);
                self.sum.d.next = 128.into();
            }
            if self.level.val().index() == i {
                self.on_time.next = self.on_times[i].q.val();
            }
        }
    }
}

#[derive(LogicBlock, Fields, Default)]
pub struct Viewer {
    pub clock: Signal<In, Clock>,
    pub step: Signal<In, ViewStep>,
    pub answer: Signal<Out, ViewAnswer>,
    pub read: Signal<Out, PagedRead>,
    /// The other inputs are the same as the scanner's.
    pub basic: Signal<In, Basic>,
    pub persistent: Signal<In, Persistent>,
    pub actions: Signal<In, Actions>,
    pub narrow: Signal<In, Bit>,
    pub stored: Signal<In, Bits<2>>,
    pub exists: Signal<In, Bit>,
    scanner: Scanner,
    averages: LevelAverages,
    on_time: DFF<Bits<9>>,
}

impl Logic for Viewer {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, scanner, averages, on_time);
        self.scanner.basic.next = self.basic.val();
        self.scanner.persistent.next = self.persistent.val();
        self.scanner.narrow.next = self.narrow.val();
        self.scanner.stored.next = self.stored.val();
        self.scanner.exists.next = self.exists.val();
        self.scanner.line.next = self.step.val().line;
        self.scanner.start.next = self.step.val().start;
        self.scanner.fetch.next = self.step.val().fetch;
        self.scanner.polarity.next = false;
        self.scanner.slot.next = 0.into();
        self.scanner.width.next = 0.into();
        self.read.next = self.scanner.read.val();
        self.answer.next.row = self.scanner.drive.val().row;
        self.answer.next.selected = self.scanner.drive.val().selected;
        self.answer.next.last_line = self.scanner.last_line.val();

        self.averages.basic.next = self.basic.val();
        self.averages.actions.next = self.actions.val();
        self.averages.last_slot.next = self.scanner.format.val().last_slot;
        self.averages.level.next = self.scanner.level.val();
        self.on_time.d.next = 0.into();
        if self.exists.val() {
            self.on_time.d.next = self.averages.on_time.val();
        }
        self.answer.next.on_time = self.on_time.q.val();
    }
}
