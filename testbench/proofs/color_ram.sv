// The memories of a `ColorRam`, which all have the same addresses.
wire [31:0] depth = `RAM.channels$0.depth;
probe read = `RAM.channels$0.read;
probe read_address = `RAM.channels$0.read_address;
probe write_address = `RAM.channels$0.write_address;
probe write_blue = `RAM.channels$0.write;
probe write_green = `RAM.channels$1.write;
probe write_red = `RAM.channels$2.write;
probe blue = `RAM.channels$0.write_data;
probe green = `RAM.channels$1.write_data;
probe red = `RAM.channels$2.write_data;
wire [2:0] writes = {write_red, write_green, write_blue};
