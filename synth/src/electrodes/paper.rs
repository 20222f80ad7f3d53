//! The wiring of the source and gate blocks behind an e-paper panel port.

use comseg_hdl::{Core, Panel};

use super::Electrodes;
use crate::top::declaration;

pub(super) const ELECTRODES: Electrodes =
    Electrodes { units: |top, _| comseg_hdl::file::paper_electrodes(top), declarations, wiring };

fn declarations(panel: Panel) -> [String; 2] {
    let sources = "Two bits for each source, S0 lowest: 0 VSS, 1 VSH1, 2 VSL, 3 VSH2.";
    [
        declaration(sources, false, 2 * panel.segs, "source_levels"),
        declaration("One bit for each gate, G0 lowest: high for VGH, low for VGL.", false, panel.coms, "gates_on"),
    ]
}

fn wiring(top: &str, core: &Core) -> String {
    let Panel { segs: sources, coms: gates, .. } = core.panel;
    let groups = sources / 8;
    format!(
        "
    // Each source clock moves the sources down by eight; the last stage takes the data pins.
    wire [16 * {groups} + 15:0] shifted;
    wire [16 * {groups} - 1:0] group_levels;
    assign shifted[16 * {groups} +: 16] = panel_data;
    wire unused_stages = &{{1'b0, shifted}};
    genvar n;
    generate
        for (n = 0; n < {groups}; n = n + 1) begin : groups
            {top}_sources driver (
                .clock(clock), .source_clock(panel_source_clock), .latch(panel_latch), .gate_on(panel_gate_on),
                .data(shifted[16 * n + 16 +: 16]), .shifted(shifted[16 * n +: 16]), .levels(group_levels[16 * n +: 16])
            );
        end
        for (n = 0; n < {sources}; n = n + 1) begin : sources
            assign source_levels[2 * n +: 2] = group_levels[2 * (n ^ 7) +: 2];
        end
        for (n = 0; n < {gates}; n = n + 1) begin : gates
            {top}_gate driver (
                .clock(clock), .number(n[8:0]), .gate(panel_gate), .gate_on(panel_gate_on),
                .all_gates_on(panel_all_gates_on), .on(gates_on[n])
            );
        end
    endgenerate
"
    )
}
