//! What is proved about a core.

use comseg_hdl::BusWiring;

/// A chip's formal properties. That its top module only wires the core is proved without being listed.
#[derive(Clone, Copy)]
pub struct Proofs {
    /// Those of one bus, at a system clock of so many Hz. They are proved with that bus's straps tied.
    pub of_bus: fn(&BusWiring, u64) -> Vec<Property>,
    /// Those that hold on every bus.
    pub of_core: fn() -> Vec<Property>,
}

/// What a property is about, and what a step of its proof is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// The core, with a step for each cycle of the system clock.
    Cycles,
    /// The core, with any of its clocks changing in any step.
    Edges,
    /// The top module with its electrodes, with a step for each cycle.
    Electrodes,
}

/// Assertions, assumptions and covers in SystemVerilog, which are proved by k-induction.
///
/// The text is the body of a module around the core. It sees:
///
/// | what | as |
/// |---|---|
/// | the top module's ports | their names |
/// | the signals of the bus under test | `CS`, `SCK` and so on; `CS2` and `DC` are 1 where the bus has none |
/// | the system clock's rate, the SEGs and the COMs | `` `CLOCK_HZ ``, `` `SEGS `` and `` `COMS `` |
/// | a signal inside the core | a line `probe name = dut.block.signal;`, where a register is `register$q`, or with `#[keep_next]` also `register$d` |
/// | a field of a probed `LogicStruct` | `name$field`; there is no `name` that could be sliced |
/// | a variant of a probed `LogicState` | `Type$Variant`; `name$is_valid` is high while the signal is one of them |
/// | a wire of hand-written Verilog | a line `wire [N:0] name = dut.path;`, or `top.path` outside the core |
///
/// Widths and codes come from the Rust definitions. An unknown name is an error, as is one that no output depends on.
/// With `// free` after a line that looks inside, the signal is cut loose and takes any value.
#[derive(Clone, Debug)]
pub struct Property {
    pub(crate) name: &'static str,
    pub(crate) subject: Subject,
    pub(crate) induction_steps: u32,
    pub(crate) cover_steps: u32,
    pub(crate) is_quick: bool,
    pub(crate) text: String,
}

impl Property {
    /// A property without any text yet. Its `name` is a few words with hyphens. The induction takes `induction_steps`,
    /// and each cover must be reached within `cover_steps` of power-on.
    pub fn new(name: &'static str, subject: Subject, induction_steps: u32, cover_steps: u32) -> Self {
        Property { name, subject, induction_steps, cover_steps, is_quick: true, text: String::new() }
    }

    /// Adds `part` to its text.
    #[must_use]
    pub fn with(self, part: &str) -> Self {
        Property { text: format!("{}{part}\n", self.text), ..self }
    }

    /// Marks it as one that takes more than seconds, which `comseg prove --quick` leaves out.
    #[must_use]
    pub fn slow(self) -> Self {
        Property { is_quick: false, ..self }
    }
}

/// Whether `bus` is a kind of SPI.
pub fn is_spi(bus: &BusWiring) -> bool {
    bus.has("SCK")
}

/// Whether `bus` is I2C.
pub fn is_i2c(bus: &BusWiring) -> bool {
    bus.has("SCL")
}
