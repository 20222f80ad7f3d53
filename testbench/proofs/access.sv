// Any accesses, at most one in three cycles, as the bus ports are proved to give them.
`ifdef SSD0858
wire [10:0] access = dut.i2c.access; // free
`elsif SSD1680
wire [10:0] access = dut.spi.access; // free
`else
wire [10:0] access = dut.host.access; // free
`endif
wire writes_data = access[0] && access[2];
wire [7:0] value = access[10:3];
reg [1:0] accessed = 0;
always @(posedge clock) accessed <= {accessed[0], |access[1:0]};
always @* assume (access[1:0] != 3 && !(access[1:0] && accessed));
