// The memory of a `PagedRam`. Its planes have one address.
probe address = `RAM.planes$0.address;
wire [31:0] depth = `RAM.planes$0.depth;
probe read = `RAM.planes$0.read;
probe write = `RAM.planes$0.write;
probe written = `RAM.planes$0.write_data;
