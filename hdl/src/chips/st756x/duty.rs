//! What the duty straps decide: the lines and their pads (table 6), the bias, and the line rate.

use rust_hdl::prelude::*;

use super::PHASE_BITS;
use crate::chips::stn132::Rows;
use crate::time::increment;

/// One row of the table.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Choice {
    /// The lines of a frame, the icon line among them.
    duty: Bits<7>,
    multiplex: Bits<6>,
    gap: Bits<6>,
    first_bias: Bits<4>,
    second_bias: Bits<4>,
    last_phase: Bits<5>,
}

/// The duty and the two biases for SEL3, SEL2 and SEL1, from 000. SEL3 overrides the others.
const CHOICES: [(usize, [usize; 2]); 5] = [(65, [9, 7]), (49, [8, 6]), (33, [6, 5]), (55, [8, 6]), (53, [8, 6])];

/// Combinational.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Duty {
    /// The straps; static.
    pub sel1: Signal<In, Bit>,
    pub sel2: Signal<In, Bit>,
    pub sel3: Signal<In, Bit>,
    /// A3h is in force.
    pub second_bias: Signal<In, Bit>,
    /// The lines of a frame, the icon line among them.
    pub duty: Signal<Out, Bits<7>>,
    pub rows: Signal<Out, Rows>,
    /// The bias ratio's denominator.
    pub bias: Signal<Out, Bits<4>>,
    /// The oscillator's step, and its periods in a line less one.
    pub increment: Signal<Out, Bits<PHASE_BITS>>,
    pub last_phase: Signal<Out, Bits<5>>,
    choices: ROM<Choice, 3>,
    increments: ROM<Bits<PHASE_BITS>, 3>,
    straps: Signal<Local, Bits<3>>,
}

impl Duty {
    /// `oscillator` gives the frequency and the periods in a line, for a duty.
    pub fn new(oscillator: fn(usize) -> (f64, usize), clock_hz: u64) -> Self {
        let table = || (0..8_usize).map(|straps| (straps.to_bits(), CHOICES[straps.min(4)]));
        let choice = |(duty, [first_bias, second_bias]): (usize, [usize; 2])| Choice {
            duty: duty.to_bits(),
            multiplex: (duty - 2).to_bits(),
            gap: (65 - duty).to_bits(),
            first_bias: first_bias.to_bits(),
            second_bias: second_bias.to_bits(),
            last_phase: (oscillator(duty).1 - 1).to_bits(),
        };
        let step = |duty| increment(oscillator(duty).0, clock_hz as f64);
        with_defaults!(Duty {
            choices: ROM::new(table().map(|(straps, row)| (straps, choice(row))).collect()),
            increments: ROM::new(table().map(|(straps, (duty, _))| (straps, step(duty))).collect()),
        })
    }
}

impl Logic for Duty {
    #[hdl_gen]
    fn update(&mut self) {
        self.straps.next = bit_cast::<3, 1>(self.sel1.val().into());
        self.straps.next = self.straps.val().replace_bit(1, self.sel2.val());
        self.straps.next = self.straps.val().replace_bit(2, self.sel3.val());
        self.choices.address.next = self.straps.val();
        self.increments.address.next = self.straps.val();

        self.duty.next = self.choices.data.val().duty;
        self.increment.next = self.increments.data.val();
        self.last_phase.next = self.choices.data.val().last_phase;
        self.bias.next = self.choices.data.val().first_bias;
        if self.second_bias.val() {
            self.bias.next = self.choices.data.val().second_bias;
        }
        self.rows.next.multiplex = self.choices.data.val().multiplex;
        self.rows.next.top = 0.into();
        self.rows.next.gap = self.choices.data.val().gap;
        self.rows.next.only_icons = false;
        self.rows.next.blinking_pages = 0.into();
        self.rows.next.pages_hidden = false;
    }
}
