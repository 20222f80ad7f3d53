//! What a chip tells the testbench about itself. No field has a default, so a plan that leaves out a part does not
//! compile.

mod benchmarks;
mod corners;
mod pins;
mod proofs;
mod properties;
mod random;
mod traffic;

pub use benchmarks::{Benchmarks, DrawingBenchmark, PaperBenchmark};
pub use corners::CornerScript;
pub use pins::{Cascade, ClockPin, LineTolerance, ScanPins, TimingPins};
pub use proofs::{Proofs, Property, Subject, is_i2c, is_spi};
pub use properties::{ColorRamProofs, I2cProofs, PagedRamProofs};
pub(crate) use random::unknown_opcodes;
pub use random::{Episode, Limits, Programs, Statements, TablePrograms};
pub use traffic::{Traffic, Transfer, bus_actions, commands, noise, paged_address, wait_ms, with_parameters};
pub(crate) use traffic::{frame_for_bus, i2c_address};

/// How the evidence for one chip's core is gathered.
pub struct Plan {
    /// The name of the chip's model and core.
    pub chip: &'static str,
    /// A trace that scans few lines, for the slow engines and for bitstreams.
    pub short_trace: &'static str,
    /// What its random programs are made of.
    pub programs: Programs,
    /// The traffic with which its buses are tried at the datasheet's least times.
    pub corners: CornerScript,
    /// The chip's own pins for its scan, which the bench drives and checks.
    pub scan_pins: ScanPins,
    /// How exactly the core keeps the model's line rate.
    pub line_tolerance: LineTolerance,
    /// By how much a pixel may differ from a reference picture that was not made with comseg, out of 255.
    pub picture_tolerance: u8,
    /// Whether the `rtl` engine plays a whole picture within a few seconds.
    pub is_quick_on_rtl: bool,
    /// What `comseg prove` proves.
    pub proofs: Proofs,
    /// What `make bench` measures; `None` leaves the chip out.
    pub benchmarks: Option<Benchmarks>,
}

/// Why a plan cannot be found or registered.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct PlanError(pub(crate) String);
