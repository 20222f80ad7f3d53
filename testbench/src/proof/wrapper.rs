//! The module `proof`: a top module with free inputs, and the text of a property around it.

use comseg_hdl::{Group, Port, Wire};
use comseg_synth::Config;

use super::list::Proof;
use super::probes::{self, Layouts};
use super::wiring;
use crate::pins::outer_ports;
use crate::plan::{PlanError, Subject};
use crate::top::Top;

const BLOCKS: &str = include_str!("../../proofs/blocks.sv");

pub(super) struct Wrapper {
    pub text: String,
    /// The signals that are cut loose.
    pub free: Vec<String>,
}

pub(super) fn around(config: &Config, top: &Top, layouts: &Layouts, proof: &Proof) -> Result<Wrapper, PlanError> {
    let core = config.core;
    let mut macros = vec![
        format!("SEGS {}", core.panel.segs),
        format!("COMS {}", core.panel.coms),
        format!("CLOCK_HZ {}", config.options.clock_hz),
    ];
    if let Some(bus) = proof.bus {
        macros.push(format!("BUS_{}", bus.name.to_uppercase().replace('-', "_")));
        macros.extend(bus.has("E").then(|| "MOTOROLA".into()));
    }
    let macros: String = macros.iter().map(|name| format!("`define {name}\n")).collect();
    let instance = match proof.claim.subject {
        Subject::Electrodes => format!("{} top (.clock(clock));\n", top.name),
        Subject::Cycles | Subject::Edges => instance(config, top, proof),
    };
    let latch = |com| format!("wire latch{com} = top.coms[{com}].driver.latch;\nassign latches[{com}] = latch{com};\n");
    let unfit = |flaw| PlanError(format!("the proof `{}` of the {} {flaw}", proof.name(), core.name));
    let mut body = proof.claim.text.replace("`LATCHES\n", &String::from_iter((0..core.panel.coms).map(latch)));
    if body.contains("`WIRING\n") {
        body = body.replace("`WIRING\n", &wiring::assertions(config, top).map_err(unfit)?);
    }
    let body = probes::expand(&body, &top.core_path, layouts).map_err(unfit)?;
    let text = format!("{macros}{BLOCKS}\nmodule proof (input clock);\n{instance}\n{}endmodule\n", body.text);
    Ok(Wrapper { text, free: body.free })
}

/// The top module. Its straps and the bench's switches hold still, and those of the bus under test are tied.
fn instance(config: &Config, top: &Top, proof: &Proof) -> String {
    let ports = [config.core.ports(), outer_ports(config)].concat();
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

#[cfg(test)]
mod tests {
    use comseg_hdl::Core;

    use super::*;
    use crate::chips::BUILT_IN;
    use crate::proof::list;

    /// This needs no solver, so a renamed signal shows at once, also in a slow proof.
    #[test]
    fn every_probe_of_every_proof_names_a_signal_of_its_core() {
        for plan in BUILT_IN {
            let mut config = Config::new(Core::named(plan.chip).unwrap());
            config.electrodes = true;
            let (top, layouts) = (Top::new(&config, None).unwrap(), config.written_core().unwrap().signals);
            for proof in list::proofs(&config, plan.proofs) {
                assert_eq!(around(&config, &top, &layouts, &proof).err(), None);
            }
        }
    }
}
