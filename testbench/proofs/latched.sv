// Each strobe comes out of the port once, with what the pins held as it ended, and nothing else does.
wire [10:0] access = dut.host.parallel.access;
wire [10:0] latch = dut.host.parallel.latch$q;
wire rd_is_data = dut.host.parallel.rd_is_data$q;
wire toggle = dut.host.parallel.strobe_toggle$q;
wire [2:0] history = dut.host.parallel.crossing.history$q;
wire rd_toggle = dut.host.parallel.rd_toggle$q;
wire [2:0] rd_history = dut.host.parallel.rd_crossing.history$q;

// RD is a clock of its own.
`ifdef MOTOROLA
wire main = strobe, rd = 0;
`else
wire main = strobe && !reading, rd = strobe && reading;
`endif
reg [1:0] sent = 0, rd_sent = 0;
reg [7:0] last_byte = 0;
reg last_dc = 0, last_read = 0, rd_dc = 0;
always @(negedge main) {sent, last_byte, last_dc, last_read} <= {sent + 2'd1, d_in, DC, reading};
always @(negedge rd) {rd_sent, rd_dc} <= {rd_sent + 2'd1, DC};

wire due, pending, rd_due, rd_pending;
crossing strobes (clock, sent, toggle, history, due, pending);
crossing reads (clock, rd_sent, rd_toggle, rd_history, rd_due, rd_pending);
always @* begin
    assume (!(pending && rd_pending));
    assert (access[1:0] == {rd_due || due && last_read, due && !last_read});
    if (due) assert (access[10:2] == {last_byte, last_dc});
    if (rd_due) assert (access[2] == rd_dc);
    cover (access[0] && sent == 2 && access[6:2] == 5'b01011);
    cover (access[1]);

    assert (latch[10:1] == {last_byte, last_dc, last_read} && rd_is_data == rd_dc);
end

`ifdef NARROW
// Two cycles of one kind, with D/C standing still between them, come out as one byte.
wire [10:0] whole = dut.host.nibbles.access;
wire [10:0] first = dut.host.nibbles.first$q;
wire [1:0] standing = dut.host.nibbles.steady_dc;
wire reset = dut.host.reset;
reg [6:0] half = 0;
wire is_half = |half[1:0];
always @(posedge clock) if (reset || is_half && access[1:0]) half <= 0; else if (access[1:0]) half <= access[6:0];
always @* begin
    if (is_half) assume (!standing[half[2]] && (!access[1:0] || access[2:0] == half[2:0]));
    assert (whole[1:0] == (is_half ? access[1:0] : 2'd0));
    if (whole[1:0]) assert (whole[10:2] == {half[6:3], access[6:3], half[2]});
    cover (whole[0] && whole[10:3] == 8'hA5);

    assert (first[1:0] == half[1:0] && (!is_half || first[6:0] == half));
end
`endif
