// The state of the SSD1680's I2C master.
localparam START = 1, DATA = 2, CLOSING = 3, STOP = 4;
wire [2:0] symbol = dut.sensor.symbol$q;
wire [1:0] number = dut.sensor.number$q;
wire [1:0] last_number = dut.sensor.last_number;
wire [3:0] place = dut.sensor.place$q;
wire [1:0] quarter = dut.sensor.quarter$q;
wire [8:0] pace = dut.sensor.pace$q;
wire [8:0] last_but_one = `TSCL_QUARTER - 2;
wire quarter_ends = dut.sensor.quarter_ends$q;
always @* if (sensing) begin
    assert (symbol <= STOP && place <= 8);
    assert (quarter_ends ? pace >= 3 : pace <= (bench_fast ? 2 : last_but_one));
    if (symbol == START) assert (number == 0);
    if (symbol == DATA) assert (number <= last_number);
end
