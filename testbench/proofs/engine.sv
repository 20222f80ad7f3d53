// The 2-D engine always finishes: it comes nearer to its last pixel in at least one cycle of three.
wire [13:0] at = dut.engine.walker.at$q;
wire [13:0] last = dut.engine.walker.last$q;
wire leftwards = dut.engine.walker.leftwards$q;
wire upwards = dut.engine.walker.upwards$q;
wire is_steep = dut.engine.walker.is_steep$q;
wire hold = dut.engine.walker.hold;
wire [45:0] job = dut.operands.job;

wire [6:0] columns = leftwards ? at[6:0] - last[6:0] : last[6:0] - at[6:0];
wire [6:0] rows = upwards ? at[13:7] - last[13:7] : last[13:7] - at[13:7];
wire [13:0] pixels = !job[0] ? {rows, columns} : is_steep ? rows : columns;
progress #(17) walker (clock, busy, step == WALK && hold, 1'b0, {3'(WALK) - step, pixels});

reg [1:0] held = 0;
reg [2:0] walked = 0;
always @(posedge clock) {held, walked} <= {held[0], step == WALK && hold, walked[1:0], step == WALK && !reset};
always @* begin
    assert (!(step == WALK && hold && &held));
    // A line reads nothing, so it is never held.
    assert (!job[0] || !job[3:1]);
    cover (&walked && !busy);
end
