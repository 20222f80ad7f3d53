//! Runs one block in a unit test, on RustHDL's own simulator.

use std::ops::{Deref, DerefMut};

use rust_hdl::prelude::*;

use super::schedule::PASS_LIMIT;

/// Lets the combinational logic of `block` follow the inputs that were set through their `next`.
pub(crate) fn settle(block: &mut impl Block) {
    assert!(simulate(block, PASS_LIMIT), "the logic oscillates");
}

/// A block with its clock. It dereferences to the block, so a test sets `dut.input.next` and reads `dut.output.val()`.
pub(crate) struct Harness<B> {
    block: B,
    clock: fn(&mut B) -> &mut Signal<In, Clock>,
}

/// Puts a block whose clock input is named `clock` into a [`Harness`].
macro_rules! harness {
    ($block:expr) => {
        $crate::sim::harness::Harness::new($block, |block| &mut block.clock)
    };
}
pub(crate) use harness;

impl<B: Block> Harness<B> {
    /// The block at power-on, settled with every input at 0.
    pub(crate) fn new(mut block: B, clock: fn(&mut B) -> &mut Signal<In, Clock>) -> Self {
        block.connect_all();
        settle(&mut block);
        Harness { block, clock }
    }

    /// Lets the logic follow its inputs, without a clock edge.
    pub(crate) fn settle(&mut self) {
        settle(&mut self.block);
    }

    /// Ends a cycle: the inputs settle, the clock rises, and the outputs settle.
    pub(crate) fn cycle(&mut self) {
        for level in [false, true] {
            (self.clock)(&mut self.block).next = level.into();
            self.settle();
        }
    }

    /// Runs `count` cycles with the inputs as they are.
    pub(crate) fn cycles(&mut self, count: usize) {
        (0..count).for_each(|_| self.cycle());
    }

    /// Holds `input` high for one cycle.
    pub(crate) fn pulse(&mut self, input: fn(&mut B) -> &mut Signal<In, Bit>) {
        input(&mut self.block).next = true;
        self.cycle();
        input(&mut self.block).next = false;
        self.settle();
    }

    /// Runs `count` cycles, and returns what `probe` sees in each of them, before the edge that ends it.
    pub(crate) fn record<T>(&mut self, count: usize, probe: impl Fn(&B) -> T) -> Vec<T> {
        let sample = |_| {
            self.settle();
            let seen = probe(&self.block);
            self.cycle();
            seen
        };
        (0..count).map(sample).collect()
    }
}

impl<B> Deref for Harness<B> {
    type Target = B;

    fn deref(&self) -> &B {
        &self.block
    }
}

impl<B> DerefMut for Harness<B> {
    fn deref_mut(&mut self) -> &mut B {
        &mut self.block
    }
}
