// The 2-D engine always finishes: it comes nearer to its last pixel in at least one cycle of three.
probe at = dut.engine.walker.at$q;
probe last = dut.engine.walker.last$q;
probe leftwards = dut.engine.walker.leftwards$q;
probe upwards = dut.engine.walker.upwards$q;
probe is_steep = dut.engine.walker.is_steep$q;
probe hold = dut.engine.walker.hold;
probe job = dut.operands.job;

wire [6:0] columns = leftwards ? at$x - last$x : last$x - at$x;
wire [6:0] rows = upwards ? at$y - last$y : last$y - at$y;
wire [13:0] pixels = !job$is_line ? {rows, columns} : is_steep ? rows : columns;
progress #(17) walker (clock, busy, step == Step$Walk && hold, 1'b0, {3'(Step$Walk) - step, pixels});

reg [1:0] held = 0;
reg [2:0] walked = 0;
always @(posedge clock) {held, walked} <= {held[0], step == Step$Walk && hold, walked[1:0], step == Step$Walk && !reset};
always @* begin
    assert (!(step == Step$Walk && hold && &held));
    // A line reads nothing, so it is never held.
    assert (!job$is_line || !(job$is_rectangle || job$is_copy || job$is_dim));
    cover (&walked && !busy);
end
