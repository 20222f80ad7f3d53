// This bus cannot read, so the data lines are never driven.
always @* begin
    assert (!d_oe);
    cover (!CS && CS2 && SCK);
end
