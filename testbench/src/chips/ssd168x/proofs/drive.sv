// SDA is driven only while the chip is selected, in a word with D/C high, and soon after the last opcode was a read's.
probe access = dut.spi.access; // free
probe busy_inside = dut.decoder.busy; // free
probe asleep = dut.decoder.asleep; // free
probe op_reads = dut.host.is_read$d;
probe reading = dut.host.is_read$q;
probe driving = dut.spi_read.driving$q;
probe count = dut.spi_read.count$q;
probe in_command = dut.spi_read.in_command$q;
probe shown = dut.spi_read.shown$q;

wire [7:0] opcode = access$value;
wire is_read = opcode == 8'h0A || opcode == 8'h1B || opcode == 8'h27 || opcode == 8'h2D || opcode == 8'h2E
    || opcode == 8'h2F || opcode == 8'h35;
// Whether the last opcode is a read's, and whether it was one and two cycles ago.
reg [2:0] asked = 0;
always @(posedge clock) asked <= {asked[1:0], access$write && !access$is_data ? is_read : asked[0]};

wire selected = !CS && RES;
always @* begin
    if (sda_oe) assert (selected && asked[2]);
    cover (sda_oe);
    assert (({driving, reading, op_reads} & ~asked) == 0);
end
`ifdef BUS_SPI3
// From the fall of SCL after a D/C bit that is high, to the one after the word's last bit.
reg [3:0] bits = 0;
reg is_data = 0, is_chips_turn = 0;
always @(posedge SCK or negedge selected) if (!selected) bits <= 0; else bits <= bits == 8 ? 0 : bits + 1;
always @(posedge SCK) if (bits == 0) is_data <= SDA;
always @(negedge SCK or negedge selected) if (!selected) is_chips_turn <= 0; else is_chips_turn <= bits != 0 && is_data;
always @* begin
    if (sda_oe) assert (is_chips_turn);
    assert (count == bits && bits <= 8 && in_command == (bits != 0 && !is_data) && shown[3] == is_chips_turn);
end
`else
always @* if (sda_oe) assert (DC);
`endif
