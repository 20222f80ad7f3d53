// The byte is the data as the strobe ended.
reg [7:0] last_byte = 0;
always @(negedge strobe) last_byte <= d_in;
always @* assert (access$value == last_byte);
