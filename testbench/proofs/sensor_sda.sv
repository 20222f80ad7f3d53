// TSDA changes only while TSCL is low, but for a start and a stop. A reset lets go of both lines.
localparam [7:0] SEQUENCE = 8'hA0;
wire will_pull = dut.sensor.sda_low$d;
reg pulled = 0, was_high = 1;
reg [2:0] last_symbol = 0;
always @(posedge clock) {pulled, was_high, last_symbol} <= {tsda_oe, tscl, symbol};
always @* begin
    if (tsda_oe != pulled && (tscl || was_high)) assert (tsda_oe ? last_symbol == START : last_symbol == STOP || last_symbol == 0);
    cover (pulled && !tsda_oe && !tscl && symbol == DATA);
    if (symbol == START && quarter < 2) assert (!tsda_oe);
    if ((symbol == DATA || symbol == CLOSING) && (quarter >= 2 || quarter == 1 && pace > 0)) assert (tsda_oe == will_pull);
end
