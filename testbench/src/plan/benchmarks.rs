//! A chip's workloads and budgets for `make bench`.

use comseg_model::{Setup, Step};
use fastrand::Rng;

use super::{Traffic, Transfer, bus_actions, commands};

/// What is measured on a chip, and what its core may take.
pub struct Benchmarks {
    /// A whole screen as a driver sends it, with its address commands.
    pub screen: fn(&mut Rng) -> Traffic,
    /// The most logic cells that the core may take, with one bus.
    pub logic_cells: u32,
    /// The bits of the chip's RAM.
    pub ram_bits: u32,
    /// The block RAMs that the core may take beyond those that hold these bits.
    pub spare_block_rams: u32,
    /// Whether the core must fit an HX1K.
    pub fits_hx1k: bool,
    /// Whether traces of very many screens are timed, to see how time and memory grow.
    pub times_long_traces: bool,
    /// For a chip with a graphics engine.
    pub drawing: Option<DrawingBenchmark>,
    /// For a chip that drives e-paper.
    pub paper: Option<PaperBenchmark>,
}

/// Pieces of a trace, as text.
pub struct PaperBenchmark {
    /// From power-on through a full update, to a small window.
    pub start: &'static str,
    /// A partial update of that window, with noise.
    pub partial_update: fn(&mut Rng) -> String,
    /// Enters deep sleep.
    pub sleep: &'static str,
}

/// Drawings over the whole RAM. Each command is an opcode, and parameters that come with D/C high.
pub struct DrawingBenchmark {
    /// Starts the scan that leaves the engine the least time.
    pub start: &'static [&'static [u8]],
    /// Each drawing's name and command.
    pub drawings: &'static [(&'static str, &'static [u8])],
    /// The time that the datasheet gives for a pixel.
    pub datasheet_ns: f64,
}

impl Benchmarks {
    /// One screen, always the same.
    pub fn fixed_screen(&self) -> Traffic {
        (self.screen)(&mut fastrand::Rng::with_seed(1))
    }

    /// That screen, written and shown.
    pub fn shown_screen(&self, setup: &Setup) -> Vec<Step> {
        let (chip, screen) = (setup.chip(), self.fixed_screen());
        let traffic = [vec![Transfer::Wait(chip.startup)], screen, vec![commands(chip.wake)]].concat();
        bus_actions(setup, &traffic).into_iter().map(|action| Step::new(1, action)).collect()
    }
}
