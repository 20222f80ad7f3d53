//! The Verilog statements that work out some of a graph's nodes, group by group. Every value has 64 bits.

use std::fmt::Write;

use super::graph::{Graph, Id, Op, mask};
use super::schedule::Group;

/// One run through `groups`. Its variables begin with its `name`, and `NAME_stale` has its groups' flags.
pub struct Pass<'g> {
    graph: &'g Graph,
    name: &'static str,
    groups: Vec<Group>,
    places: Vec<Place>,
}

/// Where a node is worked out, and who reads it.
#[derive(Clone, Copy, Default)]
struct Place {
    /// `None` for a constant or a state.
    group: Option<usize>,
    reads: usize,
    /// Whether it is read outside its group.
    is_exported: bool,
    /// The flags of the other groups that read it.
    wakes: u64,
}

impl<'g> Pass<'g> {
    /// The `roots` can be read after it.
    pub fn new(graph: &'g Graph, name: &'static str, groups: Vec<Group>, roots: &[Id]) -> Self {
        let mut places = vec![Place::default(); graph.nodes.len()];
        for (number, group) in groups.iter().enumerate() {
            for &id in &group.operations {
                places[id].group = Some(number);
                for &operand in &graph.nodes[id].operands {
                    let place = &mut places[operand];
                    place.reads += 1;
                    if place.group.is_none_or(|own| own != number && (groups[own].flag | group.flag) != 0) {
                        (place.is_exported, place.wakes) = (true, place.wakes | group.flag);
                    }
                }
            }
        }
        roots.iter().for_each(|&root| places[root].is_exported = true);
        Pass { graph, name, groups, places }
    }

    /// The flag of the group that works out `id`.
    pub fn flag_of(&self, id: Id) -> u64 {
        self.places[id].group.map_or(0, |group| self.groups[group].flag)
    }

    /// The statement that makes the groups which read `id` run, if there are any.
    pub fn wake(&self, id: Id) -> String {
        match self.places[id].wakes {
            0 => String::new(),
            flags => format!(" {0}_stale = {0}_stale | 64'h{flags:x};", self.name),
        }
    }

    /// Whether a value must last from one run to the next.
    fn is_kept(&self, id: Id) -> bool {
        self.places[id].is_exported && self.flag_of(id) != 0 || self.places[id].wakes != 0
    }

    /// One that is read once is written where it is read, so that a choice does not work out what it does not choose.
    fn has_variable(&self, id: Id) -> bool {
        self.places[id].is_exported || self.places[id].reads > 1
    }

    /// The declarations for the module if `kept`, and else those for the task.
    pub fn declarations(&self, kept: bool) -> String {
        let operations = self.groups.iter().flat_map(|group| group.operations.iter().copied());
        let variables = operations.filter(|&id| self.has_variable(id) && self.is_kept(id) == kept);
        let all = self.groups.iter().fold(0, |all, group| all | group.flag);
        let flags = match kept {
            true => format!("reg [63:0] {}_flags = 64'h{all:x};\n", self.name),
            false => format!("reg [63:0] {}_stale;\n", self.name),
        };
        flags + &String::from_iter(variables.map(|id| format!("reg [63:0] {};\n", self.value(id))))
    }

    /// The run. Afterwards the flags of the groups that have run are still set.
    pub fn statements(&self) -> String {
        let mut text = String::new();
        for run in self.groups.chunk_by(|a, b| a.class == b.class) {
            let bodies = run.iter().map(|group| (group.flag, self.body(group)));
            text += &guard_each(&format!("{}_stale", self.name), &Vec::from_iter(bodies));
        }
        text
    }

    fn body(&self, group: &Group) -> String {
        let mut text = String::new();
        for &id in group.operations.iter().filter(|&&id| self.has_variable(id)) {
            let (variable, value) = (self.value(id), self.expression(id));
            _ = match self.wake(id).as_str() {
                "" => writeln!(text, "{variable} = {value};"),
                wake => writeln!(text, "fresh = {value}; if ({variable} != fresh) begin {variable} = fresh;{wake} end"),
            };
        }
        text
    }

    /// A node as an operand.
    pub fn value(&self, id: Id) -> String {
        match self.graph.nodes[id].op {
            Op::Constant(value) => format!("64'h{value:x}"),
            Op::State(_) => format!("state{id}"),
            _ if self.has_variable(id) => format!("{}{id}", self.name),
            _ => self.expression(id),
        }
    }

    fn expression(&self, id: Id) -> String {
        let node = &self.graph.nodes[id];
        let operands = Vec::from_iter(node.operands.iter().map(|&operand| self.value(operand)));
        let infix = |sign: &str| format!("({})", operands.join(sign));
        let text = match node.op {
            Op::Constant(_) | Op::State(_) => return self.value(id),
            Op::Equal => return format!("64'{}", infix(" == ")),
            Op::Less => return format!("64'{}", infix(" < ")),
            Op::Choose => return format!("({} != 0 ? {} : {})", operands[0], operands[1], operands[2]),
            Op::Read(_) => return format!("64'({}[{}])", operands[0], operands[1]),
            Op::Next => return infix(""),
            Op::And => infix(" & "),
            Op::Or => infix(" | "),
            Op::Xor => infix(" ^ "),
            Op::Add => infix(" + "),
            Op::Subtract => infix(" - "),
            Op::ShiftLeft => infix(" << "),
            Op::ShiftRight => infix(" >> "),
        };
        if self.most_bits(id) > node.width { format!("({text} & 64'h{:x})", mask(node.width)) } else { text }
    }

    /// The bits that the result of an arithmetic or bitwise operation can have before it is cut.
    fn most_bits(&self, id: Id) -> usize {
        let node = &self.graph.nodes[id];
        let [a, b] = [0, 1].map(|place| &self.graph.nodes[node.operands[place]]);
        match (node.op, b.op) {
            (Op::ShiftLeft, Op::Constant(places)) => a.width.saturating_add(places as usize),
            (Op::ShiftRight, Op::Constant(places)) => a.width.saturating_sub(places as usize),
            (Op::And | Op::Or | Op::Xor | Op::ShiftRight, _) => a.width.max(b.width),
            _ => 64,
        }
    }
}

/// Each of `bodies` under a test for its flag in `word`, and all under one test first. Flags of 0 need no test.
pub fn guard_each(word: &str, bodies: &[(u64, String)]) -> String {
    let guard = |flags: u64, body: &str| match flags {
        0 => body.into(),
        _ => format!("if (({word} & 64'h{flags:x}) != 0) begin\n{body}end\n"),
    };
    let each = String::from_iter(bodies.iter().map(|(flag, body)| guard(*flag, body)));
    if bodies.len() > 1 { guard(bodies.iter().fold(0, |all, (flag, _)| all | flag), &each) } else { each }
}
