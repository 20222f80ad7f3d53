// Which byte completes a pixel, where that goes, and its colour after the dither.
probe addressing = dut.commands.memory;
probe completes = dut.pixels.storing$d;
probe dithered = dut.pixels.dithered_color;
wire [8:0] x = addressing$column;
wire [7:0] row = addressing$row;
wire mirror_x = addressing$mirror_x, mirror_y = 0;
reg [11:0] color = 0;
reg [2:0] mask = 0;
always @(posedge clock) {color, mask} <= {dithered$blue, dithered$green, dithered$red, addressing$mask};
