// A data byte for a page and a column that exist is in the memory within two cycles, whatever the scanner does.
wire [22:0] request = dut.commands.request;
wire [3:0] page = request[5:2];
wire [7:0] column = request[13:6];
`ifdef SSD0858
wire [42:0] lasting = dut.commands.lasting;
wire is_locked = lasting[27], high_plane = request[14];
reg [8:0] taken = 0;
always @(posedge clock) taken <= {value, writes_data};
wire is_accepted = taken[0] && !is_locked;
wire [7:0] expected = taken[8:1];
`else
wire is_accepted = writes_data, high_plane = 0;
wire [7:0] expected = value;
`endif

wire is_stored = is_accepted && page <= 8 && column < columns;
always @* begin
    assert ({write_high, write} == {is_stored && high_plane, is_stored && !high_plane});
    if (is_stored) assert (written == expected && address == (page == 8 ? ICONS + column : 8 * column + page));
    cover (is_stored && page == 8 && expected == 8'hA5);
end
