//! A whole design as one Verilog task, which the shim calls for each step.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::activity::{Cycles, ROUND_LIMIT};
use super::graph::{Graph, INPUTS, Id, Op, Register, mask};
use super::pass::{Pass, guard_each};
use super::schedule::{guarded, unguarded};

/// Logic that two passes need is in both.
struct Writer<'g> {
    graph: &'g Graph,
    /// What is taken at an edge of the system clock.
    edge: Pass<'g>,
    /// The outputs and the triggers.
    shown: Pass<'g>,
    /// What is taken as a trigger rises.
    triggered: Pass<'g>,
}

/// The module `shell`, whose task `step` does what [`Interpreter::step`](super::activity::Interpreter::step) does.
/// The `changes` of the nodes have an effect only on its speed.
pub fn module(mut graph: Graph, mut changes: Vec<Cycles>) -> String {
    let [low, high] = graph.outputs.clone();
    // The steadiest parts are ORed first, so that a busy one does not make work for the others.
    let words = [low, high, graph.triggers.clone()].map(|mut parts| {
        parts.sort_by(|&a, &b| changes[a].share().total_cmp(&changes[b].share()));
        graph.union(&parts)
    });
    for node in &graph.nodes[changes.len()..] {
        changes.push(node.operands.iter().fold(Cycles::NONE, |cycles, &operand| cycles.or(&changes[operand])));
    }
    let graph = &graph;
    let nexts = |is_due: fn(&&Register) -> bool| graph.registers.iter().filter(is_due).map(|register| register.next);
    let writes = graph.memories.iter().flat_map(|memory| &memory.writes);
    let at_edge = writes.flat_map(|write| [write.enable, write.address, write.data]);
    let at_edge = Vec::from_iter(nexts(|register| register.on_system_clock).chain(at_edge));
    let at_trigger = Vec::from_iter(nexts(|register| register.triggers != 0));
    let writer = Writer {
        graph,
        edge: Pass::new(graph, "edge", guarded(graph, &changes, &at_edge), &at_edge),
        shown: Pass::new(graph, "shown", guarded(graph, &changes, &words), &words),
        triggered: Pass::new(graph, "triggered", unguarded(graph, &at_trigger), &at_trigger),
    };
    writer.module(words)
}

impl Writer<'_> {
    fn module(&self, words: [Id; 3]) -> String {
        let passes = [&self.edge, &self.shown, &self.triggered];
        let [kept, local] = [true, false].map(|kept| String::from_iter(passes.map(|pass| pass.declarations(kept))));
        let [low, high, triggers] = words.map(|word| self.shown.value(word));
        let (states, wake) = (self.states(), self.wake(INPUTS));
        let (edge, shown, triggered) = (self.edge(), self.shown.statements(), self.triggered());
        format!(
            "module shell;
{states}{kept}reg [63:0] triggers = 0;
reg has_begun = 0;
task step(input [63:0] inputs, input pulse, output [63:0] low, output [63:0] high, output settled);
/* verilator public */
{local}reg [63:0] fresh, ran, rose;
reg is_due, has_moved;
integer round;
edge_stale = edge_flags; shown_stale = shown_flags;
has_moved = inputs != state{INPUTS} || !has_begun; has_begun = 1; is_due = pulse; round = 0;
if (has_moved) begin state{INPUTS} = inputs;{wake} end
do begin
if (is_due && !has_moved) begin
is_due = 0;
{edge}end
{shown}shown_stale = 0; low = {low}; high = {high};
rose = {triggers} & ~triggers; triggers = {triggers}; has_moved = rose != 0;
if (has_moved) begin
{triggered}round = round + 1;
end
end while ((is_due || has_moved) && round < {ROUND_LIMIT});
edge_flags = edge_stale; shown_flags = shown_stale; settled = !has_moved;
endtask
endmodule
"
        )
    }

    /// A memory has a word for every address that is read, so no read needs a test.
    fn states(&self) -> String {
        let mut text = format!("reg [63:0] state{INPUTS} = 0;\n");
        for Register { state, initial, .. } in &self.graph.registers {
            _ = writeln!(text, "reg [63:0] state{state} = 64'h{initial:x};");
        }
        for (place, memory) in self.graph.memories.iter().enumerate() {
            let reads = self.graph.nodes.iter().filter(|node| node.op == Op::Read(place));
            let depths = reads.map(|read| 1 << self.graph.nodes[read.operands[1]].width);
            let (state, depth) = (memory.state, depths.fold(memory.initial.len(), usize::max));
            _ = writeln!(text, "reg [{}:0] state{state} [0:{}];", self.graph.nodes[state].width - 1, depth - 1);
            for (address, word) in memory.initial.iter().enumerate().filter(|&(_, &word)| word != 0) {
                _ = writeln!(text, "initial state{state}[{address}] = 64'h{word:x};");
            }
        }
        text
    }

    fn wake(&self, state: Id) -> String {
        self.edge.wake(state) + &self.shown.wake(state)
    }

    /// A register takes its next value from `pass`.
    fn take(&self, register: &Register, pass: &Pass) -> String {
        let (state, next) = (pass.value(register.state), pass.value(register.next));
        match self.wake(register.state).as_str() {
            "" => format!("{state} = {next};\n"),
            wake => format!("if ({state} != {next}) begin {state} = {next};{wake} end\n"),
        }
    }

    /// A register whose group has not run has its next value already, unless a trigger can change it too.
    fn edge(&self) -> String {
        let mut text = self.edge.statements() + "ran = edge_stale; edge_stale = 0;\n";
        for memory in &self.graph.memories {
            for write in &memory.writes {
                let [words, enable, address, data] =
                    [memory.state, write.enable, write.address, write.data].map(|id| self.edge.value(id));
                let data = match write.bits {
                    bits if bits == mask(self.graph.nodes[memory.state].width) => data,
                    bits => format!("{words}[{address}] & ~64'h{bits:x} | {data} & 64'h{bits:x}"),
                };
                let (depth, wake) = (memory.initial.len(), self.wake(memory.state));
                _ = writeln!(
                    text,
                    "if ({enable} != 0 && {address} < {depth}) begin {words}[{address}] = {data};{wake} end"
                );
            }
        }
        let mut by_flag = BTreeMap::<_, String>::new();
        for register in self.graph.registers.iter().filter(|register| register.on_system_clock) {
            let flag = if register.triggers == 0 { self.edge.flag_of(register.next) } else { 0 };
            *by_flag.entry(flag).or_default() += &self.take(register, &self.edge);
        }
        text += &by_flag.remove(&0).unwrap_or_default();
        text + &guard_each("ran", &Vec::from_iter(by_flag))
    }

    fn triggered(&self) -> String {
        let mut by_triggers = BTreeMap::<_, String>::new();
        for register in self.graph.registers.iter().filter(|register| register.triggers != 0) {
            *by_triggers.entry(register.triggers).or_default() += &self.take(register, &self.triggered);
        }
        self.triggered.statements() + &guard_each("rose", &Vec::from_iter(by_triggers))
    }
}
