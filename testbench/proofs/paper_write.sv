// A byte for 24h or 26h whose address is within the RAM is there three cycles later.
wire [27:0] x_axis = dut.counter.x$q;
wire [27:0] y_axis = dut.counter.y$q;
wire swapped = dut.planes.swapped$q;
wire [12:0] address = dut.planes.first.address;
wire write_first = dut.planes.first.write;
wire write_second = dut.planes.second.write;
wire [7:0] written = dut.planes.first.write_data;

wire [5:0] x = x_axis[23:18];
wire [8:0] y = y_axis[26:18];
wire [7:0] mirrored = {value[0], value[1], value[2], value[3], value[4], value[5], value[6], value[7]};
wire is_stored = writes_data && (op == OP_WRITE_BW || op == OP_WRITE_RED) && x < 22 && y < 296;
wire [12:0] place = 22 * y + x;
reg [22:0] one_back = 0, two_back = 0, three_back = 0;
always @(posedge clock) begin
    one_back <= {place, x_axis[27] ? mirrored : value, (op == OP_WRITE_RED) != swapped, is_stored};
    {three_back, two_back} <= {two_back, one_back};
    if (restore) {three_back, two_back, one_back} <= 0;
end
always @* begin
    if (three_back[0]) assert ({address, written, write_second, write_first} == {three_back[22:1], !three_back[1]});
    cover (three_back[0] && written == 8'hA5);
end
