//! The top module of the file that users take. It documents its ports, and only wires.

use comseg_hdl::file::{Adapter, comment};
use comseg_hdl::{Group, Port, Tie};

use crate::electrodes::Electrodes;
use crate::{Config, HostPort, PicturePort};

pub(crate) struct Top<'a> {
    config: &'a Config,
    adapters: &'a [Adapter],
    /// The core's ports.
    inner: Vec<Port>,
}

impl<'a> Top<'a> {
    pub fn new(config: &'a Config, adapters: &'a [Adapter]) -> Self {
        let (mut inner, options) = (config.core.ports(), config.core_options());
        inner.extend(config.core.view_ports().into_iter().filter(|_| options.view));
        inner.extend(Adapter::byte_ports().into_iter().filter(|_| options.stream));
        Top { config, adapters, inner }
    }

    /// Its ports, but for the electrodes'.
    pub fn ports(&self) -> Vec<Port> {
        let own = self.inner.iter().filter(|port| self.has(port));
        own.chain(self.adapters.iter().flat_map(|adapter| &adapter.ports)).cloned().collect()
    }

    pub fn text(&self) -> String {
        let (top, core) = (self.config.top(), self.config.core);
        let (mut declarations, mut wiring) = (self.declarations(), String::new());
        if let (true, Ok(electrodes)) = (self.config.electrodes, Electrodes::of(core)) {
            declarations.extend((electrodes.declarations)(core.panel));
            wiring = (electrodes.wiring)(&top, core);
        }
        let between = self.inner.iter().filter(|port| !self.has(port) && self.is_linked(port));
        let wires = String::from_iter(between.map(|port| format!("    wire {}{};\n", range(port.width), port.name())));
        let connections = self.inner.iter().map(|port| (port.inner_name(), self.signal(port)));
        let mut parts = vec![wires, instance(&self.config.inner(), "core", connections)];
        parts.extend(self.adapters.iter().map(|adapter| self.adapter(adapter)));
        parts.retain(|part| !part.is_empty());
        format!("module {top} (\n{}\n);\n{}{wiring}endmodule\n", declarations.join(",\n"), parts.join("\n"))
    }

    /// Whether a port of the core is one of the top's.
    fn has(&self, port: &Port) -> bool {
        match port.group {
            Group::Pin => self.ties(port).count() < port.width && !self.is_replaced(port),
            Group::Panel => self.config.output == PicturePort::Panel,
            Group::Bench | Group::View => self.config.options.view && !self.is_linked(port),
            _ => port.group != Group::Bytes,
        }
    }

    /// Whether it belongs to a bus, in a top that has another port for the host.
    fn is_replaced(&self, port: &Port) -> bool {
        let pad =
            |name: &'static str| ["_in", "_out", "_oe"].iter().find_map(|role| name.strip_suffix(role)).unwrap_or(name);
        let buses = self.config.core.buses.iter();
        let wires = buses.clone().flat_map(|bus| bus.wires).filter(|wire| wire.signal != "RES").map(|wire| wire.port);
        let mut of_buses = wires.chain(buses.flat_map(|bus| bus.straps).map(|tie| tie.port));
        self.config.host != HostPort::Pins && of_buses.any(|name| pad(name) == pad(port.field))
    }

    fn is_linked(&self, port: &Port) -> bool {
        self.adapters.iter().flat_map(|adapter| adapter.links).any(|(_, name)| *name == port.name())
    }

    /// The bits of a port that the choice of bus ties.
    fn ties(&self, port: &Port) -> impl Iterator<Item = &'static Tie> {
        let straps = self.config.bus.map(|bus| bus.straps).unwrap_or_default();
        straps.iter().filter(move |tie| port.group == Group::Pin && tie.port == port.field)
    }

    fn declarations(&self) -> Vec<String> {
        let has_pins = self.config.host == HostPort::Pins;
        let declare = |(index, port): (usize, &Port)| {
            let title = match port.group {
                _ if index > 0 => None,
                Group::Pin if has_pins => Some("The chip's pins. Every input but the straps is asynchronous."),
                Group::Pin => Some("The chip's pins but for its buses. res_n is on the system clock."),
                Group::Panel => Some("The panel port."),
                Group::Analog => Some("The settings of the analog circuits."),
                Group::Stream => Some("The host's bytes. A transfer takes place where valid and ready are high."),
                Group::Wishbone => Some("A Wishbone B4 slave for classic cycles, 8 bits wide."),
                Group::Pixel => Some("The picture, a pixel in each cycle."),
                Group::Video => Some("The picture as a video signal."),
                _ => None,
            };
            let title = title.map(|title| format!("\n    // ---- {title}\n")).unwrap_or_default();
            title + &declaration(port.doc, port.is_input, port.width, &port.name())
        };
        let ports = self.ports();
        ports.chunk_by(|a, b| a.group == b.group).flat_map(|group| group.iter().enumerate().map(declare)).collect()
    }

    /// What a port of the core is connected to.
    fn signal(&self, port: &Port) -> String {
        let (name, width) = (port.name(), port.width);
        let (mask, levels) = self
            .ties(port)
            .fold((0u32, 0u32), |(mask, levels), tie| (mask | 1 << tie.bit, levels | u32::from(tie.level) << tie.bit));
        match (self.has(port) || self.is_linked(port), port.is_input) {
            (true, _) if mask == 0 => name,
            (true, _) => format!("({name} & ~{width}'b{mask:b}) | {width}'b{levels:b}"),
            (false, true) => format!("{width}'b{levels:b}"),
            (false, false) => String::new(),
        }
    }

    fn adapter(&self, adapter: &Adapter) -> String {
        let link = |&(port, name): &(&str, &str)| {
            let exists = self.inner.iter().any(|inner| inner.name() == name);
            (port.into(), if exists { name } else { "1'b0" }.into())
        };
        let own = adapter.ports.iter().map(|port| (port.inner_name(), port.name()));
        let connections = [link(&("clock", "clock"))].into_iter().chain(own).chain(adapter.links.iter().map(link));
        instance(adapter.unit.name(), &format!("{}_port", adapter.name), connections)
    }
}

fn instance(module: &str, name: &str, connections: impl Iterator<Item = (String, String)>) -> String {
    let connections = Vec::from_iter(connections.map(|(port, signal)| format!("        .{port}({signal})")));
    format!("    {module} {name} (\n{}\n    );\n", connections.join(",\n"))
}

fn range(width: usize) -> String {
    if width == 1 { String::new() } else { format!("[{}:0] ", width - 1) }
}

pub(crate) fn declaration(doc: &str, is_input: bool, width: usize, name: &str) -> String {
    format!("{}    {} wire {}{name}", comment(doc, 1), if is_input { "input" } else { "output" }, range(width))
}
