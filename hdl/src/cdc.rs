//! Every way in which a signal enters the system clock's domain.

use rust_hdl::prelude::*;

use crate::sim::schedule::{Change, Part, latch};

/// Two flip-flops for each of some asynchronous levels. The bits may arrive a cycle apart.
#[derive(LogicBlock, Fields, Default)]
pub struct Synchronizer<T: Synth> {
    /// The clock that the levels cross to.
    pub clock: Signal<In, Clock>,
    /// Changes at any time.
    pub raw: Signal<In, T>,
    /// `raw`, two cycles later; 0 in the first two cycles.
    pub level: Signal<Out, T>,
    first: DFF<T>,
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
    pub clock: Signal<In, Clock>,
    /// Asynchronous; low for at least three cycles.
    pub res_n: Signal<In, Bit>,
    /// From three cycles after the pin has fallen until five after it has risen, or after power-on; registered.
    pub reset: Signal<Out, Bit>,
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
    pub clock: Signal<In, Clock>,
    /// Changes once for each event, at most every three cycles.
    pub toggle: Signal<In, Bit>,
    /// High for one cycle, one to two cycles after the change.
    pub pulse: Signal<Out, Bit>,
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
#[derive(LogicBlock, Default)]
pub struct ClearableDff<const N: usize> {
    pub clock: Signal<In, Clock>,
    /// While high, `q` is 0.
    pub clear: Signal<In, Bit>,
    pub d: Signal<In, Bits<N>>,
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
        Verilog::Custom(
            "initial q = 0;\nalways @(posedge clock or posedge clear) if (clear) q <= 0; else q <= d;".into(),
        )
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
