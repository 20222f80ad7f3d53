//! Reads the flat netlist that yosys writes as JSON into a [`Graph`].

use std::collections::{BTreeMap, HashMap};

use serde::Deserialize;

use super::graph::{Graph, INPUTS, Id, Memory, Op, Register, Write, mask};

/// A memory gets a word for every address that can be read.
const ADDRESS_BITS: usize = 16;

#[derive(Deserialize)]
struct File {
    modules: BTreeMap<String, Module>,
}

#[derive(Deserialize)]
struct Module {
    ports: BTreeMap<String, Net>,
    cells: BTreeMap<String, Cell>,
    netnames: BTreeMap<String, Net>,
}

#[derive(Deserialize)]
struct Net {
    bits: Vec<Bit>,
    #[serde(default)]
    attributes: BTreeMap<String, String>,
}

#[derive(Deserialize)]
struct Cell {
    #[serde(rename = "type")]
    kind: String,
    /// In binary, the highest bit first.
    parameters: BTreeMap<String, String>,
    connections: BTreeMap<String, Vec<Bit>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
#[serde(untagged)]
enum Bit {
    Wire(u32),
    Level(char),
}

/// What drives a wire.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Source<'m> {
    State(Id),
    Logic(&'m str),
    /// A memory's cell, its place among the graph's, and one of its read ports.
    Read(&'m str, usize, usize),
}

/// The error names what the graph cannot express.
type Outcome<T = Id> = Result<T, String>;

struct Reader<'m> {
    module: &'m Module,
    graph: Graph,
    /// Each wire's source, and its place in that word.
    drivers: HashMap<Bit, (Source<'m>, usize)>,
    /// `None` while its operands are being read.
    lowered: HashMap<Source<'m>, Option<Id>>,
    triggers: Vec<Id>,
}

/// The graph of the module `bench`, which has the ports that the shim drives.
pub fn read(json: &str) -> Outcome<Graph> {
    let file: File = serde_json::from_str(json).map_err(|error| error.to_string())?;
    let module = file.modules.get("bench").ok_or("no module `bench`")?;
    let (drivers, lowered, triggers) = Default::default();
    let mut reader = Reader { module, graph: Graph::new(), drivers, lowered, triggers };
    reader.read()?;
    Ok(reader.graph)
}

fn number(digits: &[u8]) -> u64 {
    digits.iter().fold(0, |value, &digit| value << 1 | u64::from(digit == b'1'))
}

impl Cell {
    fn number(&self, parameter: &str) -> u64 {
        self.parameters.get(parameter).map_or(0, |digits| number(digits.as_bytes()))
    }

    fn port(&self, name: &str) -> &[Bit] {
        self.connections.get(name).map_or(&[], Vec::as_slice)
    }

    /// A memory's signal, for each of its ports.
    fn each(&self, name: &str, width: &str) -> impl Iterator<Item = &[Bit]> {
        self.port(name).chunks(self.number(width).max(1) as usize)
    }
}

impl<'m> Reader<'m> {
    fn port(&self, name: &str) -> &'m [Bit] {
        self.module.ports.get(name).map_or(&[], |port| &port.bits)
    }

    fn drive(&mut self, wires: &[Bit], source: Source<'m>) -> Outcome<()> {
        self.drivers.extend(wires.iter().enumerate().map(|(place, &wire)| (wire, (source, place))));
        if wires.len() > 64 { Err("a word of more than 64 bits".into()) } else { Ok(()) }
    }

    fn read(&mut self) -> Outcome<()> {
        self.drive(self.port("inputs"), Source::State(INPUTS))?;
        let (mut registers, mut memories) = (Vec::new(), Vec::new());
        for (name, cell) in &self.module.cells {
            match cell.kind.as_str() {
                "$dff" | "$dffe" | "$sdff" | "$sdffe" | "$sdffce" | "$adff" | "$adffe" => {
                    let state = self.graph.state(cell.port("Q").len());
                    self.drive(cell.port("Q"), Source::State(state))?;
                    registers.push((cell, state));
                }
                "$mem_v2" => {
                    for (port, wires) in cell.each("RD_DATA", "WIDTH").enumerate() {
                        self.drive(wires, Source::Read(name, memories.len(), port))?;
                    }
                    self.add_memory(cell)?;
                    memories.push(cell);
                }
                "$scopeinfo" => {}
                _ if cell.port("Y").is_empty() => return Err(format!("a cell {}", cell.kind)),
                _ => self.drive(cell.port("Y"), Source::Logic(name))?,
            }
        }
        self.add_registers(registers)?;
        for (place, cell) in memories.into_iter().enumerate() {
            self.graph.memories[place].writes = self.writes(cell)?;
        }
        self.graph.outputs = [self.parts(self.port("low"))?, self.parts(self.port("high"))?];
        Ok(())
    }

    /// In the order of their names, which keeps those of a block together.
    fn add_registers(&mut self, mut registers: Vec<(&Cell, Id)>) -> Outcome<()> {
        let (mut names, mut initial) = (HashMap::new(), HashMap::new());
        for (name, net) in &self.module.netnames {
            if let Some(levels) = net.attributes.get("init") {
                names.extend(net.bits.iter().map(|wire| (wire, name)));
                initial.extend(net.bits.iter().zip(levels.bytes().rev()).filter(|(_, level)| *level == b'1'));
            }
        }
        registers.sort_by_key(|(cell, _)| cell.port("Q").first().and_then(|wire| names.get(wire)));
        for (cell, state) in registers {
            let levels = Vec::from_iter(cell.port("Q").iter().rev().map(|wire| *initial.get(wire).unwrap_or(&b'0')));
            let next = self.next(cell, state)?;
            let on_system_clock = cell.port("CLK") == self.port("clock") && cell.number("CLK_POLARITY") == 1;
            let clock = if on_system_clock { 0 } else { self.trigger(cell, "CLK")? };
            let triggers = clock | self.trigger(cell, "ARST")?;
            self.graph.registers.push(Register { state, initial: number(&levels), next, on_system_clock, triggers });
        }
        Ok(())
    }

    fn next(&mut self, cell: &Cell, state: Id) -> Outcome {
        let (width, mut next) = (cell.port("Q").len(), self.word(cell.port("D"))?);
        for control in if cell.kind == "$sdffce" { ["SRST", "EN", "ARST"] } else { ["EN", "SRST", "ARST"] } {
            let Some(active) = self.active(cell, control)? else { continue };
            let reset = self.graph.constant(cell.number(&format!("{control}_VALUE")));
            let choices = if control == "EN" { [active, next, state] } else { [active, reset, next] };
            next = self.graph.node(Op::Choose, width, &choices);
        }
        Ok(self.graph.node(Op::Next, width, &[next]))
    }

    /// High while that control input of a register is active, if it has one.
    fn active(&mut self, cell: &Cell, control: &str) -> Outcome<Option<Id>> {
        let wire @ [_] = cell.port(control) else { return Ok(None) };
        let level = self.word(wire)?;
        Ok(Some(if cell.number(&format!("{control}_POLARITY")) == 1 { level } else { self.graph.invert(1, level) }))
    }

    /// The bit of the trigger for that control input, or 0.
    fn trigger(&mut self, cell: &Cell, control: &str) -> Outcome<u64> {
        let Some(active) = self.active(cell, control)? else { return Ok(0) };
        let place = self.triggers.iter().position(|&known| known == active).unwrap_or(self.triggers.len());
        let bit = 1u64.checked_shl(place as u32).ok_or("more than 64 clocks and resets")?;
        if place == self.triggers.len() {
            let part = self.graph.shift(active, place);
            self.triggers.push(active);
            self.graph.triggers.push(part);
        }
        Ok(bit)
    }

    fn add_memory(&mut self, cell: &Cell) -> Outcome<()> {
        let (width, ports) = (cell.number("WIDTH") as usize, cell.number("WR_PORTS") as usize);
        let is_plain = ["OFFSET", "RD_CLK_ENABLE", "RD_WIDE_CONTINUATION", "WR_WIDE_CONTINUATION"]
            .iter()
            .all(|parameter| cell.number(parameter) == 0)
            && ["WR_CLK_ENABLE", "WR_CLK_POLARITY"].iter().all(|parameter| cell.number(parameter) == mask(ports))
            && cell.port("WR_CLK").chunks(1).all(|clock| clock == self.port("clock"));
        let levels = cell.parameters.get("INIT").filter(|_| is_plain && width > 0).ok_or("an unusual memory")?;
        let (state, initial) = (self.graph.state(width), levels.as_bytes().rchunks(width).map(number).collect());
        self.graph.memories.push(Memory { state, initial, writes: Vec::new() });
        Ok(())
    }

    fn writes(&mut self, cell: &Cell) -> Outcome<Vec<Write>> {
        let ports = cell.each("WR_EN", "WIDTH").zip(cell.each("WR_ADDR", "ABITS")).zip(cell.each("WR_DATA", "WIDTH"));
        let mut writes = Vec::new();
        for ((enables, address), data) in ports {
            let (address, data) = (self.word(address)?, self.word(data)?);
            let mut place = 0;
            for run in enables.chunk_by(Bit::eq) {
                if run[0] != Bit::Level('0') {
                    writes.push(Write { enable: self.word(&run[..1])?, address, data, bits: mask(run.len()) << place });
                }
                place += run.len();
            }
        }
        Ok(writes)
    }

    /// The stretches of `wires` that come from one source each, with their places.
    fn pieces(&mut self, wires: &[Bit]) -> Outcome<Vec<(Id, std::ops::Range<usize>)>> {
        let driver = |wire: &Bit| match wire {
            Bit::Level(_) => Ok(None),
            Bit::Wire(_) => self.drivers.get(wire).copied().map(Some).ok_or("logic on the clock, or an undriven wire"),
        };
        let drivers = wires.iter().map(driver).collect::<Result<Vec<_>, _>>()?;
        let mut pieces = Vec::<(Id, std::ops::Range<usize>)>::new();
        for run in drivers.chunk_by(|low, high| low.map(|(source, place)| (source, place + 1)) == *high) {
            let start = pieces.last().map_or(0, |(_, places)| places.end);
            let places = start..start + run.len();
            let piece = if let Some((source, offset)) = run[0] {
                let word = self.source(source)?;
                self.graph.slice(word, offset, run.len())
            } else {
                self.graph.constant(levels(&wires[places.clone()]).unwrap_or(0))
            };
            pieces.push((piece, places));
        }
        Ok(pieces)
    }

    fn parts(&mut self, wires: &[Bit]) -> Outcome<Vec<Id>> {
        if wires.len() > 64 {
            return Err("a word of more than 64 bits".into());
        }
        let zero = self.graph.constant(0);
        let pieces = self.pieces(wires)?.into_iter().filter(|&(piece, _)| piece != zero);
        Ok(pieces.map(|(piece, places)| self.graph.shift(piece, places.start)).collect())
    }

    fn word(&mut self, wires: &[Bit]) -> Outcome {
        self.parts(wires).map(|parts| self.graph.union(&parts))
    }

    /// High if `wires` have `value`. Each piece is compared where it is, which is quicker than putting them together.
    fn equals(&mut self, wires: &[Bit], value: u64) -> Outcome {
        let mut all = None;
        for (piece, places) in self.pieces(wires)? {
            let wanted = value.checked_shr(places.start as u32).unwrap_or(0) & mask(places.len());
            let is_equal = match (places.len(), wanted) {
                (1, 1) => piece,
                _ => self.graph.with_constant(Op::Equal, 1, piece, wanted),
            };
            all = Some(all.map_or(is_equal, |all| self.graph.node(Op::And, 1, &[all, is_equal])));
        }
        Ok(all.unwrap_or_else(|| self.graph.constant(1)))
    }

    /// High if any of `wires` is.
    fn any(&mut self, wires: &[Bit]) -> Outcome {
        let mut each = Vec::new();
        for (piece, places) in self.pieces(wires)? {
            let zero = self.graph.constant(0);
            each.push(if places.len() == 1 { piece } else { self.graph.node(Op::Less, 1, &[zero, piece]) });
        }
        Ok(self.graph.union(&each))
    }

    fn source(&mut self, source: Source<'m>) -> Outcome {
        if let Some(known) = self.lowered.get(&source) {
            return known.ok_or_else(|| "a loop of logic".into());
        }
        self.lowered.insert(source, None);
        let id = match source {
            Source::State(state) => state,
            Source::Logic(name) => self.logic(&self.module.cells[name])?,
            Source::Read(name, memory, port) => {
                let address =
                    self.word(self.module.cells[name].each("RD_ADDR", "ABITS").nth(port).unwrap_or_default())?;
                if self.graph.nodes[address].width > ADDRESS_BITS {
                    return Err("a large memory".into());
                }
                let state = self.graph.memories[memory].state;
                self.graph.node(Op::Read(memory), self.graph.nodes[state].width, &[state, address])
            }
        };
        self.lowered.insert(source, Some(id));
        Ok(id)
    }

    fn logic(&mut self, cell: &Cell) -> Outcome {
        let (kind, [a, b, select], width) =
            (&cell.kind[..], ["A", "B", "S"].map(|name| cell.port(name)), cell.port("Y").len());
        let may_be_negative = |name, wires: &[Bit]| cell.number(name) == 1 && wires.last() != Some(&Bit::Level('0'));
        if may_be_negative("A_SIGNED", a) || may_be_negative("B_SIGNED", b) {
            return Err(format!("a signed {kind}"));
        }
        let (id, is_inverted) = match kind {
            "$mux" | "$pmux" => {
                let mut chosen = self.word(a)?;
                for (select, word) in select.chunks(1).zip(b.chunks(width)) {
                    let operands = [self.word(select)?, self.word(word)?, chosen];
                    chosen = self.graph.node(Op::Choose, width, &operands);
                }
                (chosen, false)
            }
            "$not" => (self.word(a).map(|a| self.graph.invert(width, a))?, false),
            "$reduce_or" | "$reduce_bool" => (self.any(a)?, false),
            "$reduce_and" if a.len() <= 64 => (self.equals(a, mask(a.len()))?, false),
            "$logic_not" => (self.equals(a, 0)?, false),
            "$logic_and" | "$logic_or" => {
                let operands = [self.any(a)?, self.any(b)?];
                (self.graph.node(if kind == "$logic_or" { Op::Or } else { Op::And }, 1, &operands), false)
            }
            "$eq" | "$ne" => match levels(b).filter(|_| b.len() <= a.len()) {
                Some(value) => (self.equals(a, value)?, kind == "$ne"),
                None => (self.binary(Op::Equal, 1, a, b)?, kind == "$ne"),
            },
            "$lt" | "$ge" => (self.binary(Op::Less, 1, a, b)?, kind == "$ge"),
            "$gt" | "$le" => (self.binary(Op::Less, 1, b, a)?, kind == "$le"),
            "$and" => (self.binary(Op::And, width, a, b)?, false),
            "$or" => (self.binary(Op::Or, width, a, b)?, false),
            "$xor" => (self.binary(Op::Xor, width, a, b)?, false),
            "$xnor" => (self.binary(Op::Xor, width, a, b).map(|id| self.graph.invert(width, id))?, false),
            "$add" => (self.binary(Op::Add, width, a, b)?, false),
            "$sub" => (self.binary(Op::Subtract, width, a, b)?, false),
            "$neg" => (self.binary(Op::Subtract, width, &[Bit::Level('0')], a)?, false),
            "$shl" => (self.binary(Op::ShiftLeft, width, a, b)?, false),
            "$shr" | "$shift" | "$shiftx" => (self.binary(Op::ShiftRight, width, a, b)?, false),
            _ => return Err(format!("a cell {kind}")),
        };
        Ok(if is_inverted { self.graph.invert(1, id) } else { id })
    }

    fn binary(&mut self, op: Op, width: usize, a: &[Bit], b: &[Bit]) -> Outcome {
        let operands = [self.word(a)?, self.word(b)?];
        Ok(self.graph.node(op, width, &operands))
    }
}

/// The value of `wires`, if it is a constant that fits a word.
fn levels(wires: &[Bit]) -> Option<u64> {
    let add = |value: u64, wire: &Bit| match *wire {
        Bit::Level(level) => Some(value.checked_mul(2)? | u64::from(level == '1')),
        Bit::Wire(_) => None,
    };
    wires.iter().rev().try_fold(0, add)
}
