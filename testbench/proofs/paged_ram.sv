// The memory of the SSD1812 and the SSD0858. Both planes of the second have one address.
wire [10:0] address = dut.ram.planes$0.address;
wire [31:0] depth = dut.ram.planes$0.depth;
wire read = dut.ram.planes$0.read;
wire write = dut.ram.planes$0.write;
wire [7:0] written = dut.ram.planes$0.write_data;
`ifdef SSD0858
wire write_high = dut.ram.planes$1.write;
localparam ICONS = 896;
wire [7:0] columns = mode ? 96 : 104;
`else
wire write_high = 0;
localparam ICONS = 1280;
wire [7:0] columns = 132;
`endif
