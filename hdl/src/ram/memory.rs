//! Block RAM of an exact depth. Its Verilog is written out, in the form from which synthesis tools infer a memory.

use rust_hdl::prelude::*;

use crate::sim::schedule::{Change, Clocked, Part, latch};

/// The words that one `initial` block sets.
const INITIAL_WORDS: usize = 128;
/// The depth of an iCE40 block RAM in its narrowest shape, which is two bits wide.
const BANK_WORDS: usize = 2048;

/// One port, which reads or writes in a cycle. It starts as zeros, unless it is given a content.
#[derive(LogicBlock)]
pub struct Memory<const ADDRESS: usize, const WIDTH: usize> {
    pub clock: Signal<In, Clock>,
    /// Below the depth whenever `read` or `write` is high.
    pub address: Signal<In, Bits<ADDRESS>>,
    /// Has no effect together with `write`.
    pub read: Signal<In, Bit>,
    pub write: Signal<In, Bit>,
    pub write_data: Signal<In, Bits<WIDTH>>,
    /// From the cycle after `read` until the next read.
    pub read_data: Signal<Out, Bits<WIDTH>>,
    _words: Vec<Bits<WIDTH>>,
}

impl<const ADDRESS: usize, const WIDTH: usize> Memory<ADDRESS, WIDTH> {
    pub fn new(depth: usize) -> Self {
        Self::holding(vec![Bits::default(); depth])
    }

    pub fn holding(words: Vec<Bits<WIDTH>>) -> Self {
        Memory {
            clock: Default::default(),
            address: Default::default(),
            read: Default::default(),
            write: Default::default(),
            write_data: Default::default(),
            read_data: Default::default(),
            _words: words,
        }
    }

    fn edge(&mut self) {
        if self.write.val() {
            self._words[self.address.val().index()] = self.write_data.val();
        } else if self.read.val() {
            self.read_data.next = self._words[self.address.val().index()];
        }
    }
}

/// It is always on the system clock.
impl<const ADDRESS: usize, const WIDTH: usize> Part for Memory<ADDRESS, WIDTH> {
    fn tick(&mut self, _: &mut Clocked) -> Change {
        latch(&mut self.address);
        latch(&mut self.read);
        latch(&mut self.write);
        latch(&mut self.write_data);
        self.edge();
        Change::inside(latch(&mut self.read_data))
    }
}

impl<const ADDRESS: usize, const WIDTH: usize> Logic for Memory<ADDRESS, WIDTH> {
    fn update(&mut self) {
        if self.clock.pos_edge() {
            self.edge();
        }
    }

    fn connect(&mut self) {
        self.read_data.connect();
    }

    fn hdl(&self) -> Verilog {
        verilog(&self._words, "", "address", "else if (read)", "address")
    }
}

/// A port that reads and one that writes, as every FPGA's block RAM has them. It starts as zeros.
///
/// What is read from a word while it is written is undefined, and must not be used.
#[derive(LogicBlock)]
pub struct TwoPortMemory<const ADDRESS: usize, const WIDTH: usize> {
    pub clock: Signal<In, Clock>,
    pub read: Signal<In, Bit>,
    /// Below the depth whenever `read` is high.
    pub read_address: Signal<In, Bits<ADDRESS>>,
    /// From the cycle after `read` until the next read.
    pub read_data: Signal<Out, Bits<WIDTH>>,
    pub write: Signal<In, Bit>,
    /// Below the depth whenever `write` is high.
    pub write_address: Signal<In, Bits<ADDRESS>>,
    pub write_data: Signal<In, Bits<WIDTH>>,
    _words: Vec<Bits<WIDTH>>,
}

impl<const ADDRESS: usize, const WIDTH: usize> TwoPortMemory<ADDRESS, WIDTH> {
    pub fn new(depth: usize) -> Self {
        TwoPortMemory {
            clock: Default::default(),
            read: Default::default(),
            read_address: Default::default(),
            read_data: Default::default(),
            write: Default::default(),
            write_address: Default::default(),
            write_data: Default::default(),
            _words: vec![Bits::default(); depth],
        }
    }

