// Between the host's port and the core, which may answer anything. Accesses are at least four cycles apart.
wire [10:0] access = top.bytes_in;
wire [8:0] reply = top.bytes_out; // free
wire access_write = access[0], access_read = access[1], access_is_data = access[2], listens = reply[8];
wire [7:0] access_value = access[10:3];
// What the core offered one and two cycles ago.
reg [15:0] replied = 0;
reg [2:0] accessed = 0;
always @(posedge clock) {replied, accessed} <= {replied[7:0], reply[7:0], accessed[1:0], access_write || access_read};
always @* if (access_write || access_read) assert (accessed == 0 && access_write != access_read);
