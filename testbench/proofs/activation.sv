`ifdef COVER
// The solver is told how an update is started: 22h with `SEQUENCE`, and then 20h.
reg [3:0] cycle = 0;
always @(posedge clock) cycle <= cycle + (cycle < 15);
wire [10:0] sent = cycle == 0 ? {8'h22, 3'b001} : cycle == 3 ? {SEQUENCE, 3'b101} : cycle == 6 ? {8'h20, 3'b001} : 0;
always @* assume (access == sent && released && bench_enable && bench_fast && bench_ms && tsda_in);
`endif
