// The byte that completes a pixel within the RAM has it there two cycles later, whatever scanner and engine do.
`ifdef SSD1788
wire [7:0] column = dut.memory.column$q;
wire [7:0] row = dut.memory.page$q;
wire [1:0] done = dut.memory.done$q;
wire [4:0] order = dut.commands.order;
wire [12:0] ink = dut.memory.ink;
wire mirror_x = order[1], mirror_y = order[2], in_pairs = order[3];
wire completes = writes_data && awaited == WRITE_RAM && (!in_pairs || done != 0);
wire [8:0] x = in_pairs ? 2 * column + (done == 2) : column;
`else
wire [32:0] addressing = dut.commands.memory;
wire completes = dut.pixels.storing$d;
wire [12:0] dithered = dut.pixels.ink;
wire [8:0] x = addressing[6:0];
wire [7:0] row = addressing[13:7];
wire mirror_x = addressing[26], mirror_y = 0;
`endif

wire [6:0] ram_x = mirror_x ? 97 - x : x, ram_y = mirror_y ? 67 - row : row;
wire [12:0] place = ram_y < 64 ? 64 * ram_x + ram_y : 'h1A00 + 4 * ram_x + ram_y - 64;
reg [13:0] one_back = 0, two_back = 0;
reg [11:0] color = 0;
reg [2:0] mask = 0;
always @(posedge clock) {two_back, one_back} <= {one_back, place, completes && x < 98 && row < 68};
`ifdef SSD1788
reg [11:0] next_color = 0;
always @(posedge clock) {color, next_color} <= {next_color, ink[11:0]};
`else
always @(posedge clock) {color, mask} <= {dithered[11:0], addressing[32:30]};
`endif
always @* begin
    if (two_back[0]) assert (writes == ~mask && write_address == two_back[13:1] && {blue, green, red} == color);
    cover (two_back[0] && writes == 7);
end
