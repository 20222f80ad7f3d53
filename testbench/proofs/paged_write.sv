// A data byte for a page and a column that exist is in the memory within two cycles, whatever the scanner does.
probe request = `RAM.host;
wire [3:0] page = request$page;
wire [7:0] column = request$column;
wire high_plane = PLANES == 2 && request$high_plane;

// This cycle's access and the two before it, of which the RAM gets the one that is LATENCY cycles old.
reg [17:0] earlier = 0;
wire [26:0] recent = {earlier, value, writes_data};
always @(posedge clock) earlier <= recent[17:0];
wire is_accepted = recent[9 * LATENCY] && !is_locked;
wire [7:0] expected = recent[9 * LATENCY + 1 +: 8];

localparam LAST_PAGE = HAS_ICONS ? 8 : PAGES - 1;
wire is_stored = is_accepted && page <= LAST_PAGE && column < columns;
always @* begin
    assert ({write_high, write} == {is_stored && high_plane, is_stored && !high_plane});
    if (is_stored) assert (written == expected && address == (page == 8 ? ICONS + column : 8 * column + page));
    cover (is_stored && page == LAST_PAGE && expected == 8'hA5);
end
