// Each transfer of the stream reaches the core once, and nothing else does.
wire taken = stream_valid && stream_ready;
reg [12:0] reads = 0;
reg wrote = 0, last_dc = 0;
reg [7:0] last_byte = 0;
always @(posedge clock) begin
    {reads, wrote} <= {reads[11:0], taken && stream_read, taken && !stream_read};
    if (taken) {last_dc, last_byte} <= {stream_dc, stream_data};
end
always @* begin
    assert (access_write == wrote && access_read == reads[12] && stream_read_valid == reads[12]);
    if (access_write || |reads) assert (access_is_data == last_dc && access_value == last_byte);
    if (stream_read_valid) assert (stream_read_data == replied[7:0]);
    cover (stream_read_valid && stream_read_data == 8'hA5);
end

// A core that listens is ready again within 16 cycles.
reg [4:0] waited = 0;
always @(posedge clock) waited <= !stream_ready && listens && res_n ? waited + 5'd1 : 5'd0;
always @* assert (waited < 16);
