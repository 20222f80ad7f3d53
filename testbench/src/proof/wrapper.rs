//! The module `proof`: a top module with free inputs, and the parts of a property around it.
//!
//! A part sees the top's ports by their names, and the bus's signals by theirs (`CS`, `SCK` and so on). It looks inside
//! the core with a line `wire [N:0] name = dut.path;`, where a register is `name$q`, and inside the top with `top.path`.
//! With `// free` after that, the signal is cut loose and takes any value.

use comseg_hdl::{Group, Port, Wire};
use comseg_synth::Config;

use super::plan::{Proof, Subject};
use super::times::Times;
use super::wiring;
use crate::top::Top;

const BLOCKS: &str = include_str!("../../proofs/blocks.sv");

pub(super) struct Wrapper {
    pub text: String,
    /// The signals that are cut loose.
    pub free: Vec<String>,
}

pub(super) fn around(config: &Config, top: &Top, proof: &Proof) -> Wrapper {
    let mut macros = vec![config.core.name.to_uppercase(), format!("COMS {}", config.core.panel.coms)];
    macros.extend(Times::at(config.options.clock_hz).macros());
    if let Some(bus) = proof.bus {
        macros.push(format!("BUS_{}", bus.name.to_uppercase().replace('-', "_")));
        macros.extend(bus.name.starts_with("6800").then(|| "MOTOROLA".into()));
        macros.extend(bus.name.ends_with("4bit").then(|| "NARROW".into()));
    }
    let macros: String = macros.iter().map(|name| format!("`define {name}\n")).collect();
    let instance = match proof.subject {
        Subject::Electrodes => format!("{} top (.clock(clock));\n", top.name),
        Subject::Cycles | Subject::Edges => instance(config, top, proof),
    };
    let latch =
        |com| format!("wire latch{com} = top.coms[{com}].driver.latch$q;\nassign latches[{com}] = latch{com};\n");
    let body = proof.parts.join("\n").replace("`LATCHES\n", &String::from_iter((0..config.core.panel.coms).map(latch)));

    let body = body.replace("`WIRING\n", &wiring::assertions(config, top));
    let body = body.replace(" = dut.", &format!(" = top.{}.", top.core_path));

    let (mut text, mut free) = (format!("{macros}{BLOCKS}\nmodule proof (input clock);\n{instance}\n"), Vec::new());
    for line in body.lines() {
        // yosys has no hierarchical names, but joins a wire to one of the same name as it flattens the design.
        match line.split_once(" = top.").and_then(|(head, rest)| Some((head.rsplit_once(' ')?, rest.split_once(';')?)))
        {
            Some(((kind, name), (path, remark))) => {
                text += &format!("(* hierconn *) {kind} \\top.{path} ; {kind} {name} = \\top.{path} ;{remark}\n");
                free.extend(remark.ends_with("free").then(|| format!("top.{path}")));
            }
            None => text += &format!("{line}\n"),
        }
    }
    Wrapper { text: text + "endmodule\n", free }
}

/// The top module. Its straps and the bench's switches hold still, and those of the bus under test are tied.
fn instance(config: &Config, top: &Top, proof: &Proof) -> String {
    let ports = config.core.ports();
    let all_ties = || config.core.buses.iter().flat_map(|bus| bus.straps);
    let declare = |port: &Port| {
        let name = port.name();
        let is_strap = config.core.straps.iter().any(|strap| strap.port == name)
            || port.width == 1 && all_ties().any(|tie| tie.port == name);
        let kind = match port.is_input {
            false => "wire",
            true if is_strap || ["bench_enable", "bench_fast"].contains(&name.as_str()) => "(* anyconst *) reg",
            true => "(* anyseq *) reg",
        };
        format!("{kind} [{}:0] {name};\n", port.width - 1)
    };
    let mut text: String = ports.iter().filter(|port| port.group != Group::Clock).map(declare).collect();
    let connections: Vec<_> = top.ports.iter().map(|(port, name)| format!(".{name}({})", port.name())).collect();
    text += &format!("{} top ({});\n", top.name, connections.join(", "));
    for tie in proof.bus.or(config.bus).iter().flat_map(|bus| bus.straps) {
        text += &format!("always @* assume ({}[{}] == {});\n", tie.port, tie.bit, u8::from(tie.level));
    }
    if let Some(bus) = proof.bus {
        let alias =
            |wire: &Wire| format!("wire {} = {}[{}];\n", wire.signal, wire.port, wire.bits.map_or(0, |bits| bits.0));
        text.extend(bus.wires.iter().filter(|wire| wire.signal != "D").map(alias));
        for absent in ["CS2", "DC"].into_iter().filter(|&signal| bus.wires.iter().all(|wire| wire.signal != signal)) {
            text += &format!("wire {absent} = 1;\n");
        }
    }
    text
}
