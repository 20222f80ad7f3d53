// The data bus is driven in a read of this chip, and at no other time.
always @* begin
    assert (|d_oe == (strobe && reading));
    cover (|d_oe);
end
