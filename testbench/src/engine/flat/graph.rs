//! A design as a graph of operations on unsigned words, with its registers and memories.

use std::collections::HashMap;

/// A node's place in [`Graph::nodes`]. Its operands come before it.
pub type Id = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Constant(u64),
    /// The inputs, a register, or the content of a memory. The number only tells them apart.
    State(usize),
    /// A register's next value, which is its operand's. It has a node of its own, since the operand may be a register.
    Next,
    And,
    Or,
    Xor,
    Add,
    Subtract,
    Equal,
    Less,
    ShiftLeft,
    ShiftRight,
    /// The second operand while the first is 1, and else the third.
    Choose,
    /// The word of the memory with this place in [`Graph::memories`]. The operands are its content and the address.
    Read(usize),
}

/// An operation, whose result is cut to `width` bits.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Node {
    pub op: Op,
    pub width: usize,
    pub operands: Vec<Id>,
}

#[derive(Clone)]
pub struct Register {
    pub state: Id,
    pub initial: u64,
    pub next: Id,
    pub on_system_clock: bool,
    /// Its other clock and its asynchronous reset, as a bit for each of the [`Graph::triggers`].
    pub triggers: u64,
}

/// A memory, which is written on the system clock.
#[derive(Clone)]
pub struct Memory {
    pub state: Id,
    /// A word for each address.
    pub initial: Vec<u64>,
    pub writes: Vec<Write>,
}

#[derive(Clone, Copy)]
pub struct Write {
    pub enable: Id,
    pub address: Id,
    pub data: Id,
    /// The bits of the word that it writes.
    pub bits: u64,
}

/// The node of the packed inputs.
pub const INPUTS: Id = 0;

#[derive(Clone)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub registers: Vec<Register>,
    pub memories: Vec<Memory>,
    /// The low and the high word of the outputs, each as parts to be ORed.
    pub outputs: [Vec<Id>; 2],
    /// The same for a word whose bits, as they rise, make registers take their next values.
    pub triggers: Vec<Id>,
    known: HashMap<Node, Id>,
}

pub fn mask(width: usize) -> u64 {
    u64::MAX.checked_shr(64 - width as u32).unwrap_or(0)
}

impl Graph {
    pub fn new() -> Self {
        let (nodes, registers, memories, outputs, triggers, known) = Default::default();
        let mut graph = Graph { nodes, registers, memories, outputs, triggers, known };
        graph.state(64);
        graph
    }

    /// The node for that operation, which is added unless there is one.
    pub fn node(&mut self, op: Op, width: usize, operands: &[Id]) -> Id {
        let node = Node { op, width, operands: operands.into() };
        *self.known.entry(node.clone()).or_insert_with(|| {
            self.nodes.push(node);
            self.nodes.len() - 1
        })
    }

    pub fn state(&mut self, width: usize) -> Id {
        self.node(Op::State(self.nodes.len()), width, &[])
    }

    pub fn constant(&mut self, value: u64) -> Id {
        self.node(Op::Constant(value), 64 - value.leading_zeros() as usize, &[])
    }

    /// `op` on `operand` and a constant.
    pub fn with_constant(&mut self, op: Op, width: usize, operand: Id, value: u64) -> Id {
        let constant = self.constant(value);
        self.node(op, width, &[operand, constant])
    }

    pub fn invert(&mut self, width: usize, operand: Id) -> Id {
        self.with_constant(Op::Xor, width, operand, mask(width))
    }

    /// `width` bits of `word`, from `offset` on.
    pub fn slice(&mut self, word: Id, offset: usize, width: usize) -> Id {
        if offset == 0 && width >= self.nodes[word].width {
            word
        } else {
            self.with_constant(Op::ShiftRight, width, word, offset as u64)
        }
    }

    /// `part`, moved up by `place` bits.
    pub fn shift(&mut self, part: Id, place: usize) -> Id {
        if place == 0 {
            part
        } else {
            self.with_constant(Op::ShiftLeft, self.nodes[part].width + place, part, place as u64)
        }
    }

    /// `parts`, ORed from the first on.
    pub fn union(&mut self, parts: &[Id]) -> Id {
        let or = |a: Id, b: Id| self.node(Op::Or, self.nodes[a].width.max(self.nodes[b].width), &[a, b]);
        parts.iter().copied().reduce(or).unwrap_or_else(|| self.constant(0))
    }

    pub fn is_constant(&self, id: Id) -> bool {
        matches!(self.nodes[id].op, Op::Constant(_))
    }
}
