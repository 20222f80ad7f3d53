//! Size and speed, from nextpnr's report.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::clocks::BusClocks;

/// What `report.json` holds.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The chip.
    pub chip: &'static str,
    /// The one bus that was kept, if one was.
    pub bus: Option<&'static str>,
    /// The board, unless only the core was built.
    pub board: Option<&'static str>,
    /// The FPGA.
    pub device: &'static str,
    /// The placer's seed; the best, if several were tried.
    pub seed: u32,
    /// Logic cells in use.
    pub logic_cells: u32,
    /// Block RAMs in use.
    pub block_rams: u32,
    /// The highest system clock, after routing.
    pub fmax_mhz: f64,
    /// Whether every clock meets its constraint.
    pub timing_met: bool,
    /// The longest path from a flip-flop on a bus clock to one on the system clock, if there is such a path.
    pub crossing_ns: Option<f64>,
    /// Every clock that has a path from one of its flip-flops to another.
    pub clocks: Vec<ClockReport>,
    /// Every seed that was tried.
    pub seeds: Vec<SeedReport>,
}

impl Report {
    /// The middle one of the seeds' highest system clocks; of an even number, the lower.
    pub fn median_fmax_mhz(&self) -> f64 {
        let mut rates: Vec<_> = self.seeds.iter().map(|seed| seed.fmax_mhz).collect();
        rates.sort_by(f64::total_cmp);
        rates.get(rates.len().saturating_sub(1) / 2).copied().unwrap_or(self.fmax_mhz)
    }

    pub(crate) fn outcome(&self) -> SeedReport {
        SeedReport { seed: self.seed, fmax_mhz: self.fmax_mhz, timing_met: self.timing_met }
    }
}

/// How one placement came out.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SeedReport {
    /// The placer's seed.
    pub seed: u32,
    /// The highest system clock, after routing.
    pub fmax_mhz: f64,
    /// Whether every clock meets its constraint.
    pub timing_met: bool,
}

/// The timing of one clock.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ClockReport {
    /// `system`, a bus clock (`SCK`, `strobe`, `RD`, `D/C`), or `other`.
    pub name: &'static str,
    /// Its net.
    pub net: String,
    /// The rate that it must reach.
    pub constraint_mhz: f64,
    /// The rate that it reaches.
    pub fmax_mhz: f64,
}

/// The file that `nextpnr --report` writes.
#[derive(Deserialize)]
pub(crate) struct Placement {
    fmax: BTreeMap<String, Timing>,
    utilization: BTreeMap<String, Usage>,
    #[serde(default)]
    critical_paths: Vec<CriticalPath>,
}

/// The longest path between two clock edges, each given as `posedge NET`.
#[derive(Deserialize)]
struct CriticalPath {
    from: String,
    to: String,
    path: Vec<PathSegment>,
}

#[derive(Deserialize)]
struct PathSegment {
    delay: f64,
}

#[derive(Deserialize)]
struct Timing {
    achieved: f64,
    constraint: f64,
}

#[derive(Deserialize)]
struct Usage {
    used: u32,
}

impl Placement {
    pub fn used(&self, cell: &str) -> Option<u32> {
        self.utilization.get(cell).map(|usage| usage.used)
    }

    pub fn timing_met(&self) -> bool {
        self.fmax.values().all(|timing| timing.achieved >= timing.constraint)
    }

    pub fn crossing_ns(&self, system_clock: &str, bus_clocks: &BusClocks) -> Option<f64> {
        let crosses = |path: &&CriticalPath| {
            let nets = path.from.split_once(' ').zip(path.to.split_once(' '));
            nets.is_some_and(|((_, from), (_, to))| bus_clocks.name(from).is_some() && to.starts_with(system_clock))
        };
        let length = |path: &CriticalPath| path.path.iter().map(|segment| segment.delay).sum::<f64>();
        self.critical_paths.iter().filter(crosses).map(length).reduce(f64::max).map(|ns| (ns * 100.0).round() / 100.0)
    }

    pub fn clocks(&self, system_clock: &str, bus_clocks: &BusClocks) -> Vec<ClockReport> {
        let round = |megahertz: f64| (megahertz * 100.0).round() / 100.0;
        let report = |(net, timing): (&String, &Timing)| ClockReport {
            name: if net.starts_with(system_clock) { "system" } else { bus_clocks.name(net).unwrap_or("other") },
            net: net.clone(),
            constraint_mhz: round(timing.constraint),
            fmax_mhz: round(timing.achieved),
        };
        self.fmax.iter().map(report).collect()
    }
}
