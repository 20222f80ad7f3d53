//! The oscillator and the display time generator (section 8.3).

use rust_hdl::prelude::*;

use super::settings::Settings;
use crate::cdc::Synchronizer;
use crate::time::PhaseAccumulator;

const PHASE_BITS: usize = 18;
/// An increment of this many units is within 0.15 % of its rate, however it is rounded.
const LEAST_UNITS: f64 = 334.0;
/// The display clocks of a row beside the two periods of D9h: those of the current drive (section 8.6).
const DRIVE_CLOCKS: u64 = 50;

/// Gives a tick every D x K periods of the oscillator or of CL. A row keeps the length that it has as it begins.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct RowClock {
    pub clock: Signal<In, Clock>,
    /// The oscillator stands still while the display is off.
    pub settings: Signal<In, Settings>,
    /// The strap CLS: high for the oscillator, low for `cl`.
    pub cls: Signal<In, Bit>,
    /// The external clock; asynchronous. Each level lasts at least two cycles.
    pub cl: Signal<In, Bit>,
    /// High if the rising edges of `bench_tick` are the ticks; static.
    pub use_bench: Signal<In, Bit>,
    pub bench_tick: Signal<In, Bit>,
    /// Fosc, as a square wave; registered.
    pub wave: Signal<Out, Bit>,
    /// While the display is on, high for one cycle as each row is due. The first is due at once.
    pub tick: Signal<Out, Bit>,
    increments: ROM<Bits<PHASE_BITS>, 4>,
    increment: DFF<Bits<PHASE_BITS>>,
    oscillator: PhaseAccumulator<PHASE_BITS>,
    external: Synchronizer<Bit>,
    was_high: DFF<Bit>,
    /// High for one cycle in each period of CLK.
    source_rose: DFF<Bit>,
    divider: DFF<Bits<4>>,
    divided: DFF<Bits<4>>,
    /// High for one cycle in each period of DCLK.
    display_clock: DFF<Bit>,
    /// The sum of the two periods.
    periods: DFF<Bits<5>>,
    /// Counts the display clocks of the current drive up to 0, and on from there to `periods`.
    count: DFF<Bits<7>>,
    begins: DFF<Bit>,
    bench_was_high: DFF<Bit>,
    first_count: Constant<Bits<7>>,
    source: Signal<Local, Bit>,
    divider_ends: Signal<Local, Bit>,
    both_periods: Signal<Local, Bits<8>>,
}

impl RowClock {
    /// `oscillator_hz` gives Fosc for each code, and is lowest for 0.
    pub fn new(clock_hz: u64, oscillator_hz: fn(usize) -> f64) -> Self {
        let exact = |code| oscillator_hz(code) / clock_hz as f64 * f64::from(1 << PHASE_BITS);
        // The low bits that a slow system clock does not need stay 0, and so are not built.
        let unit = (exact(0) / LEAST_UNITS).log2().floor().max(0.0).exp2();
        let rounded = |code: usize| (code.to_bits(), bits(((exact(code) / unit).round() * unit) as u64));
        with_defaults!(RowClock {
            increments: ROM::new((0..16).map(rounded).collect()),
            first_count: Constant::new(bits(128 - (DRIVE_CLOCKS - 1))),
        })
    }
}

impl Logic for RowClock {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, oscillator, external, was_high, source_rose, display_clock, begins, bench_was_high);
        dff_setup!(self, clock, increment, divider, divided, periods, count);
        self.increments.address.next = self.settings.val().oscillator;
        self.oscillator.increment.next = self.increment.q.val();
        self.oscillator.advance.next = self.settings.val().display_on && !self.use_bench.val();
        self.wave.next = self.oscillator.wave.val();
        self.external.raw.next = self.cl.val();
        if self.cls.val() {
            self.source.next = self.oscillator.wave.val();
        } else {
            self.source.next = self.external.level.val();
        }
        self.was_high.d.next = self.source.val();
        self.source_rose.d.next = self.source.val() && !self.was_high.q.val();

        self.divider_ends.next = self.divided.q.val() == self.divider.q.val();
        self.display_clock.d.next = self.source_rose.q.val() && self.divider_ends.val();
        if self.display_clock.q.val() || self.begins.q.val() {
            self.divided.d.next = 0.into();
        } else if self.source_rose.q.val() {
            self.divided.d.next = self.divided.q.val() + 1;
        }

        self.begins.d.next = !self.settings.val().display_on
            || (self.display_clock.q.val() && (self.count.q.val() == bit_cast::<7, 5>(self.periods.q.val())));
        self.both_periods.next = self.settings.val().periods;
        if self.begins.q.val() {
            self.increment.d.next = self.increments.data.val();
            self.divider.d.next = self.settings.val().divider;
            self.periods.d.next = bit_cast::<5, 4>(self.both_periods.val().get_bits::<4>(0))
                + bit_cast::<5, 4>(self.both_periods.val().get_bits::<4>(4));
            self.count.d.next = self.first_count.val();
        } else if self.display_clock.q.val() {
            self.count.d.next = self.count.q.val() + 1;
        }

        self.bench_was_high.d.next = self.bench_tick.val();
        if self.use_bench.val() {
            self.tick.next = self.bench_tick.val() && !self.bench_was_high.q.val();
        } else {
            self.tick.next = self.begins.q.val();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::{Harness, harness};

    /// An oscillator of a sixteenth of the system clock at code 0, and of an eighth at the others.
    fn row_clock(divider: u64, periods: u64) -> Harness<RowClock> {
        let mut rows = harness!(RowClock::new(1600, |code| if code == 0 { 100.0 } else { 200.0 }));
        rows.settings.next = Settings { divider: divider.into(), periods: periods.into(), ..Settings::default() };
        rows.cls.next = true;
        rows.cycles(2);
        rows.settings.next.display_on = true;
        rows
    }

    /// The cycles up to each of the next ticks, with CL at a quarter of the system clock.
    fn lengths<const N: usize>(rows: &mut Harness<RowClock>) -> [usize; N] {
        let mut ticks = (0..20_000).map(|cycle| {
            rows.cl.next = cycle % 4 >= 2;
            rows.record(1, |rows| rows.tick.val())[0]
        });
        [(); N].map(|()| 1 + ticks.position(|tick| tick).expect("a tick"))
    }

    #[test]
    fn the_first_row_is_due_at_once_and_each_lasts_d_times_k_periods() {
        for (cls, divider, periods, cycles) in [(true, 0, 0x22, 16 * 54), (false, 2, 0xF1, 4 * 3 * 66)] {
            let mut rows = row_clock(divider, periods);
            rows.cls.next = cls;
            // The first rows bring the ticks in step with the source.
            let [at_once, _, _, later] = lengths(&mut rows);
            assert_eq!((at_once, later), (1, cycles));
        }
    }

    #[test]
    fn a_row_keeps_the_length_that_it_had_as_it_began() {
        let mut rows = row_clock(0, 0x22);
        lengths::<2>(&mut rows);
        rows.settings.next =
            Settings { display_on: true, oscillator: 1.into(), divider: 1.into(), ..Default::default() };
        let [old, _, new] = lengths(&mut rows);
        assert_eq!((old, new), (16 * 54, 8 * 2 * 50));
    }
}
