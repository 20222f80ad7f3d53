// Any accesses, at most one in three cycles, as the bus ports are proved to give them.
probe access = `ACCESS; // free
wire writes_data = access$write && access$is_data, accesses = access$write || access$read;
wire [7:0] value = access$value;
reg [1:0] accessed = 0;
always @(posedge clock) accessed <= {accessed[0], accesses};
always @* assume (!(access$write && access$read) && !(accesses && accessed));
