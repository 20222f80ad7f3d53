// A byte for 24h or 26h whose RAM's counter is within that RAM is there three cycles later.
probe x_axis = dut.counter.x$q;
probe y_axis = dut.counter.y$q;
probe at_red = dut.counter.at_red$q;
probe exchanges = dut.counter.exchanges$q;
probe swapped = dut.planes.swapped$q;
probe address = dut.planes.first.address;
probe write_first = dut.planes.first.write;
probe write_second = dut.planes.second.write;
probe written = dut.planes.first.write_data;

wire [5:0] x = x_axis$at[5:0];
wire [8:0] y = y_axis$at;
wire [7:0] mirrored = {value[0], value[1], value[2], value[3], value[4], value[5], value[6], value[7]};
wire is_stored = writes_data && (op == Op$WriteBw || op == Op$WriteRed) && x < ROW_BYTES && y < GATES;
wire [12:0] place = ROW_BYTES * y + x;
reg [22:0] one_back = 0, two_back = 0, three_back = 0;
always @(posedge clock) begin
    one_back <= {place, x_axis$down ? mirrored : value, (op == Op$WriteRed) != swapped, is_stored};
    {three_back, two_back} <= {two_back, one_back};
    if (abort) {three_back, two_back, one_back} <= 0;
end
always @* begin
    if (three_back[0]) assert ({address, written, write_second, write_first} == {three_back[22:1], !three_back[1]});
    if (op == Op$WriteBw || op == Op$WriteRed) assert (command$opened || (at_red != exchanges) == (op == Op$WriteRed));
    cover (three_back[0] && written == 8'hA5);
end
