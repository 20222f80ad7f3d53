`ifdef COVER
// A transfer is too long for the solver to find, so it is given one: the address, and then a control byte and A5, or a read.
(* anyconst *) reg reads;
wire [26:0] bits = ANSWERS && reads ? {own_address, 2'b10, ~18'd0} : {own_address, 2'b00, 8'h40, 1'b0, 8'hA5, 1'b0};
reg [4:0] bit_cycle = 0;
reg [4:0] slot = 0;
always @(posedge clock) {slot, bit_cycle} <= bit_cycle == `I2C_BIT - 1 ? {slot + 5'd1, 5'd0} : {slot, bit_cycle + 5'd1};
always @* assume (SCL == (slot == 0 || bit_cycle >= LOW) && SDA == (slot != 0 && bits[27 - slot] && !sda_oe));
always @* assume (!ANSWERS || answer == 8'hA5);
`endif
