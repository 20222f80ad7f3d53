// Each strobe comes out of the port once, with what the pins held as it ended, and nothing else does.
probe access = `PORT.access;
probe latch = `PORT.latch$q;
probe rd_is_data = `PORT.rd_is_data$q;
probe toggle = `PORT.strobe_toggle$q;
probe history = `PORT.crossing.history$q;
probe rd_toggle = `PORT.rd_toggle$q;
probe rd_history = `PORT.rd_crossing.history$q;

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
    assert (access$read == (rd_due || due && last_read) && access$write == (due && !last_read));
    if (due) assert (access$value == last_byte && access$is_data == last_dc);
    if (rd_due) assert (access$is_data == rd_dc);
    cover (access$write && sent == 2 && access$is_data && access$value[3:0] == 5);
    cover (access$read);

    assert ({latch$value, latch$is_data, latch$read} == {last_byte, last_dc, last_read} && rd_is_data == rd_dc);
end
