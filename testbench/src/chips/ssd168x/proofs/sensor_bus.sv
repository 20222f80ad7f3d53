// The state of the I2C master.
probe symbol = dut.sensor.symbol$q;
probe number = dut.sensor.number$q;
probe last_number = dut.sensor.last_number$q;
probe place = dut.sensor.place$q;
probe quarter = dut.sensor.quarter$q;
probe pace = dut.sensor.pace$q;
// A quarter of the period of TSCL, which runs at 100 kHz or just below.
wire [8:0] last_but_one = (`CLOCK_HZ + 399_999) / 400_000 - 2;
probe quarter_ends = dut.sensor.quarter_ends$q;
always @* if (sensing) begin
    assert (symbol$is_valid && place <= 8);
    assert (quarter_ends ? pace >= 3 : pace <= (bench_fast ? 2 : last_but_one));
    if (symbol == Symbol$Start) assert (number == 0);
    if (symbol == Symbol$Data) assert (number <= last_number);
end
