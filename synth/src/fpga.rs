//! The devices on which a core can be measured.

/// An iCE40.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fpga {
    /// 1,280 logic cells and 16 block RAMs.
    Hx1k,
    /// 7,680 logic cells and 32 block RAMs; the board's.
    Hx8k,
}

impl Fpga {
    /// The name that `--device` takes.
    pub fn name(self) -> &'static str {
        match self {
            Fpga::Hx1k => "hx1k",
            Fpga::Hx8k => "hx8k",
        }
    }

    /// A bare core has more ports than the smaller packages have pins.
    pub(crate) fn largest_package(self) -> &'static str {
        match self {
            Fpga::Hx1k => "tq144",
            Fpga::Hx8k => "ct256",
        }
    }
}
