// I2C shares the pads of a parallel bus. Only one of them is ever driven, and only low. SA0 is a strap.
wire sda_oe = d_oe[PAD];
(* anyconst *) reg sa0;
always @* begin
    assume (SA0 == sa0);
    assert (d_oe == sda_oe << PAD && d_out == 0);
end
