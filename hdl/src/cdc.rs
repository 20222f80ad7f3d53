//! Every way in which a signal enters the system clock's domain.

use rust_hdl::prelude::*;

use crate::sim::schedule::{Change, Part, latch};

/// Two flip-flops for each of some asynchronous levels. The bits may arrive a cycle apart.
#[derive(LogicBlock, Fields, Default)]
pub struct Synchronizer<T: Synth> {
    /// The clock that the levels cross to.
    pub clock: Signal<In, Clock>,
    /// The levels; they change at any time.
    pub raw: Signal<In, T>,
    /// `raw`, two cycles later; 0 in the first two cycles.
    pub level: Signal<Out, T>,
    #[async_reg]
    first: DFF<T>,
    #[async_reg]
    second: DFF<T>,
}

impl<T: Synth> Logic for Synchronizer<T> {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, first, second);
        self.first.d.next = self.raw.val();
        self.second.d.next = self.first.q.val();
        self.level.next = self.second.q.val();
    }
}

/// A chip's reset pin, and the reset at power-on.
///
/// It outlasts a [`ToggleCrossing`], so an edge that a bus clock makes as it first settles is not taken for a byte.
#[derive(LogicBlock, Fields, Default)]
pub struct ResetPin {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// The low-active pin; asynchronous. A pulse must last three cycles.
    pub res_n: Signal<In, Bit>,
    /// High from three cycles after the pin has fallen until five after it has risen, or after power-on; registered.
    pub reset: Signal<Out, Bit>,
    #[async_reg]
    history: DFF<Bits<4>>,
    released: DFF<Bit>,
}

impl Logic for ResetPin {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, history, released);
        self.history.d.next = (self.history.q.val() << 1).replace_bit(0, self.res_n.val());
        self.released.d.next = (self.history.q.val() & 0x0E) == 0x0E;
        self.reset.next = !self.released.q.val();
    }
}

/// Turns each change of a level from another domain into a pulse. Data that changed with the level is stable by then.
#[derive(LogicBlock, Fields, Default)]
pub struct ToggleCrossing {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// Changes once for each event, at most every three cycles.
    pub toggle: Signal<In, Bit>,
    /// High for one cycle, one to two cycles after the change.
    pub pulse: Signal<Out, Bit>,
    #[async_reg]
    history: DFF<Bits<3>>,
}

impl Logic for ToggleCrossing {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, history);
        self.history.d.next = (self.history.q.val() << 1) | bit_cast::<3, 1>(self.toggle.val().into());
        self.pulse.next = self.history.q.val().get_bit(1) != self.history.q.val().get_bit(2);
    }
}

/// A register that is cleared without a clock, for logic on a bus clock that stops.
///
/// RustHDL cannot express the flip-flop's own clear input, so this primitive has its Verilog written out.
#[derive(LogicBlock, Described, Default)]
pub struct ClearableDff<const N: usize> {
    /// The bus clock.
    pub clock: Signal<In, Clock>,
    /// While high, `q` is 0; asynchronous.
    pub clear: Signal<In, Bit>,
    /// The next value; valid as `clock` rises.
    pub d: Signal<In, Bits<N>>,
    /// The value.
    pub q: Signal<Out, Bits<N>>,
}

impl<const N: usize> Logic for ClearableDff<N> {
    fn update(&mut self) {
        if self.clear.val() {
            self.q.next = 0.into();
        } else if self.clock.pos_edge() {
            self.q.next = self.d.val();
        }
    }

    fn connect(&mut self) {
        self.q.connect();
    }

    fn hdl(&self) -> Verilog {
        Verilog::Custom(format!(
            "initial q = {N}'d0;\nalways @(posedge clock or posedge clear) if (clear) q <= {N}'d0; else q <= d;"
        ))
    }
}

/// It is never on the system clock.
impl<const N: usize> Part for ClearableDff<N> {
    fn follow(&mut self) -> Change {
        if latch(&mut self.d) | latch(&mut self.clock) | latch(&mut self.clear) {
            self.update();
        }
        Change::inside(latch(&mut self.q))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::harness;

    #[test]
    fn a_level_crosses_in_two_cycles() {
        let mut crossing = harness!(Synchronizer::<Bit>::default());
        crossing.raw.next = true;
        assert_eq!(crossing.record(3, |crossing| crossing.level.val()), [false, false, true]);
    }

    #[test]
    fn reset_lasts_five_cycles_from_power_on_and_returns_three_after_the_pin_falls() {
        let mut pin = harness!(ResetPin::default());
        pin.res_n.next = true;
        assert_eq!(pin.record(6, |pin| pin.reset.val()), [true, true, true, true, true, false]);
        pin.res_n.next = false;
        assert_eq!(pin.record(4, |pin| pin.reset.val()), [false, false, false, true]);
    }

    #[test]
    fn each_change_of_a_toggle_gives_one_pulse() {
        let mut crossing = harness!(ToggleCrossing::default());
        for level in [true, false] {
            crossing.toggle.next = level;
            assert_eq!(crossing.record(4, |crossing| crossing.pulse.val()), [false, false, true, false]);
        }
    }

    #[test]
    fn a_clear_needs_no_clock_and_overrides_it() {
        let mut register = harness!(ClearableDff::<4>::default());
        register.d.next = 9.into();
        register.cycle();
        assert_eq!(register.q.val().index(), 9);
        register.clear.next = true;
        assert_eq!(register.record(2, |register| register.q.val().index()), [0, 0]);
    }
}
