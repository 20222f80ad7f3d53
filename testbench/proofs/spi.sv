// Each word that SCK shifts in while the chip is selected comes out of the port once, and nothing else does.
`ifdef SSD1680
wire [10:0] access = dut.spi.access;
wire [3:0] count = dut.spi.count$q;
wire [7:0] shift = dut.spi.shift$q;
wire toggle = dut.spi.sck_toggle$q;
wire [2:0] history = dut.spi.crossing.history$q;
`else
wire [10:0] access = dut.host.serial.access;
wire [3:0] count = dut.host.serial.count$q;
wire [7:0] shift = dut.host.serial.shift$q;
wire toggle = dut.host.serial.sck_toggle$q;
wire [2:0] history = dut.host.serial.crossing.history$q;
`endif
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
    assert (access == {last_byte, last_dc, 1'b0, due});
    cover (due && last_byte == 8'hA5 && last_dc);

    assert (count == bits && bits < WORD);
    assert (word[WORD - 1:0] >> WORD - bits == (shift & ~(9'h1FF << bits)));
end

`ifdef UC1681
`ifndef BUS_SPI3
// This chip takes CD before the last bit, and on S8uc a change of it begins a byte. So a host holds it for a byte.
wire early_dc = dut.host.serial.early_dc$q;
wire seen_dc = dut.host.serial.seen_dc$q;
wire dc_rises = dut.host.serial.dc_rises$q;
wire seen_rises = dut.host.serial.seen_rises$q;
always @* if (bits != 0) begin
    assume (DC == first_dc);
    assert (seen_dc == DC && seen_rises == dc_rises && (SCK || early_dc == DC));
end
`endif
`endif
