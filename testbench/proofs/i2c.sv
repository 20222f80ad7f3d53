// Each byte for this chip, but for addresses and control bytes, comes out of the port once, and nothing else does.
wire [10:0] access = dut.i2c.access;
always @* begin
    assert (access == {word, dc, 1'b0, ends && (kind == SINGLE || kind == STREAM)});
    cover (access[0] && access[10:2] == {8'hA5, 1'b1});
end
