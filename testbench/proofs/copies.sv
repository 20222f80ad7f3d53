// The SSD1680's copier and search stay within what they copy and search.
wire [31:0] store_depth = dut.store.memory.depth;
wire [31:0] depth = dut.planes.first.depth;
wire [38:0] job = dut.copier.job$q;
wire from_ram = dut.copier.from_ram;
wire [5:0] set = dut.search.set$q;
wire [12:0] set_address = dut.search.set_address$q;
wire [2:0] search_beat = dut.search.beat$q;

wire [12:0] source = job[12:0], target = job[25:13], target_end = job[38:26];
always @* begin
    if (copying) assert (target < target_end && target_end <= store_depth);
    if (copying) assert (source + (target_end - target) <= (from_ram ? depth : store_depth));
    assert (set_address + 159 <= store_depth);
    if (searching) assert (set_address == 336 + 159 * set); else assert (search_beat == 0);
end
