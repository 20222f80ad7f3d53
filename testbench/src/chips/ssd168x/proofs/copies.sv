// The SSD1680's copier and search stay within what they copy and search.
wire [31:0] store_depth = dut.store.memory.depth;
wire [31:0] depth = dut.planes.first.depth;
probe job = dut.copier.job$q;
probe from_ram = dut.copier.from_ram;
probe set = dut.search.set$q;
probe set_address = dut.search.set_address$q;
probe search_cycle = dut.search.cycle$q;

wire [12:0] source = job$source, target = job$target, target_end = job$end;
always @* begin
    if (copying) assert (target < target_end && target_end <= store_depth);
    if (copying) assert (source + (target_end - target) <= (from_ram ? depth : store_depth));
    assert (set_address + 159 <= store_depth);
    if (searching) assert (set_address == 336 + 159 * set); else assert (search_cycle == 0);
end
