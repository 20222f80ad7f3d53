// Which byte completes a pixel, where that goes, and its colour.
probe column = dut.memory.column$q;
probe row = dut.memory.page$q;
probe done = dut.memory.done$q;
probe order = dut.commands.order;
probe host_color = dut.memory.host_color;
wire mirror_x = order$mirror_x, mirror_y = order$mirror_y;
wire completes = writes_data && awaited == Awaited$WriteRam && (!order$in_pairs || done != 0);
wire [8:0] x = order$in_pairs ? 2 * column + (done == 2) : column;
wire [2:0] mask = 0;
reg [11:0] color = 0, next_color = 0;
always @(posedge clock) {color, next_color} <= {next_color, host_color$blue, host_color$green, host_color$red};
