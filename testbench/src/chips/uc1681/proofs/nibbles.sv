// On four data lines, two cycles of one kind, with D/C steady between them, come out as one byte.
probe whole = dut.host.nibbles.access;
probe first = dut.host.nibbles.first$q;
probe steady_dc = dut.host.nibbles.steady_dc;
probe reset = dut.host.reset;
wire is_cycle = access$write || access$read;
reg half_write = 0, half_read = 0, half_dc = 0;
reg [3:0] half = 0;
wire is_half = half_write || half_read;
always @(posedge clock)
    if (reset || is_half && is_cycle) {half, half_dc, half_read, half_write} <= 0;
    else if (is_cycle) {half, half_dc, half_read, half_write} <= {access$value[3:0], access$is_data, access$read, access$write};
wire is_same_kind = {access$is_data, access$read, access$write} == {half_dc, half_read, half_write};
always @* begin
    if (is_half) assume (!(half_dc ? steady_dc$low : steady_dc$high) && (!is_cycle || is_same_kind));
    assert (whole$write == (is_half && access$write) && whole$read == (is_half && access$read));
    if (whole$write || whole$read) assert (whole$value == {half, access$value[3:0]} && whole$is_data == half_dc);
    cover (whole$write && whole$value == 8'hA5);

    assert (first$write == half_write && first$read == half_read);
    if (is_half) assert (first$value[3:0] == half && first$is_data == half_dc);
end
