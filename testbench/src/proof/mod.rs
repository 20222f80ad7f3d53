//! Formal proofs about a core's Verilog, by k-induction with yosys and z3. Each chip's plan lists its
//! [properties](crate::kit::Property).
//!
//! ```no_run
//! use comseg_hdl::Core;
//! use comseg_testbench::proof::{Prover, Verdict};
//!
//! let prover = Prover::new(Core::named("ssd1812").expect("a known chip"), None)?;
//! for proof in prover.proofs() {
//!     assert_eq!(prover.prove(&proof)?.verdict, Verdict::Proved);
//! }
//! # Ok::<(), comseg_testbench::EngineError>(())
//! ```

mod list;
mod probes;
mod solver;
mod wiring;
mod wrapper;

use comseg_hdl::Core;
use comseg_synth::{Config, PicturePort};

use crate::error::EngineError;
use crate::plan::Proofs;
use crate::registry;
use crate::top::{Top, Variant};
pub use list::Proof;
use probes::Layouts;

/// How a proof came out. Each failure has the line of the property that it is about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It holds in every cycle, and each of its covers is reached from power-on.
    Proved,
    /// It fails within a few cycles of power-on.
    Refuted(String),
    /// It holds in those cycles, and induction does not carry it further.
    Unproved(String),
    /// It holds, but a cover is not reached, so it may say nothing.
    Vacuous(String),
}

impl std::fmt::Display for Verdict {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Verdict::Proved => f.write_str("proved"),
            Verdict::Refuted(line) => write!(f, "there is a counterexample to: {line}"),
            Verdict::Unproved(line) => write!(f, "induction fails at: {line}"),
            Verdict::Vacuous(line) => write!(f, "a cover is not reached: {line}"),
        }
    }
}

/// A verdict, and what shows it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// The verdict.
    pub verdict: Verdict,
    /// The SystemVerilog around the core, with every assumption.
    pub wrapper: String,
    /// The counterexample, as VCD.
    pub waveforms: Option<Vec<u8>>,
}

/// One core, read by yosys.
pub struct Prover {
    config: Config,
    top: Top,
    design: String,
    layouts: Layouts,
    plan: Proofs,
}

impl Prover {
    /// For the built-in core, or for `verilog`: a file from `comseg verilog`, perhaps since edited. The proofs name the
    /// core's registers, so an edit must keep those.
    pub fn new(core: &'static Core, verilog: Option<&str>) -> Result<Self, EngineError> {
        Self::for_variant(core, &verilog.map(Variant::of_file).unwrap_or_default())
    }

    /// The same for any file, clock and bus.
    pub fn for_variant(core: &'static Core, variant: &Variant) -> Result<Self, EngineError> {
        let plan = registry::find(core.name)?.proofs;
        let mut config = variant.fit(Config::new(core))?;
        config.electrodes = config.output == PicturePort::Panel;
        let top = Top::new(&config, variant.verilog.as_deref())?;
        config.electrodes = top.has_electrodes;
        let layouts = config.written_core()?.signals;
        Ok(Prover { config, design: solver::read(&top)?, top, layouts, plan })
    }

    /// All that is proved about the core.
    pub fn proofs(&self) -> Vec<Proof> {
        list::proofs(&self.config, self.plan)
    }

    /// Runs the base case, the induction and the covers of one of those.
    pub fn prove(&self, proof: &Proof) -> Result<Outcome, EngineError> {
        let wrapper = wrapper::around(&self.config, &self.top, &self.layouts, proof)?;
        Ok(solver::solve(&self.design, proof, &wrapper)?)
    }
}
