// The port begins and ends to pull SDA only while SCL is low.
reg pulled = 0;
always @(posedge clock) pulled <= sda_oe;
always @* begin
    if (sda_oe != pulled) assert (!SCL && !scls[0]);
    cover (pulled && !sda_oe);
end
