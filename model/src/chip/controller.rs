//! What the model of every chip provides, whatever its glass.

use dyn_clone::DynClone;

use super::{Limits, Registers};
use crate::analog::Codes;
use crate::bus::Dc;
use crate::command::Decoded;
use crate::ram::{Cells, Pointer};

/// What became of a byte with D/C high.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Taken {
    /// It went to RAM, or is a part of a pixel that will.
    Stored,
    /// It went nowhere.
    Dropped,
    /// It is a parameter of a command.
    Parameter(Decoded<()>),
}

impl Taken {
    /// [`Taken::Stored`] or [`Taken::Dropped`].
    #[inline]
    pub fn stored_if(stored: bool) -> Self {
        if stored { Taken::Stored } else { Taken::Dropped }
    }
}

/// A chip behind its bus port. It must be `Clone`: a virtual display lets a copy run on to take its picture.
pub trait Controller: RamAccess + Limits + DynClone + Send {
    /// Takes a pulse on the reset pin.
    fn reset(&mut self);
    /// Takes a byte with D/C low.
    fn command(&mut self, byte: u8) -> Decoded<()>;
    /// Takes a byte with D/C high.
    fn data(&mut self, byte: u8) -> Taken;
    /// The settings of the analog circuits, under the names that the chip's formulas ask for.
    fn codes(&self) -> Codes;

    /// Takes many bytes with D/C high, in one dynamic call.
    fn data_run(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.data(byte);
        }
    }
    /// Gives the status or a data byte; `None` if that cannot be read.
    fn read(&mut self, _dc: Dc) -> Option<u8> {
        None
    }
    /// Whether an I2C read gives data after a control byte with D/C high. Otherwise it always gives the status.
    fn reads_data_over_i2c(&self) -> bool {
        true
    }
    /// The number of the instruction set in which the next opcode is looked up.
    fn instruction_set(&self) -> u8 {
        0
    }
    /// Why the latest command was [`Decoded::Ignored`].
    fn ignore_reason(&self) -> &'static str {
        "the chip is not listening"
    }
    /// Its registers, for `inspect` and `view`. By default they are the address and the analog codes.
    fn registers(&self) -> Registers {
        let (page, column) = self.address();
        let mut registers = vec![(self.page_word(), page.into()), ("column", column.into())];
        registers.extend(self.codes().iter().map(|(name, code)| (name, code.into())));
        registers
    }
}

/// Where a chip's data goes, as listings and findings describe it.
pub trait RamAccess {
    /// The page and column of the next data byte.
    fn address(&self) -> (usize, usize);
    /// How the address or the window reaches outside the RAM for the next write or read, in the words of
    /// [`outside`](super::outside).
    fn out_of_range(&self, reading: bool) -> Option<String>;
    /// Sets the content at power-on to all ones or all zeros: that of the first RAM or plane, and that of the second.
    /// The checker compares chips that start with different content, to find pixels that were never written.
    fn fill_ram(&mut self, ones: [bool; 2]);

    /// What the datasheet calls the first part of an address.
    fn page_word(&self) -> &'static str {
        "page"
    }
    /// Hands `visit` each of its RAMs with its name, for `inspect` and `view`. Without this they show none.
    fn each_ram(&mut self, _visit: &mut dyn FnMut(&'static str, &mut dyn Cells)) {}
    /// Where the next access to the RAM of that number goes.
    fn pointer(&self, _ram: usize) -> Pointer {
        let (page, column) = self.address();
        Pointer::new(column, page)
    }
    /// What the next byte with D/C high goes to or comes from, if that is not the RAM.
    fn open_register(&self) -> Option<&'static str> {
        None
    }
    /// Whether the latest command answers reads, and takes no data.
    fn only_reads(&self) -> bool {
        false
    }
    /// Describes the pixel or table that a command would now cut short.
    fn unfinished(&self) -> Option<String> {
        None
    }
    /// Names a memory beside the display RAM that decides pixels, if it has not been written.
    fn unwritten_table(&self) -> Option<&'static str> {
        None
    }
}
