// Each byte for this chip, but for addresses and control bytes, comes out of the port once, and nothing else does.
probe access = `PORT.access;
always @* begin
    assert (access$write == (ends && (kind == Frame$Single || kind == Frame$Stream)) && !access$read);
    assert (access$value == word && access$is_data == dc);
    cover (access$write && access$is_data && access$value == 8'hA5);
end
