//! Finds the last waveform set in the OTP whose temperature range and display mode fit.

use rust_hdl::prelude::*;

use super::stage::Stage;

/// Takes eight cycles for a set: it asks for the mode's byte of 37h and the range's three, and then compares.
#[derive(LogicBlock)]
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
    /// High from the cycle after `start` until the last set has been tried.
    pub working: Signal<Out, Bit>,
    /// From the end of a search to the next: whether a set fits, and where it is in the store.
    pub found: Signal<Out, Bit>,
    pub found_set: Signal<Out, Bits<13>>,
    running: DFF<Bit>,
    beat: DFF<Bits<3>>,
    set: DFF<Bits<6>>,
    set_address: DFF<Bits<13>>,
    range_address: DFF<Bits<9>>,
    previous: DFF<Bits<8>>,
    fits: DFF<Bit>,
    any: DFF<Bit>,
    best: DFF<Bits<13>>,
    last_set: Constant<Bits<6>>,
    place: Signal<Local, Bits<3>>,
    /// These three have their sign bits inverted, so that they compare as unsigned numbers.
    now: Signal<Local, Bits<12>>,
    low: Signal<Local, Bits<12>>,
    high: Signal<Local, Bits<12>>,
}

impl Search {
    pub fn new(sets: usize) -> Self {
        Search {
            clock: Default::default(),
            reset: Default::default(),
            stage: Default::default(),
            start: Default::default(),
            temperature: Default::default(),
            mode_2: Default::default(),
            stored: Default::default(),
            address: Default::default(),
            working: Default::default(),
            found: Default::default(),
            found_set: Default::default(),
            running: Default::default(),
            beat: Default::default(),
            set: Default::default(),
            set_address: Default::default(),
            range_address: Default::default(),
            previous: Default::default(),
            fits: Default::default(),
            any: Default::default(),
            best: Default::default(),
            last_set: Constant::new((sets - 1).to_bits()),
            place: Default::default(),
            now: Default::default(),
            low: Default::default(),
            high: Default::default(),
        }
    }
}

impl Logic for Search {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, running, beat, set, set_address, range_address, previous, fits, any, best);
        self.previous.d.next = self.stored.val();
        self.place.next = self.set.q.val().get_bits::<3>(0);
        self.now.next = self.temperature.val() ^ 0x800;
        self.low.next =
            ((bit_cast::<12, 8>(self.stored.val()) << 8) | bit_cast::<12, 8>(self.previous.q.val())) ^ 0x800;
        self.high.next =
            ((bit_cast::<12, 8>(self.stored.val()) << 4) | (bit_cast::<12, 8>(self.previous.q.val()) >> 4)) ^ 0x800;

        self.address.next = bit_cast::<13, 9>(self.range_address.q.val());
        self.beat.d.next = self.beat.q.val() + 1;
        if (self.beat.q.val() >= 1) && (self.beat.q.val() <= 3) {
            self.range_address.d.next = self.range_address.q.val() + 1;
        }
        match self.beat.q.val().index() {
            0 => self.address.next = bit_cast::<13, 3>(self.set.q.val().get_bits::<3>(3)) + 161,
            2 => self.fits.d.next = self.stored.val().get_bit(self.place.val().index()) == self.mode_2.val(),
            4 => self.fits.d.next = self.fits.q.val() && (self.low.val() < self.now.val()),
            5 => self.fits.d.next = self.fits.q.val() && (self.now.val() <= self.high.val()),
            7 => {
                if self.fits.q.val() {
                    self.any.d.next = true;
                    self.best.d.next = self.set_address.q.val();
                }
                self.set.d.next = self.set.q.val() + 1;
                self.set_address.d.next = self.set_address.q.val() + 159;
                self.running.d.next = self.set.q.val() != self.last_set.val();
            }
            _ => {}
        }

        if !self.running.q.val() {
            self.beat.d.next = 0.into();
            self.set.d.next = 0.into();
            self.set_address.d.next = 336.into();
            self.range_address.d.next = 224.into();
            if self.start.val() && (self.stage.val() == Stage::Search) {
                self.running.d.next = true;
                self.any.d.next = false;
            }
        }
        if self.reset.val() {
            self.running.d.next = false;
        }
        self.working.next = self.running.q.val();
        self.found.next = self.any.q.val();
        self.found_set.next = self.best.q.val();
    }
}
