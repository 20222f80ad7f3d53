//! The module `proof`: a core with free inputs, and the parts of a property around it.
//!
//! A part sees the core's ports by their names, and the bus's signals by theirs (`CS`, `SCK` and so on). It looks inside
//! with a line `wire [N:0] name = dut.path;`, where a register is `name$q`. With `// free` after that, the signal is cut loose and takes any value.

use comseg_hdl::{Group, Port, Wire};
use comseg_synth::Config;

use super::plan::{Proof, Subject};

const BLOCKS: &str = include_str!("../../proofs/blocks.sv");

pub(super) struct Wrapper {
    pub text: String,
    /// The signals that are cut loose.
    pub free: Vec<String>,
}

pub(super) fn around(config: &Config, proof: &Proof) -> Wrapper {
    let mut macros = vec![config.core.name.to_uppercase(), format!("COMS {}", config.core.panel.coms)];
    if let Some(bus) = proof.bus {
        macros.push(format!("BUS_{}", bus.name.to_uppercase().replace('-', "_")));
        macros.extend(bus.name.starts_with("6800").then(|| "MOTOROLA".into()));
        macros.extend(bus.name.ends_with("4bit").then(|| "NARROW".into()));
    }
    let macros: String = macros.iter().map(|name| format!("`define {name}\n")).collect();
    let core = match proof.subject {
        Subject::Electrodes => format!("{} dut (.clock(clock));\n", config.top()),
        Subject::Cycles | Subject::Edges => core(config, proof),
    };
    let latch =
        |com| format!("wire latch{com} = dut.coms[{com}].driver.latch$q;\nassign latches[{com}] = latch{com};\n");
    let body = proof.parts.join("\n").replace("`LATCHES\n", &String::from_iter((0..config.core.panel.coms).map(latch)));

    let (mut text, mut free) = (format!("{macros}{BLOCKS}\nmodule proof (input clock);\n{core}\n"), Vec::new());
    for line in body.lines() {
        // yosys has no hierarchical names, but joins a wire to one of the same name as it flattens the design.
        match line.split_once(" = dut.").and_then(|(head, rest)| Some((head.rsplit_once(' ')?, rest.split_once(';')?)))
        {
            Some(((kind, name), (path, remark))) => {
                text += &format!("(* hierconn *) {kind} \\dut.{path} ; {kind} {name} = \\dut.{path} ;{remark}\n");
                free.extend(remark.ends_with("free").then(|| format!("dut.{path}")));
            }
            None => text += &format!("{line}\n"),
        }
    }
    Wrapper { text: text + "endmodule\n", free }
}

/// The core. Its straps and the bench's switches hold still, and those of the proof's bus are tied.
fn core(config: &Config, proof: &Proof) -> String {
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
    let connections: Vec<_> = ports.iter().map(|port| format!(".{}({})", port.inner_name(), port.name())).collect();
    text += &format!("{} dut ({});\n", config.inner(), connections.join(", "));
    if let Some(bus) = proof.bus {
        for tie in bus.straps {
            text += &format!("always @* assume ({}[{}] == {});\n", tie.port, tie.bit, u8::from(tie.level));
        }
        let alias =
            |wire: &Wire| format!("wire {} = {}[{}];\n", wire.signal, wire.port, wire.bits.map_or(0, |bits| bits.0));
        text.extend(bus.wires.iter().filter(|wire| wire.signal != "D").map(alias));
        for absent in ["CS2", "DC"].into_iter().filter(|&signal| bus.wires.iter().all(|wire| wire.signal != signal)) {
            text += &format!("wire {absent} = 1;\n");
        }
    }
    text
}
