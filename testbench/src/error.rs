//! Why a core cannot be put on the bench.

use comseg_hdl::BuildError;
use comseg_model::{Fault, SetupError};
use comseg_synth::ToolError;

use crate::plan::PlanError;

/// Why an engine cannot simulate a core.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EngineError {
    /// The chip has a model and no core.
    #[error("there is no core for the {0}")]
    NoCore(&'static str),
    /// The Verilog is not this core's.
    #[error("the Verilog has no module `{0}`; make it with `comseg verilog`")]
    ForeignVerilog(String),
    /// The engine has no use for Verilog.
    #[error("the `rtl` engine simulates the RustHDL design, and cannot take a Verilog file")]
    NotForVerilog,
    /// The core cannot be built so.
    #[error(transparent)]
    Build(#[from] BuildError),
    /// The board cannot be built so.
    #[error(transparent)]
    Board(#[from] comseg_bsp::BoardError),
    /// A tool is missing, or has failed.
    #[error(transparent)]
    Tool(#[from] ToolError),
    /// The top module of that name cannot be put on the bench, and why.
    #[error("the top module `{0}` {1}")]
    UnfitTop(String, String),
    /// The core has only the first bus, and the second was asked for.
    #[error("the Verilog is built for the {0} bus alone, and not for {1}")]
    OtherBus(String, &'static str),
    /// RustHDL's simulator runs only the core, and no top.
    #[error("the rtl engine runs only a core with its bus pins and its panel port; take verilator, icarus or netlist")]
    NeedsTop,
    /// A top, a board or a bitstream cannot be simulated in that way, and why.
    #[error("{0}")]
    NotSimulated(&'static str),
    /// The chip has no plan.
    #[error(transparent)]
    Plan(#[from] PlanError),
    /// The core lacks a port that the model, the plan or the bench needs.
    #[error(transparent)]
    Pin(#[from] UnknownPin),
    /// The model lacks a strap that the plan names.
    #[error(transparent)]
    Setup(#[from] SetupError),
    /// The bench has no monitor for this chip's kind of glass.
    #[error("the testbench cannot decode the glass of the {0}")]
    NoMonitor(&'static str),
    /// No engine has the first name; the second text lists those that there are.
    #[error("there is no engine `{0}`; there are {1}")]
    UnknownEngine(String, String),
}

/// A name that none of a core's ports has, or none of the signals of its bus.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct UnknownPin(String);

impl UnknownPin {
    /// `lack` is the start of a sentence, such as "the x core has no port".
    pub(crate) fn new(lack: &str, name: &str, known: impl IntoIterator<Item = String>) -> Self {
        UnknownPin(format!("{lack} `{}`; it has {}", name.escape_debug(), Vec::from_iter(known).join(", ")))
    }
}

impl From<UnknownPin> for Fault {
    fn from(error: UnknownPin) -> Self {
        Fault::Broken(error.0)
    }
}
