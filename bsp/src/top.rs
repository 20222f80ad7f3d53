//! The board's top level, which only wires and buffers.

use comseg_hdl::board::Video;
use comseg_hdl::kit::RowPixels;
use comseg_hdl::{BuildError, Group, Port, modules};
use rust_hdl::prelude::Synth;

use crate::extras::Extras;
use crate::link::{Link, PINS, inputs};
use crate::pads::{Pad, PortBit};
use crate::{Board, Output, vga};

/// The ports of [`Extras`] that meet a wire of the same name.
const SHARED: [&str; 13] = [
    "outside", "pins", "driven", "held", "hurry", "tick", "pulse", "leds", "red", "green", "blue", "hsync_n", "vsync_n",
];

impl Board {
    /// The top module and the board's own logic, around the Verilog module `core`, which has these ports. A build with
    /// the link or with VGA needs a view among them.
    pub fn verilog(&self, core: &str, ports: &[Port]) -> String {
        let top = Self::TOP;
        let direction = |signal: &str| if signal == "serial_out" { "output" } else { "input" };
        let own =
            self.label().signals.into_iter().map(|(signal, _)| format!("    {} wire {signal}", direction(&signal)));
        let leds = self.leds().map(|led| format!("    output wire {led}"));
        let pads = self.pads.iter().map(|pad| format!("    {} wire {}", pad.direction(), pad.name));
        let declarations = Vec::from_iter(own.chain(leds).chain(pads)).join(",\n");

        let outputs = ports.iter().filter(|port| !port.is_input || port.group == Group::View);
        let wires: String =
            outputs.map(|port| format!("    wire [{}:0] core_{};\n", port.width - 1, port.name())).collect();
        let inversion = if self.spec.leds_active_low { "!" } else { "" };
        let leds =
            self.leds().enumerate().map(|(number, led)| format!("    assign {led} = {inversion}leds[{number}];\n"));
        let (clock, clock_module) = self.spec.clock.verilog(top);
        let link = self.has_link().then(|| Link::new(self.core, self.bus, &self.spec));
        let extras = Extras::new(self.core, link, self.vga().and_then(Result::ok));
        format!(
            "module {top} (\n{declarations}\n);\n{clock}\
             {wires}    wire [{PINS} - 1:0] outside = {{{}}};\n    wire [{PINS} - 1:0] pins;\n    \
             wire [7:0] red, green, blue, leds;\n    wire held, hurry, tick, pulse, hsync_n, vsync_n;\n    \
             wire driven = |{};\n{}    {top}_extras extras (\n{}\n    );\n    \
             {core} core (\n{}\n    );\nendmodule\n{clock_module}{}",
            self.outside(),
            first(ports, &["d_oe", "sda_oe"], "1'b0"),
            String::from_iter(leds.chain(self.pads.iter().map(buffer))),
            self.extras_connections(ports),
            Vec::from_iter(ports.iter().map(|port| self.connection(port))).join(",\n"),
            modules(extras, &format!("{top}_extras")),
        )
    }

    /// The logic for a monitor, if that is the output.
    pub(crate) fn vga(&self) -> Option<Result<Video, BuildError>> {
        let vga = || vga::vga(self.core.panel, self.glass, self.layout.glass.as_ref(), self.spec.clock_hz());
        (self.layout.output == Output::Vga).then(vga)
    }

    fn extras_connections(&self, ports: &[Port]) -> String {
        let label = self.label();
        let own = |signal: &str, otherwise: &str| if label.has(signal) { signal } else { otherwise }.to_string();
        let has = |name| ports.iter().any(|port| port.name() == name);
        let particular = [
            ("clock", "system_clock".into()),
            ("button_n", format!("{} && locked", own("button_n", "1'b1"))),
            ("serial_in", own("serial_in", "1'b1")),
            ("serial_out", own("serial_out", "")),
            ("request", first(ports, &["view_ask"], "")),
            ("pixels", first(ports, &["view_sight"], &format!("{}'b0", RowPixels::BITS))),
            ("lit", if has("view_sight") { "1'b0".into() } else { first(ports, &["panel_dispoff_n"], "1'b0") }),
            ("busy", first(ports, &["busy"], "1'b0")),
            ("answer", if has("sda_out") { "{7'b0, core_sda_out}".into() } else { first(ports, &["d_out"], "8'b0") }),
        ];
        let connections = particular.into_iter().chain(SHARED.map(|name| (name, name.into())));
        Vec::from_iter(connections.map(|(port, signal)| format!("        .{port}({signal})"))).join(",\n")
    }

    /// The chip's input pins on the headers, the last first.
    fn outside(&self) -> String {
        let mut bits = vec!["1'b1"; PINS];
        for (port, place) in inputs(self.core) {
            if !self.level_without_pad(port.field) {
                bits[PINS - 1 - place] = "1'b0";
            }
            for pad in &self.pads {
                if let Some((_, bit)) = pad.feeds.as_ref().filter(|(name, _)| *name == port.name()) {
                    bits[PINS - 1 - place - bit] = &pad.name;
                }
            }
        }
        bits.join(", ")
    }

    fn connection(&self, port: &Port) -> String {
        let (name, width) = (port.name(), port.width);
        let signal = match (port.group, inputs(self.core).find(|(input, _)| input == port)) {
            (Group::Clock, _) => "system_clock".into(),
            (_, Some((_, place))) => format!("pins[{place} +: {width}]"),
            (Group::Bench, _) if port.is_input => match port.field {
                "enable" => "hurry".into(),
                "ms" => "pulse".into(),
                "fast" if self.glass.scans_in_a_hurry => "hurry".into(),
                "tick" if self.glass.scans_in_a_hurry => "tick".into(),
                _ => format!("{width}'b0"),
            },
            (Group::Analog, _) if port.is_input => format!("{width}'b0"),
            _ => format!("core_{name}"),
        };
        format!("        .{name}({signal})")
    }
}

/// The wire for the first of the core's outputs `names` that is among its `ports`.
fn first(ports: &[Port], names: &[&str], otherwise: &str) -> String {
    let found = names.iter().find(|name| ports.iter().any(|port| port.name() == **name));
    found.map_or(otherwise.into(), |name| format!("core_{name}"))
}

fn buffer(pad: &Pad) -> String {
    let (name, bit) = (&pad.name, |(port, bit): &PortBit| format!("core_{port}[{bit}]"));
    let level = pad.signal.clone().or(pad.shows.as_ref().map(bit));
    match (pad.enable.as_ref().map(bit), level) {
        (Some(enable), level) => {
            // While the link has the chip's pins, only the temperature sensor is still the chip's own.
            let unless_held = if name == "tsda" { "" } else { " && !held" };
            let level = level.unwrap_or("1'b0".into());
            format!(
                "    wire {name}_driven = {enable}{unless_held};\n    assign {name} = {name}_driven ? {level} : 1'bz;\n"
            )
        }
        (None, Some(level)) => format!("    assign {name} = {level};\n"),
        (None, None) => String::new(),
    }
}
