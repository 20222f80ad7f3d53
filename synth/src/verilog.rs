//! The Verilog file that users take: a documented top module, which only wires, around what RustHDL emits.

use comseg_bsp::Board;
use comseg_hdl::{BuildError, BusWiring, Core, Group, Options, Port, Tie};

use crate::{electrodes, paper_electrodes};

/// RustHDL's literals are 32 bits wide, its enums are declared in every module, it leaves outputs open, and a block may
/// have a port of its own name.
const LINT_WAIVERS: [&str; 8] =
    ["WIDTH", "DECLFILENAME", "UNUSED", "PINCONNECTEMPTY", "CASEINCOMPLETE", "UNOPTFLAT", "SYNCASYNCNET", "VARHIDDEN"];

/// What comes before the clock and before the bus in a file's heading. Files that users keep are read by these words.
const BUILT_FOR: &str = "It is built for a clock of ";
const BUS_IS: &str = "the bus is ";

/// A core, and how it is to be built.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Config {
    /// The core.
    pub core: &'static Core,
    /// Its parameters.
    pub options: Options,
    /// The one bus to keep. With `None`, the chip's strap pins choose.
    pub bus: Option<&'static BusWiring>,
    /// Whether the top also gives each COM and SEG electrode its level.
    pub electrodes: bool,
}

impl Config {
    /// `core` with every bus, for a 50 MHz clock.
    pub fn new(core: &'static Core) -> Self {
        Config { core, options: Options::default(), bus: None, electrodes: false }
    }

    /// The name of the top module.
    pub fn top(&self) -> String {
        format!("comseg_{}", self.core.name)
    }

    /// The name of the module inside the top, which has every port of [`Core::ports`].
    pub fn inner(&self) -> String {
        self.top() + "_core"
    }

    /// The top module's ports, but for the electrodes'.
    pub fn ports(&self) -> Vec<Port> {
        let is_free = |port: &Port| self.ties(port).count() < port.width;
        self.inner_ports()
            .into_iter()
            .filter(|port| (port.group != Group::Bench || self.options.view) && is_free(port))
            .collect()
    }

    /// One self-contained file.
    pub fn verilog(&self) -> Result<String, BuildError> {
        let mut modules = self.core.build(&self.options)?.verilog(&self.inner());
        if self.electrodes && paper_electrodes::fit(self.core) {
            modules += &comseg_hdl::paper_electrode_modules(&self.top());
        } else if self.electrodes {
            modules += &comseg_hdl::electrode_modules(&self.top());
        }
        let lint = |switch| LINT_WAIVERS.map(|rule| format!("/* verilator lint_{switch} {rule} */\n")).concat();
        Ok(format!("{}\n{}\n{}{modules}\n{}", self.heading(), lint("off"), self.top_module(), lint("on")))
    }

    /// The file's top module alone.
    #[doc(hidden)]
    pub fn top_module(&self) -> String {
        let (top, inner) = (self.top(), self.inner());
        let (mut declarations, mut wiring) = (self.declarations(), String::new());
        if self.electrodes && paper_electrodes::fit(self.core) {
            declarations.extend(paper_electrodes::declarations(self.core.panel));
            wiring = paper_electrodes::wiring(&top, self.core.panel);
        } else if self.electrodes {
            declarations.extend(electrodes::declarations(self.core.panel));
            wiring = electrodes::wiring(&top, self.core);
        }
        let connections: Vec<_> = self.inner_ports().iter().map(|port| self.connection(port)).collect();
        format!(
            "module {top} (\n{}\n);\n    {inner} core (\n{}\n    );\n{wiring}endmodule\n",
            declarations.join(",\n"),
            connections.join(",\n"),
        )
    }

    /// The clock, in Hz, that the heading of a file from [`Config::verilog`] gives.
    #[doc(hidden)]
    pub fn clock_in_heading(verilog: &str) -> Option<u64> {
        let (megahertz, _) = verilog.split_once(BUILT_FOR)?.1.split_once(" MHz")?;
        Some((megahertz.parse::<f64>().ok()? * 1e6).round() as u64)
    }

    /// The only bus that it gives.
    #[doc(hidden)]
    pub fn bus_in_heading(verilog: &str) -> Option<&str> {
        let line = verilog.split_once(BUILT_FOR)?.1.lines().next()?;
        Some(line.split_once(BUS_IS)?.1.split_once('.')?.0)
    }

    /// The same with a view, inside the top level of `board`.
    pub fn verilog_on(&self, board: &Board) -> Result<String, BuildError> {
        let mut config = self.clone();
        config.options.view = true;
        Ok(config.verilog()? + &board.verilog(&config.top(), &config.ports()))
    }

    fn inner_ports(&self) -> Vec<Port> {
        let view = if self.options.view { self.core.view_ports() } else { Vec::new() };
        [self.core.ports(), view].concat()
    }

    fn heading(&self) -> String {
        let (chip, version) = (self.core.name.to_uppercase(), env!("CARGO_PKG_VERSION"));
        let megahertz = self.options.clock_hz as f64 / 1e6;
        let bus = self.bus.map_or("the strap pins choose the bus".into(), |bus| format!("{BUS_IS}{}", bus.name));
        format!(
            "// A clone of the {chip} display controller, generated by comseg {version}. MIT OR Apache-2.0.\n\
             // The top module is {}. {BUILT_FOR}{megahertz} MHz, and {bus}.\n\
             // Every register has an initial value. On an iCE40, whose block RAM starts late, hold res_n low for 10 us.\n",
            self.top()
        )
    }

    fn declarations(&self) -> Vec<String> {
        let ports = self.ports();
        let groups = ports.chunk_by(|a, b| a.group == b.group);
        let declare = |(index, port): (usize, &Port)| {
            let title = match (index, port.group) {
                (0, Group::Pin) => "\n    // ---- The chip's pins. Every input but the straps is asynchronous.\n",
                (0, Group::Panel) => "\n    // ---- The panel port.\n",
                (0, Group::Analog) => "\n    // ---- The settings of the analog circuits.\n",
                _ => "",
            };
            title.to_string() + &declaration(port.doc, port.is_input, port.width, &port.name())
        };
        groups.flat_map(|group| group.iter().enumerate().map(declare)).collect()
    }

    fn connection(&self, port: &Port) -> String {
        let (name, width) = (port.name(), port.width);
        let (mask, levels) = self
            .ties(port)
            .fold((0u32, 0u32), |(mask, levels), tie| (mask | 1 << tie.bit, levels | u32::from(tie.level) << tie.bit));
        let signal = match (port.group, port.is_input, mask.count_ones() as usize) {
            (Group::Bench, true, _) if !self.options.view => format!("{width}'b0"),
            (Group::Bench, false, _) if !self.options.view => String::new(),
            (_, _, 0) => name,
            (_, _, tied) if tied == width => format!("{width}'b{levels:b}"),
            _ => format!("({name} & ~{width}'b{mask:b}) | {width}'b{levels:b}"),
        };
        format!("        .{}({signal})", port.inner_name())
    }

    /// The bits of a port that the choice of bus ties.
    fn ties(&self, port: &Port) -> impl Iterator<Item = &'static Tie> {
        let straps = self.bus.map(|bus| bus.straps).unwrap_or_default();
        straps.iter().filter(move |tie| port.group == Group::Pin && tie.port == port.field)
    }
}

pub(crate) fn declaration(doc: &str, is_input: bool, width: usize, name: &str) -> String {
    let range = if width == 1 { String::new() } else { format!("[{}:0] ", width - 1) };
    format!("    // {doc}\n    {} wire {range}{name}", if is_input { "input" } else { "output" })
}
