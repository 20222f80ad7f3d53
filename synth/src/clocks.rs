//! The bus clocks: finding them in yosys' netlist, and the rate that each must reach.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use comseg_hdl::BusWiring;
use serde::Deserialize;
use serde_json::Value;

use crate::bus_limits::sck_hz;

/// A kind of bus clock.
pub(crate) struct Kind {
    name: &'static str,
    /// A bus port's register that runs on it.
    pub register: &'static str,
    /// The signals whose edges it follows, and whether a bus has it.
    pub signals: &'static [&'static str],
    pub is_on: fn(&BusWiring) -> bool,
    /// Its rate, for that of the system clock.
    pub hertz: fn(u64) -> u64,
}

const fn strobe(name: &'static str, register: &'static str) -> Kind {
    Kind { name, register, signals: &["WR", "RD", "E", "CS", "CS2"], is_on: |bus| bus.has("D"), hertz: |_| 25_000_000 }
}

/// No strobe works at 25 MHz on a 50 MHz system clock, and D/C changes once in a byte.
pub(crate) const KINDS: [Kind; 5] = [
    Kind { name: "SCK", register: "sck_toggle", signals: &["SCK"], is_on: |_| true, hertz: sck_hz },
    strobe("strobe", "strobe_toggle"),
    strobe("strobe", "strobe_latch"),
    strobe("RD", "rd_toggle"),
    Kind {
        name: "D/C",
        register: "dc_rises",
        signals: &["DC"],
        is_on: |bus| bus.name == "s8uc",
        hertz: |_| 25_000_000,
    },
];

/// The parts of yosys' JSON that name the clocks. A bit is a number, or a string for a constant.
#[derive(Deserialize)]
struct Netlist {
    modules: BTreeMap<String, Module>,
}

#[derive(Deserialize)]
struct Module {
    cells: BTreeMap<String, Cell>,
    netnames: BTreeMap<String, Net>,
}

#[derive(Deserialize)]
struct Cell {
    #[serde(rename = "type")]
    kind: String,
    connections: BTreeMap<String, Vec<Value>>,
}

#[derive(Deserialize)]
struct Net {
    bits: Vec<Value>,
}

struct BusClock {
    kind: &'static Kind,
    /// Every name of its net, of which nextpnr reports one.
    names: Vec<String>,
}

/// The bus clocks that are left after synthesis.
pub(crate) struct BusClocks(Vec<BusClock>);

impl BusClocks {
    /// Finds those of the flattened module `top` in the folder's `comseg.json`, and adds their rates to `comseg.pcf`.
    pub fn constrain(folder: &Path, top: &str, clock_hz: u64) -> io::Result<Self> {
        let netlist: Netlist = serde_json::from_slice(&fs::read(folder.join("comseg.json"))?)?;
        let clocks = netlist.modules.get(top).map(Self::find).unwrap_or_default();
        let mut pcf = File::options().create(true).append(true).open(folder.join("comseg.pcf"))?;
        for BusClock { kind, names } in &clocks {
            // nextpnr knows a net by any of its names, but a bit of a vector by the number that the vector gives it.
            if let Some(name) = names.iter().min_by_key(|name| (name.ends_with(']'), name.len())) {
                writeln!(pcf, "set_frequency {name} {}", (kind.hertz)(clock_hz) as f64 / 1e6)?;
            }
        }
        Ok(BusClocks(clocks))
    }

    /// Each is found by a register of the core's, whatever drives the pins. Its own net may be named after a pad, or
    /// be the inverse of the core's.
    fn find(module: &Module) -> Vec<BusClock> {
        let pin = |cell: &Cell, pin| cell.connections.get(pin)?.first()?.as_u64();
        let flip_flops = module.cells.values().filter(|cell| cell.kind.starts_with("SB_DFF"));
        let clock_of: BTreeMap<_, _> = flip_flops.filter_map(|cell| pin(cell, "Q").zip(pin(cell, "C"))).collect();
        let mut clocks = BTreeMap::new();
        for (name, net) in &module.netnames {
            let kind = KINDS.iter().find(|kind| name.rsplit('.').next() == Some(kind.register));
            let clock = net.bits.iter().find_map(|bit| clock_of.get(&bit.as_u64()?));
            clocks.extend(clock.zip(kind));
        }
        clocks.into_iter().map(|(&bit, kind)| BusClock { kind, names: module.names(bit) }).collect()
    }

    /// Which of them nextpnr's `net` is. It adds to a net's name for each buffer.
    pub fn name(&self, net: &str) -> Option<&'static str> {
        let net = net.trim_end_matches("_$glb_clk").trim_end_matches("$SB_IO_IN").trim_end_matches("$SB_IO_OUT");
        self.0.iter().find(|clock| clock.names.iter().any(|name| name == net)).map(|clock| clock.kind.name)
    }
}

impl Module {
    fn names(&self, bit: u64) -> Vec<String> {
        let name = |(name, net): (&String, &Net)| {
            let place = net.bits.iter().position(|other| *other == bit)?;
            Some(if net.bits.len() == 1 { name.clone() } else { format!("{name}[{place}]") })
        };
        self.netnames.iter().filter_map(name).collect()
    }
}
