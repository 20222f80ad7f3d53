// Each byte to or from this chip, but for addresses and control bytes, comes out of the port once, and nothing else does.
probe access = `PORT.access;
always @* begin
    assert (access$write == (ends && (kind == Frame$Single || kind == Frame$Stream)));
    assert (access$read == (ends && is_read));
    assert (access$value == word && access$is_data == chosen_dc);
    cover (access$write && access$is_data && access$value == 8'hA5);
`ifdef I2C_READS
    cover (access$read && access$value == 8'hA5);
`endif
end
