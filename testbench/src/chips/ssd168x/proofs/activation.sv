`ifdef COVER
// The solver is told how an update is started: 22h with `SEQUENCE`, and then 20h.
reg [3:0] cycle = 0;
always @(posedge clock) cycle <= cycle + (cycle < 15);
wire sends = cycle == 0 || cycle == 3 || cycle == 6;
wire [7:0] sent = cycle == 0 ? 8'h22 : cycle == 3 ? SEQUENCE : cycle == 6 ? 8'h20 : 0;
always @* begin
    assume (access$write == sends && !access$read && access$is_data == (cycle == 3) && value == sent);
    assume (released && bench_enable && bench_fast && bench_ms && tsda_in);
end
`endif
