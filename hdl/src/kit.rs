//! What a core is built from. **This module is not yet stable**: it may change in any release.
//!
//! A core is a RustHDL block that derives [`Fields`], declares its ports with [`pins!`] and [`top!`], and is described
//! by a [`CoreSpec`]. The manual's "Adding a chip" goes through a whole one.

pub use comseg_derive::*;

pub use crate::bus::{
    Access, BytePort, DcLevel, Framing, I2cPort, LatchedPort, Nibbles, ParallelPort, SpiPort, SpiRead, SteadyDc,
};
pub use crate::cdc::{ClearableDff, ResetPin, Synchronizer, ToggleCrossing};
pub use crate::core::{BusWiring, Core, CoreSpec, OtpSize, Panel, Strap, Tie, Wire};
pub use crate::options::Options;
pub use crate::output::monochrome::MonochromeScan;
pub use crate::output::reads::{ColorRead, PagedRead};
pub use crate::output::stn::StnOutput;
pub use crate::output::timing::{ScanFormat, ScanTiming};
pub use crate::output::view::{ViewAnswer, ViewStep, only_with_view};
pub use crate::ports::bench::{BenchPins, ScanProgress};
pub use crate::ports::bytes::{Reply, only_with_stream};
pub use crate::ports::view::{RowPixels, RowRequest};
#[doc(inline)]
pub use crate::ports::{pins, top};
pub use crate::ram::{Color, ColorRam, HostRequest, Limits, Memory, PagedRam, PixelRequest, Window};
pub use crate::registry::register;
pub use crate::scan::{
    COLOR_LATENCY, ColorRow, Frc, Inversion, LineDrive, LineTimer, PanelPins, PanelPort, Pwm, only_in_pairs,
};
pub use crate::sim::design::Top;
pub use crate::sim::schedule::Fields;
pub use crate::time::{Countdown, Millisecond, PhaseAccumulator, SlotClock, increment};

/// What the macros and derives expand to.
#[doc(hidden)]
pub mod derived {
    pub use crate::ports::packed::*;
    pub use crate::sim::schedule::{Change, Part, Visitor};
    pub use crate::verilog::{Described, Note, Notes};
}
