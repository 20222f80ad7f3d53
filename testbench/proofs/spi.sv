// Each word that SCK shifts in while the chip is selected comes out of the port once, and nothing else does.
probe access = `PORT.access;
probe count = `PORT.count$q;
probe shift = `PORT.shift$q;
probe toggle = `PORT.sck_toggle$q;
probe history = `PORT.crossing.history$q;
`ifdef BUS_SPI3
localparam WORD = 9;
`else
localparam WORD = 8;
`endif

wire selected = !CS && CS2 && RES;
reg [3:0] bits = 0;
reg [8:0] word = 0;
reg [1:0] sent = 0;
reg [7:0] last_byte = 0;
reg last_dc = 0, first_dc = 0;
always @(posedge SCK or negedge selected) if (!selected) bits <= 0; else bits <= bits == WORD - 1 ? 0 : bits + 1;
always @(posedge SCK) begin
    word[WORD - 1 - bits] <= SDA;
    if (bits == 0) first_dc <= DC;
    if (bits == WORD - 1) {sent, last_byte, last_dc} <= {sent + 2'd1, word[7:1], SDA, WORD == 9 ? word[8] : DC};
end

wire due;
crossing bytes (.clock(clock), .sent(sent), .toggle(toggle), .history(history), .due(due));
always @* begin
    assert (access$write == due && !access$read && access$value == last_byte && access$is_data == last_dc);
    cover (due && last_byte == 8'hA5 && last_dc);

    assert (count == bits && bits < WORD);
    assert (word[WORD - 1:0] >> WORD - bits == (shift & ~(9'h1FF << bits)));
end
