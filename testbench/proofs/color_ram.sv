// The memories of the SSD1788 and the UC1681, which all have the same addresses.
wire [31:0] depth = dut.ram.channels$0.depth;
wire read = dut.ram.channels$0.read;
wire [12:0] read_address = dut.ram.channels$0.read_address;
wire [12:0] write_address = dut.ram.channels$0.write_address;
wire write_blue = dut.ram.channels$0.write;
wire write_green = dut.ram.channels$1.write;
wire write_red = dut.ram.channels$2.write;
wire [3:0] blue = dut.ram.channels$0.write_data;
wire [3:0] green = dut.ram.channels$1.write_data;
wire [3:0] red = dut.ram.channels$2.write_data;
wire [2:0] writes = {write_red, write_green, write_blue};
