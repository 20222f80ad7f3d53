// A host that keeps to I2C at 1 MHz or less, with room to spare, and what its transfers mean. The port sees the lines
// three cycles later than a spike lasts. It is not reset, but at power-on.
wire reset = dut.i2c.reset; // free
wire [2:0] frame = dut.i2c.frame$q;
wire [3:0] count = dut.i2c.count$q;
wire [7:0] shift = dut.i2c.shift$q;
wire is_data = dut.i2c.is_data$q;
wire [4:0] bridging = dut.i2c.bridging$q;
wire scl_level = dut.i2c.scl_filter.level;
wire sda_level = dut.i2c.sda_filter.level;
wire [3:0] scl_differing = dut.i2c.scl_filter.differing$q;
wire [3:0] sda_differing = dut.i2c.sda_filter.differing$q;

localparam SPIKE = `I2C_SPIKE, BRIDGE = `I2C_BRIDGE, LOW = SPIKE + 5;
reg [LOW:0] scls = ~0, sdas = ~0;
always @(posedge clock) {scls, sdas} <= {scls[LOW - 1:0], SCL, sdas[LOW - 1:0], SDA};
wire scl_seen = scls[SPIKE + 2], sda_seen = sdas[SPIKE + 2], scl_next = scls[SPIKE + 1], sda_next = sdas[SPIKE + 1];
wire rises = !scl_seen && scl_next, falls = scl_seen && !scl_next, marks = scl_seen && scl_next && sda_seen != sda_next;

// Starts and stops, as they are made and as the port waits them out.
reg [BRIDGE:0] made = 0;
reg [BRIDGE - 1:0] marked = 0;
always @(posedge clock) {made, marked} <= {made[BRIDGE - 1:0], SCL && scls[0] && SDA != sdas[0], marked[BRIDGE - 2:0], marks};
always @* begin
    assume (!reset && !(sda_oe && SDA));
    if (SCL != scls[0]) assume (SCL ? scls[LOW - 1:0] == 0 : &scls[SPIKE:0]);
    if (SDA != sdas[0]) assume (sdas[SPIKE:0] == 0 || &sdas[SPIKE:0]);
    if (made) assume (SCL && SDA == sdas[0]);
end

localparam FOREIGN = 0, ADDRESS = 1, CONTROL = 2, SINGLE = 3, STREAM = 4;
reg [2:0] kind = FOREIGN;
reg [3:0] clocks = 0;
reg [7:0] word = 0;
reg dc = 0, acknowledges = 0;
wire ends = falls && clocks == 8;
wire is_ours = kind == ADDRESS ? word == {6'b011110, sa0, 1'b0} : kind != FOREIGN;
always @(posedge clock)
    if (marks) {kind, clocks} <= {sda_seen ? 3'(ADDRESS) : 3'(FOREIGN), 4'd0};
    else if (rises) {clocks, word} <= {clocks + 4'd1, word[6:0], sda_seen};
    else if (falls && clocks == 9) {clocks, acknowledges} <= 0;
    else if (ends) begin
        acknowledges <= is_ours;
        if (kind == CONTROL) {kind, dc} <= {word[7] ? 3'(SINGLE) : 3'(STREAM), word[6]};
        else if (kind != STREAM) kind <= is_ours ? CONTROL : FOREIGN;
    end

always @* begin
    assert (scl_level == scl_seen && sda_level == sda_seen && scl_differing <= SPIKE && sda_differing <= SPIKE);
    assert (shift == word && is_data == dc && sda_oe == acknowledges && bridging <= BRIDGE);
    assert (kind <= STREAM && clocks <= 8 + scl_seen);
    assert (!acknowledges || clocks == 9 || clocks == 8 && !scl_seen);
    if (!marked) assert (frame == kind && count == clocks);
end
