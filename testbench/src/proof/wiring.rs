//! The assertions that a top module only wires.

use comseg_hdl::{GlassKind, Panel, Port};
use comseg_synth::{Config, HostPort};

use crate::top::Top;

/// A signal inside the top, its width, and what it must equal.
type Connection = (String, usize, String);

/// The error completes "the proof ...".
pub(super) fn assertions(config: &Config, top: &Top) -> Result<String, String> {
    let mut ports = config.core.ports();
    // Behind another port for the host, the bus pins are tied off.
    ports.retain(|port| config.host == HostPort::Pins || top.ports.iter().any(|(own, _)| own == port));
    let of_core = |port: &Port| (format!("{}.{}", top.core_path, port.inner_name()), port.width, port.name());
    let mut connections: Vec<Connection> = ports.iter().map(of_core).collect();
    let panel = config.core.panel;
    let outputs = match panel.kind {
        _ if !config.electrodes => String::new(),
        GlassKind::Stn | GlassKind::Oled => {
            let data = ports.iter().find(|port| port.name() == "panel_data").ok_or("needs a port `panel_data`")?;
            seg_and_com_electrodes(panel, data.width, &mut connections)
        }
        GlassKind::Paper => paper_electrodes(panel, &mut connections),
        _ => return Err("does not know the electrode blocks of its glass".into()),
    };
    let assertion = |(path, width, wanted): &Connection| {
        let name = name_of(path);
        format!("wire [{}:0] {name} = top.{path};\nalways @* assert ({wanted} == {name});\n", width - 1)
    };
    Ok(outputs + &String::from_iter(connections.iter().map(assertion)))
}

/// What the proof calls the signal at `path`.
fn name_of(path: &str) -> String {
    path.replace(['.', '['], "_").replace(']', "")
}

/// The `ports` of `block` that get the panel port's signals of their names, and its clock.
fn shared(block: &str, ports: &[(&str, usize)]) -> Vec<Connection> {
    let of_panel = |&(port, width): &(&str, usize)| (format!("{block}.{port}"), width, format!("panel_{port}"));
    ports.iter().map(of_panel).chain([(format!("{block}.clock"), 1, "clock".into())]).collect()
}

/// Adds the connections, and returns the lines that read the top's outputs and the chain of shift registers.
fn seg_and_com_electrodes(Panel { segs, coms, .. }: Panel, lines: usize, connections: &mut Vec<Connection>) -> String {
    let mut reads = format!(
        "wire [{}:0] seg_levels = top.seg_levels;\nwire [{}:0] com_levels = top.com_levels;\n",
        3 * segs - 1,
        3 * coms - 1
    );
    let stages = segs.next_multiple_of(lines);
    for seg in 0..stages {
        let block = format!("segs[{seg}].driver");
        reads += &format!("wire shifted{seg} = top.{block}.shifted;\n");
        let data = if seg + lines < stages {
            format!("shifted{}", seg + lines)
        } else {
            format!("panel_data[{}]", stages - 1 - seg)
        };
        connections.extend(shared(&block, &[("cp", 1), ("lp", 1), ("m", 1), ("dispoff_n", 1)]));
        connections.push((format!("{block}.data"), 1, data));
        connections
            .extend((seg < segs).then(|| (format!("{block}.level"), 3, format!("seg_levels[{} +: 3]", 3 * seg))));
    }
    for com in 0..coms {
        let block = format!("coms[{com}].driver");
        connections
            .extend(shared(&block, &[("row_clock", 1), ("row", 7), ("row_selected", 1), ("m", 1), ("dispoff_n", 1)]));
        connections.push((format!("{block}.number"), 7, com.to_string()));
        connections.push((format!("{block}.level"), 3, format!("com_levels[{} +: 3]", 3 * com)));
    }
    reads
}

/// The same for e-paper. A group's first source is in its top bits.
fn paper_electrodes(Panel { segs: sources, coms: gates, .. }: Panel, connections: &mut Vec<Connection>) -> String {
    let mut reads = format!(
        "wire [{}:0] source_levels = top.source_levels;\nwire [{}:0] gates_on = top.gates_on;\n",
        2 * sources - 1,
        gates - 1
    );
    let groups = sources / 8;
    for group in 0..groups {
        let block = format!("groups[{group}].driver");
        reads += &format!("wire [15:0] shifted{group} = top.{block}.shifted;\n");
        let data = if group + 1 < groups { format!("shifted{}", group + 1) } else { "panel_data".into() };
        let levels = Vec::from_iter((0..8).map(|source| format!("source_levels[{} +: 2]", 2 * (8 * group + source))));
        connections.extend(shared(&block, &[("source_clock", 1), ("latch", 1), ("gate_on", 1)]));
        connections.push((format!("{block}.data"), 16, data));
        connections.push((format!("{block}.levels"), 16, format!("{{{}}}", levels.join(", "))));
    }
    for gate in 0..gates {
        let block = format!("gates[{gate}].driver");
        connections.extend(shared(&block, &[("gate", 9), ("gate_on", 1), ("all_gates_on", 1)]));
        connections.push((format!("{block}.number"), 9, gate.to_string()));
        connections.push((format!("{block}.on"), 1, format!("gates_on[{gate}]")));
    }
    reads
}
