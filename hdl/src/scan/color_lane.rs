//! One segment of a colour chip in each cycle, from its pixel through FRC to a pulse (the manual's "Shades and polarity").

use rust_hdl::prelude::*;

use super::Pwm;
use crate::ram::Color;

/// A segment on its way through the pipeline.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Segment {
    /// Which of its pixel's three it is.
    pub channel: Bits<2>,
    /// The low bits of the pixel's x.
    pub x: Bits<2>,
}

/// What holds through a row. Each field is the colour row's input of that name.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct RowSettings {
    pub swaps: Bits<2>,
    pub inverse: Bit,
    pub frame: Bits<4>,
    pub row: Bits<2>,
    pub slot: Bits<5>,
    pub slots: Bits<5>,
}

#[derive(LogicBlock, Fields, Default)]
pub struct ColorLane {
    pub clock: Signal<In, Clock>,
    pub settings: Signal<In, RowSettings>,
    /// A segment, and its pixel.
    pub segment: Signal<In, Segment>,
    pub pixel: Signal<In, Color>,
    /// A cycle later: its level, of 31. Red and blue repeat their bit 2.
    pub level: Signal<Out, Bits<5>>,
    /// For `level`, in the same cycle: its mean width, in sixteenths of a slot.
    pub shade: Signal<In, Bits<8>>,
    /// Another cycle later: whether it is on in this slot.
    pub on: Signal<Out, Bit>,
    chosen: DFF<Bits<5>>,
    chosen_x: DFF<Bits<2>>,
    width: DFF<Bits<4>>,
    pwm: Pwm,
    swaps: Signal<Local, Bits<2>>,
    frame: Signal<Local, Bits<4>>,
    row: Signal<Local, Bits<2>>,
    is_odd: Signal<Local, Bit>,
    outer: Signal<Local, Bits<4>>,
    picked: Signal<Local, Bits<5>>,
    crossed: Signal<Local, Bits<2>>,
    phase: Signal<Local, Bits<4>>,
    sum: Signal<Local, Bits<8>>,
}

impl Logic for ColorLane {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, chosen, chosen_x, width);
        self.swaps.next = self.settings.val().swaps;
        self.frame.next = self.settings.val().frame;
        self.row.next = self.settings.val().row;
        self.chosen_x.d.next = self.segment.val().x;
        self.is_odd.next = (self.segment.val().x & 1).any();
        self.outer.next = self.pixel.val().red;
        if (self.segment.val().channel == 0)
            == ((self.is_odd.val() && self.swaps.val().get_bit(1))
                || (!self.is_odd.val() && self.swaps.val().get_bit(0)))
        {
            self.outer.next = self.pixel.val().blue;
        }
        if self.segment.val().channel == 1 {
            self.picked.next =
                (bit_cast::<5, 4>(self.pixel.val().green) << 1).replace_bit(0, self.pixel.val().green_low);
        } else {
            self.picked.next = (bit_cast::<5, 4>(self.outer.val()) << 1).replace_bit(0, self.outer.val().get_bit(2));
        }
        self.chosen.d.next = self.picked.val();
        if self.settings.val().inverse {
            self.chosen.d.next = !self.picked.val();
        }
        self.level.next = self.chosen.q.val();

        // The frame's number with its bits reversed, xor a 4 x 4 ordered dither, so that neighbours get their longer
        // pulses in different frames.
        self.crossed.next = self.chosen_x.q.val() ^ self.row.val();
        self.phase.next = 0.into();
        self.phase.next = self.phase.val().replace_bit(3, self.frame.val().get_bit(0) != self.crossed.val().get_bit(0));
        self.phase.next = self.phase.val().replace_bit(2, self.frame.val().get_bit(1) != self.row.val().get_bit(0));
        self.phase.next = self.phase.val().replace_bit(1, self.frame.val().get_bit(2) != self.crossed.val().get_bit(1));
        self.phase.next = self.phase.val().replace_bit(0, self.frame.val().get_bit(3) != self.row.val().get_bit(1));
        self.sum.next = self.shade.val() + bit_cast::<8, 4>(self.phase.val());
        self.width.d.next = self.sum.val().get_bits::<4>(4);

        self.pwm.slot.next = self.settings.val().slot;
        self.pwm.slots.next = self.settings.val().slots;
        self.pwm.width.next = bit_cast::<5, 4>(self.width.q.val());
        self.on.next = self.pwm.on.val();
    }
}
