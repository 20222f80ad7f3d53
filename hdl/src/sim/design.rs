//! A built core: RustHDL's simulator on it, and its Verilog.

use rust_hdl::prelude::*;

use crate::options::Options;
use crate::ports::Port;
use crate::sim::schedule::{Change, Fields, PASS_LIMIT, Part};
use crate::verilog::{Described, Unit, rusthdl_text};

/// The top block of a core; [`top!`](crate::kit::top) implements this.
pub trait Top: Block + Fields + Described + Send + 'static {
    /// The block with these parameters.
    fn build(options: &Options) -> Self;
    /// Its ports, the clock first.
    fn ports() -> Vec<Port>;
    /// Sets every input from its place in `inputs`.
    fn drive(&mut self, inputs: u64);
    /// Every output, each at its place.
    fn sense(&self) -> u128;
}

/// The system clock, among the inputs.
const CLOCK: u64 = 1;

struct Running<T> {
    top: T,
    inputs: u64,
    outputs: u128,
    /// Which registers are on the system clock, once its first edge has shown that. Its signal then stays high.
    clocked: Option<Vec<bool>>,
}

trait Erased: Send {
    /// With RustHDL's own loop.
    fn simulate(&mut self, inputs: u64) -> Option<u128>;
    fn eval(&mut self, inputs: u64) -> Option<u128>;
    fn verilog(&self, name: &str) -> String;
    fn unit(self: Box<Self>, name: &str) -> Unit;
}

impl<T: Top> Running<T> {
    fn first_edge(&mut self, inputs: u64) -> Option<u128> {
        let (mut low, mut high) = (Vec::new(), Vec::new());
        self.simulate(inputs & !CLOCK)?;
        self.top.clocks(&mut low);
        self.outputs = self.simulate(inputs)?;
        self.top.clocks(&mut high);
        self.clocked = Some(low.iter().zip(high).map(|(&low, high)| low != high).collect());
        Some(self.outputs)
    }
}

impl<T: Top> Erased for Running<T> {
    fn simulate(&mut self, inputs: u64) -> Option<u128> {
        self.top.drive(inputs);
        simulate(&mut self.top, PASS_LIMIT).then(|| self.top.sense())
    }

    fn eval(&mut self, inputs: u64) -> Option<u128> {
        let changed = std::mem::replace(&mut self.inputs, inputs) ^ inputs;
        let rises = changed & inputs & CLOCK != 0;
        let Some(clocked) = &self.clocked else {
            return if rises { self.first_edge(inputs) } else { self.simulate(inputs) };
        };
        let mut change = Change::default();
        if changed & !CLOCK != 0 {
            self.top.drive(inputs | CLOCK);
            change |= self.top.follow();
        }
        if rises {
            change |= self.top.tick(&mut clocked.iter());
        }
        if change.inside {
            self.outputs = self.top.sense();
        }
        (!change.oscillates).then_some(self.outputs)
    }

    fn verilog(&self, name: &str) -> String {
        rusthdl_text(&self.top, name)
    }

    fn unit(self: Box<Self>, name: &str) -> Unit {
        Unit::new(self.top, name)
    }
}

/// A core with its parameters fixed, at power-on.
pub struct Design(Box<dyn Erased>);

impl Design {
    pub(crate) fn new(mut top: impl Top) -> Self {
        top.connect_all();
        Design(Box::new(Running { top, inputs: 0, outputs: 0, clocked: None }))
    }

    /// Sets every input, lets the logic settle, and returns every output, each at its [`Port::offset`]. `None` means
    /// that the logic oscillates.
    pub fn eval(&mut self, inputs: u64) -> Option<u128> {
        self.0.eval(inputs)
    }

    /// As [`Design::eval`], but with RustHDL's own loop, to test the other against. A design takes only one of the two.
    #[doc(hidden)]
    pub fn simulate(&mut self, inputs: u64) -> Option<u128> {
        self.0.simulate(inputs)
    }

    /// The Verilog module `name`, whose ports have their [`Port::inner_name`], and the modules `name$…` inside it,
    /// as RustHDL writes them. `comseg-synth` makes the file for users.
    pub fn verilog(&self, name: &str) -> String {
        self.0.verilog(name)
    }

    /// The same module, for the writer of the files that users get.
    #[doc(hidden)]
    pub fn unit(self, name: &str) -> Unit {
        self.0.unit(name)
    }
}

/// The Verilog module `name` for any RustHDL block, and the modules `name$…` inside it.
///
/// # Panics
/// If the block leaves a signal undriven or has a logic loop.
pub fn modules(mut block: impl Block, name: &str) -> String {
    block.connect_all();
    rusthdl_text(&block, name)
}
