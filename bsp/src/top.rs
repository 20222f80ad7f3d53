//! The board's top level, its pin constraints and its wiring table. The top level only wires and buffers.

use comseg_hdl::{Group, Port, modules};

use crate::Revision;
use crate::clock::{ClockDivider, OSCILLATOR_HZ};
use crate::pads::{Kind, Pad, pads};
use crate::revision::{BUTTON_BALL, OSCILLATOR_BALL};

/// A core on the headers of one revision of the Cu.
#[derive(Clone, Debug)]
pub struct Board {
    revision: Revision,
    core: String,
    ports: Vec<Port>,
    pads: Vec<Pad>,
}

/// One bit of a pad, in its place.
struct Placed<'a> {
    pad: &'a Pad,
    signal: String,
    header: &'static str,
    ball: &'static str,
}

impl Board {
    /// The name of the top module.
    pub const TOP: &'static str = "comseg_board";

    /// A board around the Verilog module `core`, which has these ports.
    pub fn new(revision: Revision, core: &str, ports: &[Port]) -> Self {
        Board { revision, core: core.into(), ports: ports.to_vec(), pads: pads(ports) }
    }

    /// The top module, and the clock divider that it uses.
    pub fn verilog(&self) -> String {
        let declare = |pad: &Pad| {
            let direction = match pad.kind {
                Kind::Input => "input",
                Kind::Output => "output",
                Kind::Tristate | Kind::OpenDrain => "inout",
            };
            format!(",\n    {direction} wire {}{}", pad.range(), pad.name)
        };
        let buffer = |pad: &Pad| {
            let (name, range, width) = (&pad.name, pad.range(), pad.width);
            match pad.kind {
                Kind::Input | Kind::Output => String::new(),
                Kind::Tristate if pad.enables_bits => {
                    let bit = |n| format!("    assign {name}[{n}] = {name}_oe[{n}] ? {name}_out[{n}] : 1'bz;\n");
                    format!("    wire {range}{name}_out, {name}_oe;\n{}", (0..width).map(bit).collect::<String>())
                }
                Kind::Tristate => format!(
                    "    wire {range}{name}_out;\n    wire {name}_oe;\n    assign {name} = {name}_oe ? {name}_out : {width}'bz;\n"
                ),
                Kind::OpenDrain => format!("    wire {name}_oe;\n    assign {name} = {name}_oe ? 1'b0 : 1'bz;\n"),
            }
        };
        let connect = |port: &Port| {
            let name = port.name();
            let signal = match (port.group, name.strip_suffix("_in")) {
                (Group::Clock, _) => "system_clock",
                (Group::Analog, _) if port.is_input => &format!("{}'b0", port.width),
                (Group::Analog, _) => "",
                (_, Some(pad)) => pad,
                _ if name == "res_n" => "res_n & button_n",
                _ => &name,
            };
            format!("        .{name}({signal})")
        };

        let (top, core) = (Self::TOP, &self.core);
        let declarations: String = self.pads.iter().map(declare).collect();
        let buffers: String = self.pads.iter().map(buffer).collect();
        let connections = self.ports.iter().map(connect).collect::<Vec<_>>().join(",\n");
        let divider = modules(ClockDivider::default(), &format!("{top}_divider"));
        format!(
            "module {top} (\n    input wire oscillator,\n    input wire button_n{declarations}\n);\n    \
             (* keep *) wire system_clock;\n    \
             {top}_divider divider (.oscillator(oscillator), .half(system_clock));\n\
             {buffers}    {core} core (\n{connections}\n    );\nendmodule\n{divider}"
        )
    }

    /// The constraints for nextpnr. Every pad that the core reads has a pull-up.
    pub fn pcf(&self) -> String {
        let place = |placed: Placed| {
            let pull_up = if placed.pad.is_read { "-pullup yes " } else { "" };
            format!("set_io {pull_up}{} {}\n", placed.signal, placed.ball)
        };
        let (pads, megahertz): (String, _) = (self.placed().map(place).collect(), OSCILLATOR_HZ / 1_000_000);
        format!(
            "set_io oscillator {OSCILLATOR_BALL}\nset_frequency oscillator {megahertz}\n\
             set_io -pullup yes button_n {BUTTON_BALL}\n{pads}"
        )
    }

    /// Which signal is on which header pin, as Markdown.
    pub fn wiring(&self) -> String {
        let row = |Placed { pad, signal, header, ball }| {
            let direction = match (pad.kind, pad.is_read) {
                (Kind::Input, _) => "in",
                (Kind::Output, _) => "out",
                (Kind::Tristate, true) => "in and out",
                (Kind::Tristate, false) => "out or released",
                (Kind::OpenDrain, _) => "open drain",
            };
            format!("| `{signal}` | {direction} | {header} | {ball} |\n")
        };
        format!(
            "# Wiring of {} on the board `{}`\n\n\
             All pins are 3.3 V and not 5 V tolerant. Inputs have a weak pull-up, so tie a strap to ground to make it low.\n\
             The board's button also resets the chip.\n\n\
             | signal | direction | header pin | ball |\n|---|---|---|---|\n{}",
            self.core,
            self.revision.name(),
            self.placed().map(row).collect::<String>()
        )
    }

    fn placed(&self) -> impl Iterator<Item = Placed<'_>> {
        let bits = self.pads.iter().flat_map(|pad| pad.bits().into_iter().map(move |signal| (pad, signal)));
        bits.zip(self.revision.headers()).map(|((pad, signal), (header, ball))| Placed { pad, signal, header, ball })
    }
}
