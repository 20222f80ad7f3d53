//! The board's top level, which only wires and buffers.

use comseg_hdl::{Group, Port, modules};

use crate::clock::ClockDivider;
use crate::extras::Extras;
use crate::link::{PINS, inputs};
use crate::pads::{Pad, PortBit};
use crate::vga::Vga;
use crate::{Board, Output};

/// The ports of [`Extras`] that meet a wire or a pad of the same name.
const SHARED: [&str; 14] = [
    "button_n",
    "serial_in",
    "serial_out",
    "outside",
    "pins",
    "driven",
    "held",
    "hurry",
    "tick",
    "pulse",
    "leds",
    "color",
    "hsync_n",
    "vsync_n",
];

impl Board {
    /// The top module and the board's own logic, around the Verilog module `core`, which has these ports and a view.
    pub fn verilog(&self, core: &str, ports: &[Port]) -> String {
        let top = Self::TOP;
        let has = |name: &&str| ports.iter().any(|port| port.name() == *name);
        let first = |names: &[&str], otherwise: &str| {
            names.iter().copied().find(has).map_or(otherwise.into(), |name| format!("core_{name}"))
        };
        let declarations: String =
            self.pads.iter().map(|pad| format!(",\n    {} wire {}", pad.direction(), pad.name)).collect();
        let leds = (0..8).rev().map(|led| format!("led{led}")).collect::<Vec<_>>().join(", ");
        let outputs = ports.iter().filter(|port| !port.is_input || port.group == Group::View);
        let wires: String =
            outputs.map(|port| format!("    wire [{}:0] core_{};\n", port.width - 1, port.name())).collect();
        let shared = SHARED.map(|name| format!(",\n        .{name}({name})")).concat();
        let connections = ports.iter().map(|port| self.connection(port)).collect::<Vec<_>>().join(",\n");
        let vga = (self.layout.output == Output::Vga)
            .then(|| Vga::new(self.core.panel, self.glass, self.layout.glass.as_ref()));
        format!(
            "module {top} (\n    input wire oscillator,\n    input wire button_n,\n    input wire serial_in,\n    \
             output wire serial_out,\n    output wire {leds}{declarations}\n);\n    \
             (* keep *) wire system_clock;\n    \
             {top}_divider divider (.oscillator(oscillator), .half(system_clock));\n\
             {wires}    wire [{PINS} - 1:0] outside = {{{}}};\n    wire [{PINS} - 1:0] pins;\n    \
             wire [14:0] color;\n    wire [7:0] leds;\n    wire held, hurry, tick, pulse, hsync_n, vsync_n;\n    \
             wire driven = |{};\n    assign {{{leds}}} = leds;\n{}    \
             {top}_extras extras (\n        .clock(system_clock),\n        .request(core_view_ask),\n        \
             .pixels(core_view_sight),\n        .busy({}),\n        .answer({}){shared}\n    );\n    \
             {core} core (\n{connections}\n    );\nendmodule\n{}{}",
            self.outside(),
            first(&["d_oe", "sda_oe"], "1'b0"),
            self.pads.iter().map(buffer).collect::<String>(),
            first(&["busy"], "1'b0"),
            if has(&"sda_out") { "{7'b0, core_sda_out}".into() } else { first(&["d_out"], "8'b0") },
            modules(ClockDivider::default(), &format!("{top}_divider")),
            modules(Extras::new(self.core, self.bus, vga), &format!("{top}_extras")),
        )
    }

    /// The chip's input pins on the headers, the last first. One without a pad is high.
    fn outside(&self) -> String {
        let mut bits = vec!["1'b1"; PINS];
        for (port, place) in inputs(self.core) {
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
