//! The devices on which a core can be measured.

/// An iCE40.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fpga {
    /// 1,280 logic cells and 16 block RAMs.
    Hx1k,
    /// 7,680 logic cells and 32 block RAMs; the Alchitry Cu's.
    Hx8k,
    /// 5,280 logic cells and 30 block RAMs, and much slower than the others.
    Up5k,
}

impl Fpga {
    /// The name that `--device` takes.
    pub fn name(self) -> &'static str {
        match self {
            Fpga::Hx1k => "hx1k",
            Fpga::Hx8k => "hx8k",
            Fpga::Up5k => "up5k",
        }
    }

    /// The pins of its largest package that a design can use.
    pub(crate) fn pins(self) -> usize {
        match self {
            Fpga::Hx1k => 96,
            Fpga::Hx8k => 206,
            Fpga::Up5k => 39,
        }
    }

    /// A bare core has more ports than the smaller packages have pins.
    pub(crate) fn largest_package(self) -> &'static str {
        match self {
            Fpga::Hx1k => "tq144",
            Fpga::Hx8k => "ct256",
            Fpga::Up5k => "sg48",
        }
    }
}
