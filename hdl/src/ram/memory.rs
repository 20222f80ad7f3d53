//! Block RAM of an exact depth. Its Verilog is written out, in the form from which synthesis tools infer a memory.

use rust_hdl::prelude::*;

/// The words that one `initial` block sets.
const INITIAL_WORDS: usize = 128;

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
}

impl<const ADDRESS: usize, const WIDTH: usize> Logic for Memory<ADDRESS, WIDTH> {
    fn update(&mut self) {
        if self.clock.pos_edge() {
            if self.write.val() {
                self._words[self.address.val().index()] = self.write_data.val();
            } else if self.read.val() {
                self.read_data.next = self._words[self.address.val().index()];
            }
        }
    }

    fn connect(&mut self) {
        self.read_data.connect();
    }

    fn hdl(&self) -> Verilog {
        let (depth, top) = (self._words.len(), WIDTH - 1);
        // yosys unrolls many short loops much faster than a long one.
        let initial = |(number, words): (usize, &[Bits<WIDTH>])| {
            let (first, end) = (number * INITIAL_WORDS, number * INITIAL_WORDS + words.len());
            let given = (first..).zip(words).filter(|(_, word)| word.any());
            let given: String = given.map(|(place, word)| format!(" words[{place}] = {};", word.index())).collect();
            format!("initial begin for (i = {first}; i < {end}; i = i + 1) words[i] = 0;{given} end\n")
        };
        let content: String = self._words.chunks(INITIAL_WORDS).enumerate().map(initial).collect();
        Verilog::Custom(format!(
            "reg [{top}:0] words [0:{depth} - 1];
integer i;
{content}always @(posedge clock) begin
    if (write) words[address] <= write_data;
    else if (read) read_data <= words[address];
end"
        ))
    }
}