    fn edge(&mut self) {
        if self.read.val() {
            self.read_data.next = self._words[self.read_address.val().index()];
            // Garbage, so that a design which uses the word fails in simulation too.
            if self.write.val() && self.write_address.val() == self.read_address.val() {
                self.read_data.next = !self.write_data.val();
            }
        }
        if self.write.val() {
            self._words[self.write_address.val().index()] = self.write_data.val();
        }
    }
}

/// It is always on the system clock.
impl<const ADDRESS: usize, const WIDTH: usize> Part for TwoPortMemory<ADDRESS, WIDTH> {
    fn tick(&mut self, _: &mut Clocked) -> Change {
        latch(&mut self.read);
        latch(&mut self.read_address);
        latch(&mut self.write);
        latch(&mut self.write_address);
        latch(&mut self.write_data);
        self.edge();
        Change::inside(latch(&mut self.read_data))
    }
}

impl<const ADDRESS: usize, const WIDTH: usize> Logic for TwoPortMemory<ADDRESS, WIDTH> {
    fn update(&mut self) {
        if self.clock.pos_edge() {
            self.edge();
        }
    }

    fn connect(&mut self) {
        self.read_data.connect();
    }

    fn hdl(&self) -> Verilog {
        verilog(&self._words, "(* no_rw_check *) ", "write_address", "if (read)", "read_address")
    }
}

/// A memory that holds `words`, whose arrays have `attribute` and are read `when` so. The wire `depth` is for
/// the proofs.
///
/// A deep one is split into banks. Left to itself, yosys would build it from as many wide, shallow blocks, with a
/// multiplexer three times the size behind them.
fn verilog<const WIDTH: usize>(words: &[Bits<WIDTH>], attribute: &str, write: &str, when: &str, read: &str) -> Verilog {
    if words.len() <= BANK_WORDS || WIDTH == 1 {
        return Verilog::Custom(format!(
            "integer i;\nwire [31:0] depth = {};\n{attribute}{}always @(posedge clock) begin
    if (write) words[{write}] <= write_data;
    {when} read_data <= words[{read}];
end",
            words.len(),
            array("words", words)
        ));
    }
    let [mut arrays, mut writes, mut reads, mut choices] = [const { String::new() }; 4];
    let (banks, low) = (words.len().div_ceil(BANK_WORDS), clog2(BANK_WORDS));
    for (n, bank) in words.chunks(BANK_WORDS).enumerate() {
        let within = format!("[{}:0]", clog2(bank.len()).max(1) - 1);
        let label = if n + 1 == banks { "default".into() } else { n.to_string() };
        arrays += &format!("reg [{}:0] read{n};\n{attribute}{}", WIDTH - 1, array(&format!("bank{n}"), bank));
        writes += &format!("        {label}: bank{n}[{write}{within}] <= write_data;\n");
        reads += &format!("        {label}: begin read{n} <= bank{n}[{read}{within}]; bank <= {n}; end\n");
        choices += &format!("    {label}: read_data = read{n};\n");
    }
    let top = clog2(banks) - 1;
    Verilog::Custom(format!(
        "integer i;\nwire [31:0] depth = {};\nreg [{top}:0] bank = 0;\n{arrays}always @(posedge clock) begin
    if (write) case ({write} >> {low})\n{writes}    endcase
    {when} case ({read} >> {low})\n{reads}    endcase
end
always @(*) case (bank)\n{choices}endcase",
        words.len()
    ))
}

/// A Verilog array, with its content.
fn array<const WIDTH: usize>(name: &str, words: &[Bits<WIDTH>]) -> String {
    // yosys unrolls many short loops much faster than a long one.
    let initial = |(number, words): (usize, &[Bits<WIDTH>])| {
        let (first, end) = (number * INITIAL_WORDS, number * INITIAL_WORDS + words.len());
        let given = (first..).zip(words).filter(|(_, word)| word.any());
        let given: String = given.map(|(place, word)| format!(" {name}[{place}] = {};", word.index())).collect();
        format!("initial begin for (i = {first}; i < {end}; i = i + 1) {name}[i] = 0;{given} end\n")
    };
    let content: String = words.chunks(INITIAL_WORDS).enumerate().map(initial).collect();
    format!("reg [{}:0] {name} [0:{} - 1];\n{content}", WIDTH - 1, words.len())
}
