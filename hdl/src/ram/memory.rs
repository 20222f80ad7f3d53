//! Block RAM of an exact depth.

use rust_hdl::prelude::*;

use super::inference::{spram, verilog};
use crate::sim::schedule::{Change, Clocked, Part, latch};

/// Block RAM with one port, which reads or writes in a cycle. It starts as zeros, unless it is given a content.
#[derive(LogicBlock, Described, WithDefaults)]
pub struct Memory<const ADDRESS: usize, const WIDTH: usize> {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// The word; below the depth whenever `read` or `write` is high.
    pub address: Signal<In, Bits<ADDRESS>>,
    /// High to read the word. It has no effect together with `write`.
    pub read: Signal<In, Bit>,
    /// High to store `write_data`.
    pub write: Signal<In, Bit>,
    /// The new word; valid with `write`.
    pub write_data: Signal<In, Bits<WIDTH>>,
    /// The word that was read, from the cycle after `read` until the next read.
    pub read_data: Signal<Out, Bits<WIDTH>>,
    _words: Vec<Bits<WIDTH>>,
    _is_spram: bool,
}

impl<const ADDRESS: usize, const WIDTH: usize> Memory<ADDRESS, WIDTH> {
    /// A memory of `depth` words that are 0.
    pub fn new(depth: usize) -> Self {
        Self::holding(vec![Bits::default(); depth])
    }

    /// A memory that starts with `words`.
    pub fn holding(words: Vec<Bits<WIDTH>>) -> Self {
        with_defaults!(Memory { _words: words })
    }

    /// A memory of `depth` words in the SPRAM of an iCE40 UltraPlus, which starts with any content.
    pub fn in_spram(depth: usize) -> Self {
        Memory { _is_spram: true, ..Self::new(depth) }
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
        if self._is_spram {
            return spram(WIDTH, self._words.len());
        }
        verilog::<ADDRESS, WIDTH>(&self._words, "", "address", "else if (read)", "address")
    }
}

/// A port that reads and one that writes, as every FPGA's block RAM has them. It starts as zeros.
///
/// What is read from a word while it is written is undefined, and must not be used.
#[derive(LogicBlock, Described, WithDefaults)]
pub struct TwoPortMemory<const ADDRESS: usize, const WIDTH: usize> {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// High to read a word.
    pub read: Signal<In, Bit>,
    /// The word to read; below the depth whenever `read` is high.
    pub read_address: Signal<In, Bits<ADDRESS>>,
    /// The word that was read, from the cycle after `read` until the next read.
    pub read_data: Signal<Out, Bits<WIDTH>>,
    /// High to store `write_data`.
    pub write: Signal<In, Bit>,
    /// The word to write; below the depth whenever `write` is high.
    pub write_address: Signal<In, Bits<ADDRESS>>,
    /// The new word; valid with `write`.
    pub write_data: Signal<In, Bits<WIDTH>>,
    _words: Vec<Bits<WIDTH>>,
}

impl<const ADDRESS: usize, const WIDTH: usize> TwoPortMemory<ADDRESS, WIDTH> {
    pub fn new(depth: usize) -> Self {
        with_defaults!(TwoPortMemory { _words: vec![Bits::default(); depth] })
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
        verilog::<ADDRESS, WIDTH>(&self._words, "(* no_rw_check *) ", "write_address", "if (read)", "read_address")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::harness;

    #[test]
    fn a_read_word_holds_until_the_next_read_and_a_write_reads_nothing() {
        let mut memory = harness!(Memory::<2, 8>::holding(vec![10.into(), 11.into(), 12.into()]));
        memory.address.next = 2.into();
        memory.pulse(|memory| &mut memory.read);
        (memory.address.next, memory.write_data.next, memory.read.next) = (1.into(), 99.into(), true);
        memory.pulse(|memory| &mut memory.write);
        assert_eq!(memory.record(2, |memory| memory.read_data.val().index()), [12, 99]);
    }

    #[test]
    fn a_word_that_is_read_while_it_is_written_is_neither_the_old_nor_the_new() {
        let mut memory = harness!(TwoPortMemory::<2, 8>::new(3));
        (memory.read.next, memory.write_data.next) = (true, 0x5A.into());
        memory.pulse(|memory| &mut memory.write);
        assert!(![0, 0x5A].contains(&memory.read_data.val().index()));
        memory.cycle();
        assert_eq!(memory.read_data.val().index(), 0x5A);
    }
}
