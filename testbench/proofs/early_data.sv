// The byte is the data as the system clock fell before its last rise within the strobe.
probe early = `PORT.sampler$0.early$q;
probe first_data = `PORT.sampler$0.sample.first$q;
probe second_data = `PORT.sampler$0.sample.second$q;

reg [7:0] at_fall = 0, last_byte = 0;
always @(negedge clock) at_fall <= d_in;
always @(posedge clock) if (strobe) last_byte <= at_fall;
always @* begin
    if (due) assert (access$value == last_byte);

    assert (early == at_fall);
    if (first$strobe) assert (first_data == last_byte);
    else if (second$strobe) assert (second_data == last_byte);
end
