// TSDA changes only while TSCL is low, but for a start and a stop. A reset lets go of both lines.
localparam [7:0] SEQUENCE = 8'hA0;
probe will_pull = dut.sensor.sda_low$d;
reg pulled = 0, was_high = 1;
reg [2:0] last_symbol = Symbol$Idle;
always @(posedge clock) {pulled, was_high, last_symbol} <= {tsda_oe, tscl, symbol};
always @* begin
    if (tsda_oe != pulled && (tscl || was_high)) assert (tsda_oe ? last_symbol == Symbol$Start : last_symbol == Symbol$Stop || last_symbol == Symbol$Idle);
    cover (pulled && !tsda_oe && !tscl && symbol == Symbol$Data);
    if (symbol == Symbol$Start && quarter < 2) assert (!tsda_oe);
    if ((symbol == Symbol$Data || symbol == Symbol$Closing) && (quarter >= 2 || quarter == 1 && pace > 0)) assert (tsda_oe == will_pull);
end
