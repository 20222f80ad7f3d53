// The copier and search stay within what they copy and search.
wire [31:0] store_depth = dut.store.memory.depth;
wire [31:0] depth = dut.planes.first.depth;
probe job = dut.copier.job$q;
probe first = dut.copier.stage_job;
probe moves = dut.copier.moves$q;
probe last_target = dut.copier.last_target$q;
probe from_ram = dut.copier.from_ram;
probe set = dut.search.set$q;
probe set_address = dut.search.set_address$q;
probe search_cycle = dut.search.cycle$q;

wire [12:0] source = job$source, target = job$target, target_end = moves ? last_target + 1 : 0;
always @* begin
    if (copying) assert (first$target <= target && target < target_end && target_end <= store_depth);
    // 30h takes 36 sets of 159 bytes from the RAMs, and their ranges of 3.
    if (copying) assert (source + (target_end - target) <= (from_ram ? 36 * 162 : store_depth));
    assert (set_address + 159 <= store_depth);
    if (searching) assert (set_address == 336 + 159 * set); else assert (search_cycle == 0);
end
