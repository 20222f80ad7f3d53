// Nothing is read or written beyond the two RAMs, or beyond the store of registers and OTP.
wire [12:0] address = dut.planes.first.address;
wire read = dut.planes.first.read;
wire write_first = dut.planes.first.write;
wire write_second = dut.planes.second.write;
wire [12:0] store_address = dut.store.memory.address;
always @* begin
    if (read || write_first || write_second) assert (address < depth);
    assert (store_address < store_depth);
    cover (write_first);
    cover (copying && store_address > 0);
end
