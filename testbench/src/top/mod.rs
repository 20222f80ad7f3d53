//! The top module of a core's Verilog. It is what a user gets and edits, so every engine and proof goes through it.

mod source;
mod taps;

use comseg_hdl::{Core, Group, Port};
use comseg_synth::{Config, Heading, HostPort, PicturePort};

use crate::error::EngineError;
use crate::pins::{is_outer, outer_ports};
use source::{Instance, Module};
use taps::Insertions;

/// Which Verilog of a core is tested. The default is the built-in core with every bus, for a clock of 50 MHz.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Variant {
    /// A file from `comseg verilog`, perhaps since edited, in place of the built-in core.
    pub verilog: Option<String>,
    /// The rate of the system clock, in place of the one that the file's heading gives.
    pub clock_hz: Option<u64>,
    /// The only bus that is to be tested. The built-in core is then built for it alone.
    pub bus: Option<String>,
    /// The host's side of the top, in place of the one that the file's heading gives, or else of the bus pins.
    pub host: Option<HostPort>,
    /// The same for the picture's side, and the panel port.
    pub output: Option<PicturePort>,
}

impl Variant {
    /// The file `verilog`, with the clock and the bus that its heading gives.
    pub fn of_file(verilog: impl Into<String>) -> Self {
        Variant { verilog: Some(verilog.into()), ..Variant::default() }
    }

    /// The bus that was asked for, or else the one that the file was built for.
    pub fn only_bus(&self) -> Option<&str> {
        self.bus.as_deref().or(self.heading().bus)
    }

    /// Whether only the Verilog has it, so that [`Engine::Rtl`](crate::Engine::Rtl) cannot simulate it.
    pub fn needs_verilog(&self) -> bool {
        self.verilog.is_some() || (self.host.unwrap_or_default(), self.output.unwrap_or_default()) != Default::default()
    }

    /// A sentence for each port of `core` that the file leaves open or ties to a constant, though the top module has a
    /// port for it. Simulation finds such a cut only if the traffic uses the port.
    pub fn cut_ports(&self, core: &'static Core) -> Result<Vec<String>, EngineError> {
        if self.verilog.is_none() {
            return Ok(Vec::new());
        }
        Ok(Top::new(&self.fit(Config::new(core))?, self.verilog.as_deref())?.cuts)
    }

    /// `config` with these choices. Behind a stream or Wishbone port, the bus only says how a trace is read.
    pub(crate) fn fit(&self, mut config: Config) -> Result<Config, EngineError> {
        let heading = self.heading();
        config.options.clock_hz = self.clock_hz.or(heading.clock_hz).unwrap_or(config.options.clock_hz);
        (config.host, config.output) = (self.host.unwrap_or(heading.host), self.output.unwrap_or(heading.output));
        config.module = heading.top.map(String::from).filter(|top| self.has_module(&format!("{top}_core")));
        let bus = self.only_bus().map(|bus| config.core.bus(bus)).transpose()?;
        config.bus = bus.filter(|_| config.host == HostPort::Pins);
        config.check()?;
        match heading.bus.zip(bus) {
            Some((built, wanted)) if built != wanted.name => Err(EngineError::OtherBus(built.into(), wanted.name)),
            _ => Ok(config),
        }
    }

    fn heading(&self) -> Heading<'_> {
        self.verilog.as_deref().map(Heading::read).unwrap_or_default()
    }

    /// Whether the file has that module, under a name of the user's. One named after a chip is left to that chip.
    fn has_module(&self, name: &str) -> bool {
        let is_usual = Core::all().iter().any(|core| Config::new(core).inner() == name);
        !is_usual && self.verilog.as_ref().is_some_and(|verilog| verilog.contains(&format!("module {name} ")))
    }
}

/// A core's Verilog, with the bench's ports brought out to the top module, and the panel port where that lacks it.
pub(crate) struct Top {
    pub verilog: String,
    pub name: String,
    /// The instances from the top down to the core, separated by dots.
    pub core_path: String,
    /// The top's ports but for the electrodes', each with its name there.
    pub ports: Vec<(Port, String)>,
    pub has_electrodes: bool,
    cuts: Vec<String>,
}

