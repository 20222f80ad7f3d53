// Nothing is read or written beyond the memories, whatever host, engine and scanner ask for.
wire [30:0] host = dut.ram.host; // free
`ifdef SSD1788
wire [30:0] engine_read = dut.ram.engine_read; // free
wire [30:0] engine_write = dut.ram.engine_write; // free
`endif
wire fetch = dut.ram.fetch; // free
wire [6:0] x = dut.ram.x; // free
wire [7:0] y = dut.ram.y; // free
always @* begin
    if (read) assert (read_address < depth);
    if (writes) assert (write_address < depth);
    cover (writes && write_address > 0);
end
