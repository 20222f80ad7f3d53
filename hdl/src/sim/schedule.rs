//! Runs a design's `update` functions only where something has changed.
//!
//! RustHDL's `simulate` runs every block in every pass, and needs some twenty passes a cycle to take the clock down the
//! hierarchy and the results back up. Here the system clock goes straight to its registers, and a block runs only if a
//! signal that it can read has changed. A test holds the two against each other.

use std::ops::{BitOrAssign, BitXor};

use rust_hdl::prelude::*;

/// More passes than any settling takes.
pub(crate) const PASS_LIMIT: usize = 100;

/// What a field has done to the block that owns it.
#[derive(Clone, Copy, Default)]
pub struct Change {
    /// The block must run again.
    pub inside: bool,
    /// One of the block's outputs has changed.
    pub output: bool,
    /// The logic does not settle.
    pub oscillates: bool,
}

impl Change {
    /// A change that at most makes the block run again.
    pub fn inside(inside: bool) -> Self {
        Change { inside, ..Change::default() }
    }
}

impl BitOrAssign for Change {
    fn bitor_assign(&mut self, other: Change) {
        self.inside |= other.inside;
        self.output |= other.output;
        self.oscillates |= other.oscillates;
    }
}

/// For each register, in the order of the fields: whether it is on the system clock.
pub type Clocked<'a> = std::slice::Iter<'a, bool>;

/// A field of a block.
pub trait Part {
    /// Before the block runs: an input takes its new value. Returns whether that differs.
    fn enter(&mut self) -> bool {
        false
    }
    /// After the block has run: anything else takes what it was given.
    fn follow(&mut self) -> Change {
        Change::default()
    }
    /// A rising edge of the system clock.
    fn tick(&mut self, _clocked: &mut Clocked) -> Change {
        Change::default()
    }
    /// Adds the level of each register's clock.
    fn clocks(&mut self, _levels: &mut Vec<bool>) {}
}

/// Something that is done to each field of a block.
pub trait Visitor {
    /// Does it to one.
    fn part(&mut self, part: &mut impl Part);
}

/// A block that is made of parts; derived.
pub trait Fields: Logic {
    /// Shows `visitor` each field that is hardware.
    fn visit(&mut self, visitor: &mut impl Visitor);
}

struct Enter(bool);
struct Follow(Change);
struct Tick<'a, 'b>(Change, &'a mut Clocked<'b>);
struct Clocks<'a>(&'a mut Vec<bool>);

impl Visitor for Enter {
    fn part(&mut self, part: &mut impl Part) {
        self.0 |= part.enter();
    }
}

impl Visitor for Follow {
    fn part(&mut self, part: &mut impl Part) {
        self.0 |= part.follow();
    }
}

impl Visitor for Tick<'_, '_> {
    fn part(&mut self, part: &mut impl Part) {
        self.0 |= part.tick(self.1);
    }
}

impl Visitor for Clocks<'_> {
    fn part(&mut self, part: &mut impl Part) {
        part.clocks(self.0);
    }
}

/// Runs `block` until nothing in it changes. The result is for its owner.
#[inline(never)]
fn settle(block: &mut impl Fields) -> Change {
    let mut result = Change::default();
    for _ in 0..PASS_LIMIT {
        block.update();
        let mut pass = Follow(Change::default());
        block.visit(&mut pass);
        result |= Change { inside: pass.0.output, output: false, oscillates: pass.0.oscillates };
        if !pass.0.inside || result.oscillates {
            return result;
        }
    }
    Change { oscillates: true, ..result }
}

impl<B: Fields> Part for B {
    fn follow(&mut self) -> Change {
        let mut inputs = Enter(false);
        self.visit(&mut inputs);
        // The owner may read these inputs too.
        if inputs.0 { Change { inside: true, ..settle(self) } } else { Change::default() }
    }

    /// Every register of a block has its new value before the block runs, so none sees another's.
    fn tick(&mut self, clocked: &mut Clocked) -> Change {
        let mut registers = Tick(Change::default(), clocked);
        self.visit(&mut registers);
        if registers.0.inside && !registers.0.oscillates { settle(self) } else { registers.0 }
    }

    fn clocks(&mut self, levels: &mut Vec<bool>) {
        self.visit(&mut Clocks(levels));
    }
}

/// Makes a signal's `next` its value, and returns whether that differs.
pub(crate) fn latch(signal: &mut impl Block) -> bool {
    signal.update_all();
    signal.has_changed()
}

impl<T: Synth> Part for Signal<In, T> {
    fn enter(&mut self) -> bool {
        latch(self)
    }
}

impl<T: Synth> Part for Signal<Local, T> {
    fn follow(&mut self) -> Change {
        Change::inside(latch(self))
    }
}

impl<T: Synth> Part for Signal<Out, T> {
    fn follow(&mut self) -> Change {
        let changed = latch(self);
        Change { inside: changed, output: changed, oscillates: false }
    }
}

impl<T: Synth> Part for Constant<T> {}

/// No block reads a register's `d`; the lint sees to that.
impl<T: Synth> Part for DFF<T> {
    fn follow(&mut self) -> Change {
        latch(&mut self.d);
        if !latch(&mut self.clock) {
            return Change::default();
        }
        self.update();
        Change::inside(latch(&mut self.q))
    }

    fn tick(&mut self, clocked: &mut Clocked) -> Change {
        if clocked.next() != Some(&true) {
            return Change::default();
        }
        self.q.next = self.d.val();
        Change::inside(latch(&mut self.q))
    }

    fn clocks(&mut self, levels: &mut Vec<bool>) {
        levels.push(self.clock.val().clk);
    }
}

impl<T: Synth + BitXor<Output = T>> Fields for DFFWithInit<T> {
    fn visit(&mut self, visitor: &mut impl Visitor) {
        visitor.part(&mut self.d);
        visitor.part(&mut self.clock);
        visitor.part(&mut self.q);
        visitor.part(&mut self.dff);
    }
}

impl<T: Synth, const N: usize> Fields for ROM<T, N> {
    fn visit(&mut self, visitor: &mut impl Visitor) {
        visitor.part(&mut self.address);
        visitor.part(&mut self.data);
    }
}

/// For a row of parts, given as anything that has `iter_mut`.
macro_rules! row {
    ($($head:tt)*) => {
        $($head)* {
            fn enter(&mut self) -> bool {
                self.iter_mut().fold(false, |changed, part| changed | part.enter())
            }

            fn follow(&mut self) -> Change {
                let mut change = Change::default();
                self.iter_mut().for_each(|part| change |= part.follow());
                change
            }

            fn tick(&mut self, clocked: &mut Clocked) -> Change {
                let mut change = Change::default();
                self.iter_mut().for_each(|part| change |= part.tick(clocked));
                change
            }

            fn clocks(&mut self, levels: &mut Vec<bool>) {
                self.iter_mut().for_each(|part| part.clocks(levels));
            }
        }
    };
}

row!(impl<P: Part> Part for Vec<P>);
row!(impl<P: Part, const N: usize> Part for [P; N]);
