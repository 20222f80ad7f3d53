//! The wiring of one level block for each electrode behind the panel port.

use comseg_hdl::{Core, Group, Panel};

use super::Electrodes;
use crate::top::declaration;

pub(super) const ELECTRODES: Electrodes =
    Electrodes { units: |top, _| comseg_hdl::file::stn_electrodes(top), declarations, wiring };

fn declarations(panel: Panel) -> [String; 2] {
    let doc = |kind| {
        format!(
            "Three bits for each {kind}, {kind} 0 lowest: its level, from 0 (the reference rail) to 5 (the LCD voltage)."
        )
    };
    [
        declaration(&doc("SEG"), false, 3 * panel.segs, "seg_levels"),
        declaration(&doc("COM"), false, 3 * panel.coms, "com_levels"),
    ]
}

pub(super) fn wiring(top: &str, core: &Core) -> String {
    let data = core.ports().into_iter().find(|port| port.group == Group::Panel && port.field == "data");
    let (Panel { segs, coms, .. }, width) = (core.panel, data.map_or(1, |port| port.width));
    let stages = segs.next_multiple_of(width);
    format!(
        "
    // Each CP moves the segments down by {width}; the last stages take the data pins.
    wire [{stages} + {width} - 1:0] shifted;
    wire [3 * {stages} - 1:0] stage_levels;
    assign seg_levels = stage_levels[3 * {segs} - 1:0];
    wire unused_stages = &{{1'b0, shifted, stage_levels}};
    genvar n;
    generate
        for (n = 0; n < {width}; n = n + 1) begin : pins
            assign shifted[{stages} + n] = panel_data[{width} - 1 - n];
        end
        for (n = 0; n < {stages}; n = n + 1) begin : segs
            {top}_seg driver (
                .clock(clock), .cp(panel_cp), .lp(panel_lp), .m(panel_m), .dispoff_n(panel_dispoff_n),
                .data(shifted[n + {width}]), .shifted(shifted[n]), .level(stage_levels[3 * n +: 3])
            );
        end
        for (n = 0; n < {coms}; n = n + 1) begin : coms
            {top}_com driver (
                .clock(clock), .number(n[6:0]), .row_clock(panel_row_clock), .row(panel_row),
                .row_selected(panel_row_selected), .m(panel_m), .dispoff_n(panel_dispoff_n),
                .level(com_levels[3 * n +: 3])
            );
        end
    endgenerate
"
    )
}
