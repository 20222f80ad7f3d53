//! Finds the last waveform set in the OTP whose temperature range and display mode fit.

use rust_hdl::prelude::*;

use super::stage::Stage;
use super::store::SET_BYTES;

/// Goes from the last set to the first, with eight cycles for each: it asks for the mode's byte of 37h and the range's
/// three, and compares the range's two limits with the temperature in turn.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Search {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub stage: Signal<In, Stage>,
    /// High for one cycle as a stage begins.
    pub start: Signal<In, Bit>,
    pub temperature: Signal<In, Bits<12>>,
    pub mode_2: Signal<In, Bit>,
    /// The store's byte, two cycles after `address`.
    pub stored: Signal<In, Bits<8>>,
    pub address: Signal<Out, Bits<13>>,
    /// High from the cycle after `start` until a set fits or none is left.
    pub working: Signal<Out, Bit>,
    /// From the end of a search to the next: whether a set fits, and where it is in the store.
    pub found: Signal<Out, Bit>,
    pub found_set: Signal<Out, Bits<13>>,
    running: DFF<Bit>,
    cycle: DFF<Bits<3>>,
    set: DFF<Bits<6>>,
    set_address: DFF<Bits<13>>,
    range_address: DFF<Bits<9>>,
    /// The mode's byte in cycle 3, the low limit in cycle 5 and the high one in cycle 6.
    limit: DFF<Bits<12>>,
    /// The top half of the last byte.
    nibble: DFF<Bits<4>>,
    /// Whether `limit` was below the temperature a cycle ago.
    was_below: DFF<Bit>,
    fits: DFF<Bit>,
    any: DFF<Bit>,
    last_set: Constant<Bits<6>>,
    last_address: Constant<Bits<13>>,
    last_range: Constant<Bits<9>>,
    range_step: Signal<Local, Bits<9>>,
    place: Signal<Local, Bits<3>>,
    mode_byte: Signal<Local, Bits<8>>,
    /// These two have their sign bits inverted, so that they compare as unsigned numbers.
    measured: Signal<Local, Bits<12>>,
    compared: Signal<Local, Bits<12>>,
    difference: Signal<Local, Bits<13>>,
    is_found: Signal<Local, Bit>,
}

impl Search {
    pub fn new(sets: usize) -> Self {
        with_defaults!(Search {
            last_set: Constant::new((sets - 1).to_bits()),
            last_address: Constant::new((336 + (sets - 1) * SET_BYTES).to_bits()),
            last_range: Constant::new((224 + (sets - 1) * 3).to_bits()),
        })
    }
}

impl Logic for Search {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, running, cycle, set, set_address, range_address, limit, nibble, was_below, fits, any);
        self.place.next = self.set.q.val().get_bits::<3>(0);
        self.measured.next = self.temperature.val() ^ 0x800;
        self.compared.next = self.limit.q.val() ^ 0x800;
        self.difference.next = bit_cast::<13, 12>(self.compared.val()) - bit_cast::<13, 12>(self.measured.val());
        self.was_below.d.next = self.difference.val().get_bit(12);
        self.is_found.next = self.fits.q.val() && !self.was_below.q.val();
        self.mode_byte.next = self.limit.q.val().get_bits::<8>(0);
        self.nibble.d.next = self.stored.val().get_bits::<4>(4);

        // After a range's third byte comes the first of the range before: five back.
        self.range_step.next = 1.into();
        if self.cycle.q.val() == 3 {
            self.range_step.next = 0x1FB.into();
        }
        self.address.next = bit_cast::<13, 9>(self.range_address.q.val());
        self.cycle.d.next = self.cycle.q.val() + 1;
        if (self.cycle.q.val() >= 1) && (self.cycle.q.val() <= 3) {
            self.range_address.d.next = self.range_address.q.val() + self.range_step.val();
        }
        // A range is its two limits of twelve bits, the low one first, from the low end.
        self.limit.d.next = bit_cast::<12, 8>(self.stored.val());
        match self.cycle.q.val().index() {
            0 => self.address.next = bit_cast::<13, 3>(self.set.q.val().get_bits::<3>(3)) + 161,
            3 => self.fits.d.next = self.mode_byte.val().get_bit(self.place.val().index()) == self.mode_2.val(),
            4 => self.limit.d.next = (bit_cast::<12, 8>(self.stored.val()) << 8) | (self.limit.q.val() & 0xFF),
            5 => {
                self.limit.d.next =
                    (bit_cast::<12, 8>(self.stored.val()) << 4) | bit_cast::<12, 4>(self.nibble.q.val());
            }
            6 => self.fits.d.next = self.fits.q.val() && self.was_below.q.val(),
            7 => {
                self.any.d.next = self.is_found.val();
                self.running.d.next = !self.is_found.val() && self.set.q.val().any();
                if !self.is_found.val() {
                    self.set.d.next = self.set.q.val() - 1;
                    self.set_address.d.next = self.set_address.q.val() - 159;
                }
            }
            _ => {}
        }

        if !self.running.q.val() {
            self.cycle.d.next = 0.into();
        }
        if self.start.val() && (self.stage.val() == Stage::Search) {
            self.running.d.next = true;
            self.set.d.next = self.last_set.val();
            self.set_address.d.next = self.last_address.val();
            self.range_address.d.next = self.last_range.val();
        }
        if self.reset.val() {
            self.running.d.next = false;
            self.cycle.d.next = 0.into();
        }
        self.working.next = self.running.q.val();
        self.found.next = self.any.q.val();
        self.found_set.next = self.set_address.q.val();
    }
}
