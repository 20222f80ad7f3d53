// A host that keeps to I2C at 1 MHz or less, with room to spare, and what its transfers mean. The port sees the lines
// three cycles later than a spike lasts. It is not reset, but at power-on.
probe reset = `PORT.reset; // free
probe frame = `PORT.frame$q;
probe count = `PORT.count$q;
probe shift = `PORT.shift$q;
probe is_data = `PORT.is_data$q;
probe bridging = `PORT.bridging$q;
probe scl_level = `PORT.scl_filter.level;
probe sda_level = `PORT.sda_filter.level;
probe scl_differing = `PORT.scl_filter.differing$q;
probe sda_differing = `PORT.sda_filter.differing$q;

wire [6:0] own_address = `ADDRESS;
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

reg [2:0] kind = Frame$Foreign;
reg [3:0] clocks = 0;
reg [7:0] word = 0;
reg chosen_dc = 0, pulls = 0, is_read = 0;
wire ends = falls && clocks == 8;
wire is_ours = kind == Frame$Address ? word == {own_address, 1'b0} : kind != Frame$Foreign;
wire begins_read = ANSWERS && kind == Frame$Address && word == {own_address, 1'b1};
always @(posedge clock)
    if (marks) {kind, clocks, is_read} <= {sda_seen ? 3'(Frame$Address) : 3'(Frame$Foreign), 4'd0, 1'b0};
    // A read goes on with the next answer after an acknowledge: the port's own for the address, and then the host's.
    else if (rises && is_read && clocks == 8) {clocks, word, is_read} <= {4'd9, answer, pulls || !sda_seen};
    else if (rises) {clocks, word} <= {clocks + 4'd1, word[6:0], sda_seen};
    else if (falls && !ends) {clocks, pulls} <= {clocks == 9 ? 4'd0 : clocks, is_read && !word[7]};
    else if (ends) begin
        {pulls, is_read} <= {is_ours || begins_read, is_read || begins_read};
        if (kind == Frame$Control) {kind, chosen_dc} <= {word[7] ? 3'(Frame$Single) : 3'(Frame$Stream), word[6]};
        else if (kind != Frame$Stream) kind <= is_ours ? Frame$Control : Frame$Foreign;
    end

wire is_known = kind == Frame$Foreign || kind == Frame$Address || kind == Frame$Control
    || kind == Frame$Single || kind == Frame$Stream;
always @* begin
    assert (scl_level == scl_seen && sda_level == sda_seen && scl_differing <= SPIKE && sda_differing <= SPIKE);
    assert (shift == word && is_data == chosen_dc && sda_oe == pulls && bridging <= BRIDGE);
    assert (is_known && clocks <= 8 + scl_seen);
    assert (is_read ? ANSWERS && kind == Frame$Foreign : !pulls || clocks == 9 || clocks == 8 && !scl_seen);
    if (!marked) assert (frame == kind && count == clocks && sending == is_read);
end
