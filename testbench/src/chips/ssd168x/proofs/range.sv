// Nothing is read or written beyond the two RAMs, or beyond the store of registers and OTP.
probe address = dut.planes.first.address;
probe read = dut.planes.first.read;
probe write_first = dut.planes.first.write;
probe write_second = dut.planes.second.write;
probe store_address = dut.store.memory.address;
always @* begin
    if (read || write_first || write_second) assert (address < depth);
    assert (store_address < store_depth);
    cover (write_first);
    cover (copying && store_address > 0);
end
