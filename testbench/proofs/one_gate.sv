// Whatever the panel port gives, no two gates are on at once, unless the waveform asks for all.
wire [8:0] gate = top.panel_gate; // free
wire gate_on = top.panel_gate_on; // free
wire all_gates_on = top.panel_all_gates_on; // free
wire [`COMS - 1:0] gates = top.gates_on;

reg were_all_on = 0;
always @(posedge clock) were_all_on <= all_gates_on;
always @* begin
    if (!were_all_on) assert ((gates & gates - 1) == 0);
    cover (!were_all_on && gates[`COMS - 1]);
end