/// A module, and its instance of the next one on the way to the core.
type Level<'m, 't> = (&'m Module<'t>, Instance<'t>);

impl Top {
    /// That of `file`, or else the built-in one.
    pub fn new(config: &Config, file: Option<&str>) -> Result<Self, EngineError> {
        let verilog = file.map_or_else(|| config.verilog(), |text| Ok(text.into()))?;
        let tokens = source::tokens(&verilog);
        let (modules, inner) = (source::modules(&tokens), config.inner());
        if modules.iter().all(|module| module.name != inner) {
            return Err(EngineError::ForeignVerilog(inner));
        }
        let renamed = || modules.iter().find(|module| module.instance_of(&inner).is_some());
        let Some(top) = modules.iter().find(|module| module.name == config.top()).or_else(renamed) else {
            if verilog.contains(&format!("module {} ", config.top())) {
                return Err(EngineError::UnfitTop(config.top(), "cannot be read".into()));
            }
            // A file that holds only the core gets the usual top.
            return Top::new(config, Some(&format!("{verilog}\n{}", config.top_module())));
        };
        let unfit = |cause: String| EngineError::UnfitTop(top.name.into(), cause);
        let levels =
            path_to_core(top, &inner, &modules, &[]).ok_or_else(|| unfit(format!("has no `{inner}` inside")))?;
        if let Some((_, instance)) = levels.iter().find(|(_, instance)| !instance.connects_by_name()) {
            return Err(unfit(format!("must connect each port of `{}` as `.port(signal)`", instance.name)));
        }

        // These go into the tools' scripts, where an escaped name could be taken for commands.
        let is_plain = |name: &str| name.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_');
        if let Some(name) =
            levels.iter().map(|(_, instance)| instance.name).chain([top.name]).find(|name| !is_plain(name))
        {
            return Err(unfit(format!("needs a name of only letters, digits and `_` in place of `{name}`")));
        }

        let has = |name: &str| top.ports().any(|port| port == name);
        if let Some(port) = config.ports().iter().find(|port| !has(&port.name())) {
            let is_strap = config.core.buses.iter().flat_map(|bus| bus.straps).any(|tie| tie.port == port.name());
            let hint = if is_strap && config.bus.is_none() { "; if it has only one bus, give --bus" } else { "" };
            return Err(unfit(format!("has no port `{}`{hint}", port.name())));
        }
        let is_tapped = |port: &Port| {
            port.group == Group::Bench || port.group == Group::Panel && config.output != PicturePort::Panel
        };
        let (bench, mut others): (Vec<_>, Vec<_>) = config.core.ports().into_iter().partition(is_tapped);
        others.extend(outer_ports(config));
        if others.iter().any(|port| is_outer(port) && port.is_input && port.offset + port.width >= u64::BITS as usize) {
            return Err(unfit("has more inputs than the simulators take".into()));
        }
        let core = levels[levels.len() - 1].1;
        let mut insertions = Insertions::default();
        levels.iter().for_each(|(module, _)| insertions.add_ports(module, &bench));
        levels[..levels.len() - 1].iter().for_each(|&(_, instance)| insertions.pass_on(instance, &bench));
        bench.iter().for_each(|port| insertions.tap(&verilog, core, port));

        let named = others.iter().map(|port| (port.clone(), port.name())).filter(|(_, name)| has(name));
        Ok(Top {
            verilog: insertions.apply(&verilog),
            name: top.name.into(),
            core_path: Vec::from_iter(levels.iter().map(|(_, instance)| instance.name)).join("."),
            ports: named.chain(bench.iter().map(|port| (port.clone(), port.inner_name()))).collect(),
            has_electrodes: has("com_levels") || has("gates_on"),
            cuts: config.ports().iter().filter(|port| !is_outer(port)).filter_map(|port| cut(core, port)).collect(),
        })
    }
}

/// The levels from `module` down to `core`. No module is entered twice, since a faulty file may nest one in itself.
fn path_to_core<'m, 't>(
    module: &'m Module<'t>,
    core: &str,
    modules: &'m [Module<'t>],
    above: &[Level<'m, 't>],
) -> Option<Vec<Level<'m, 't>>> {
    let with = |instance| [above, &[(module, instance)]].concat();
    let is_new = |child: &&Module| above.iter().all(|(outer, _)| outer.name != child.name);
    let below = |child: &'m Module<'t>| path_to_core(child, core, modules, &with(module.instance_of(child.name)?));
    module.instance_of(core).map(with).or_else(|| modules.iter().filter(is_new).find_map(below))
}

fn cut(core: Instance, port: &Port) -> Option<String> {
    let signal = core.connection(&port.inner_name()).map(|connection| connection.tokens()).unwrap_or_default();
    let state = if signal.is_empty() { "left open" } else { "tied to a constant" };
    // A macro may stand for a name.
    let is_cut = signal.iter().all(|token| !token.is_name && !token.text.starts_with('`'));
    is_cut.then(|| format!("the port `{}` is cut: the core's `{}` is {state}", port.name(), port.inner_name()))
}
