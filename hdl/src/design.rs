//! A built core: RustHDL's simulator on it, and its Verilog.

use rust_hdl::prelude::*;

use crate::Port;

/// More passes than any settling takes.
const PASS_LIMIT: usize = 100;

/// The top block of a core; `top!` implements this.
pub(crate) trait Top: Block + Send + 'static {
    fn ports() -> Vec<Port>;
    fn drive(&mut self, inputs: u64);
    fn sense(&self) -> u128;
}

trait Erased: Send {
    fn eval(&mut self, inputs: u64) -> Option<u128>;
    fn verilog(&self, name: &str) -> String;
}

impl<T: Top> Erased for T {
    fn eval(&mut self, inputs: u64) -> Option<u128> {
        self.drive(inputs);
        simulate(self, PASS_LIMIT).then(|| self.sense())
    }

    fn verilog(&self, name: &str) -> String {
        emit(self, name)
    }
}

/// A core with its parameters fixed, at power-on.
pub struct Design(Box<dyn Erased>);

impl Design {
    pub(crate) fn new(mut top: impl Top) -> Self {
        top.connect_all();
        Design(Box::new(top))
    }

    /// Sets every input, lets the logic settle, and returns every output, each at its [`Port::offset`]. `None` means
    /// that the logic oscillates.
    pub fn eval(&mut self, inputs: u64) -> Option<u128> {
        self.0.eval(inputs)
    }

    /// The Verilog module `name`, whose ports have their [`Port::inner_name`], and the modules `name$…` inside it.
    pub fn verilog(&self, name: &str) -> String {
        self.0.verilog(name)
    }
}

/// The Verilog module `name` for any RustHDL block, and the modules `name$…` inside it.
///
/// # Panics
/// If the block leaves a signal undriven or has a logic loop.
pub fn modules(mut block: impl Block, name: &str) -> String {
    block.connect_all();
    emit(&block, name)
}

fn emit(block: &impl Block, name: &str) -> String {
    check_all(block).expect("a block drives all its signals and has no logic loop");
    let mut modules = ModuleDefines::default();
    block.accept(name, &mut modules);
    modules.defines()
}
