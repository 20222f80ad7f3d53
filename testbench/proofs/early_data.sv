// The byte is the data at the system clock's last edge but one within the strobe.
probe first_data = `PORT.sampler$0.sample.first$q;
probe second_data = `PORT.sampler$0.sample.second$q;
probe third_data = `PORT.sampler$0.previous$q;

reg [7:0] at_edge = 0, last_byte = 0;
always @(posedge clock) begin
    at_edge <= d_in;
    if (strobe) last_byte <= at_edge;
end
always @* begin
    if (due) assert (access$value == last_byte);

    assert (first_data == at_edge);
    if (first$strobe) assert (second_data == last_byte);
    else if (second$strobe) assert (third_data == last_byte);
end
