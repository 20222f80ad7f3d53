//! Interprets a [`Graph`], to see in which cycles each of its values changes.

use std::sync::Arc;

use super::graph::{Graph, INPUTS, Id, Op, Register, mask};

/// More rounds of triggers than any core takes to settle.
pub const ROUND_LIMIT: usize = 100;

/// So many cycles are sampled.
const SAMPLES: usize = 2048;

/// Some of the sampled cycles.
#[derive(Clone, Copy)]
pub struct Cycles([u64; SAMPLES / 64]);

impl Cycles {
    pub const NONE: Self = Cycles([0; SAMPLES / 64]);

    /// Their part of all, from 0 to 1.
    pub fn share(&self) -> f64 {
        f64::from(self.0.iter().map(|word| word.count_ones()).sum::<u32>()) / SAMPLES as f64
    }

    pub fn or(&self, other: &Self) -> Self {
        Cycles(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }
}

pub struct Interpreter {
    graph: Arc<Graph>,
    machine: Machine,
    has_begun: bool,
    triggers: u64,
    cycles: usize,
    rng: fastrand::Rng,
}

struct Machine {
    values: Vec<u64>,
    contents: Vec<Vec<u64>>,
    readers: Vec<Vec<Id>>,
    /// A bit for each node with an operand that has changed.
    stale: Vec<u64>,
    /// For each node, the sampled cycles in which it has changed.
    changes: Vec<Cycles>,
    /// The word and the bit of the present cycle among them; the bit is 0 if it is no sample.
    sample: (usize, u64),
}

impl Interpreter {
    pub fn new(graph: Arc<Graph>) -> Self {
        let count = graph.nodes.len();
        let mut machine = Machine {
            values: vec![0; count],
            contents: graph.memories.iter().map(|memory| memory.initial.clone()).collect(),
            readers: vec![Vec::new(); count],
            stale: vec![0; count.div_ceil(64)],
            changes: vec![Cycles::NONE; count],
            sample: (0, 0),
        };
        for (id, node) in graph.nodes.iter().enumerate() {
            node.operands.iter().for_each(|&operand| machine.readers[operand].push(id));
            machine.stale[id / 64] |= 1 << (id % 64);
        }
        graph.registers.iter().for_each(|register| machine.values[register.state] = register.initial);
        Interpreter { graph, machine, has_begun: false, triggers: 0, cycles: 0, rng: fastrand::Rng::with_seed(1) }
    }

    /// Goes back to power-on, and keeps the samples.
    pub fn restart(&mut self) {
        let earlier = std::mem::replace(self, Interpreter::new(self.graph.clone()));
        (self.machine.changes, self.cycles, self.rng) = (earlier.machine.changes, earlier.cycles, earlier.rng);
    }

    /// For each node, the sampled cycles in which it has changed.
    pub fn changes(&self) -> &[Cycles] {
        &self.machine.changes
    }

    /// Takes the inputs, and then perhaps a pulse of the system clock. `None` means that the triggers do not come to rest.
    pub fn step(&mut self, inputs: u64, pulse: bool) -> Option<u128> {
        if !std::mem::replace(&mut self.has_begun, true) || inputs != self.machine.values[INPUTS] {
            self.machine.set(INPUTS, inputs);
            self.settle()?;
        }
        if pulse {
            self.choose_sample();
            self.machine.write_memories(&self.graph);
            self.machine.clock(&self.graph, |register| register.on_system_clock);
            self.settle()?;
        }
        let [low, high] = self.graph.outputs.each_ref().map(|parts| u128::from(self.machine.union(parts)));
        Some(high << 64 | low)
    }

    /// Reservoir sampling: in the end each cycle has had the same chance.
    fn choose_sample(&mut self) {
        let place = if self.cycles < SAMPLES { self.cycles } else { self.rng.usize(..=self.cycles) };
        let (word, bit) = if place < SAMPLES { (place / 64, 1 << (place % 64)) } else { (0, 0) };
        (self.cycles, self.machine.sample) = (self.cycles + 1, (word, bit));
        if bit != 0 {
            self.machine.changes.iter_mut().for_each(|cycles| cycles.0[word] &= !bit);
        }
    }

    fn settle(&mut self) -> Option<()> {
        for _ in 0..ROUND_LIMIT {
            self.machine.propagate(&self.graph);
            let triggers = self.machine.union(&self.graph.triggers);
            let rose = triggers & !std::mem::replace(&mut self.triggers, triggers);
            if rose == 0 {
                return Some(());
            }
            self.machine.clock(&self.graph, |register| register.triggers & rose != 0);
        }
        None
    }
}

impl Machine {
    fn set(&mut self, id: Id, value: u64) {
        if std::mem::replace(&mut self.values[id], value) != value {
            self.changes[id].0[self.sample.0] |= self.sample.1;
            self.readers[id].iter().for_each(|&reader| self.stale[reader / 64] |= 1 << (reader % 64));
        }
    }

    fn union(&self, parts: &[Id]) -> u64 {
        parts.iter().fold(0, |word, &part| word | self.values[part])
    }

    fn clock(&mut self, graph: &Graph, is_due: impl Fn(&Register) -> bool) {
        for register in graph.registers.iter().filter(|register| is_due(register)) {
            self.set(register.state, self.values[register.next]);
        }
    }

    /// A memory's own value counts its writes. An operand that is a register still has its old value.
    fn write_memories(&mut self, graph: &Graph) {
        for (place, memory) in graph.memories.iter().enumerate() {
            for write in &memory.writes {
                let word = self.contents[place].get_mut(self.values[write.address] as usize);
                if let Some(word) = word.filter(|_| self.values[write.enable] == 1) {
                    *word = *word & !write.bits | self.values[write.data] & write.bits;
                    self.set(memory.state, self.values[memory.state] + 1);
                }
            }
        }
    }

    fn propagate(&mut self, graph: &Graph) {
        for word in 0..self.stale.len() {
            while self.stale[word] != 0 {
                let id = 64 * word + self.stale[word].trailing_zeros() as usize;
                self.stale[word] &= self.stale[word] - 1;
                self.set(id, self.evaluate(graph, id));
            }
        }
    }

    fn evaluate(&self, graph: &Graph, id: Id) -> u64 {
        let node = &graph.nodes[id];
        let operand = |place: usize| node.operands.get(place).map_or(0, |&operand| self.values[operand]);
        let (a, b) = (operand(0), operand(1));
        let value = match node.op {
            Op::Constant(value) => value,
            Op::State(_) => return self.values[id],
            Op::Next => a,
            Op::And => a & b,
            Op::Or => a | b,
            Op::Xor => a ^ b,
            Op::Add => a.wrapping_add(b),
            Op::Subtract => a.wrapping_sub(b),
            Op::Equal => u64::from(a == b),
            Op::Less => u64::from(a < b),
            Op::ShiftLeft => a.unbounded_shl(b.min(64) as u32),
            Op::ShiftRight => a.unbounded_shr(b.min(64) as u32),
            Op::Choose => operand(if a == 1 { 1 } else { 2 }),
            Op::Read(memory) => self.contents[memory].get(b as usize).copied().unwrap_or(0),
        };
        value & mask(node.width)
    }
}
