// This chip takes CD before the last bit, and on S8uc a change of it begins a byte. So a host holds it for a byte.
probe early_dc = dut.host.serial.early_dc$q;
probe seen_dc = dut.host.serial.seen_dc$q;
probe dc_rises = dut.host.serial.dc_rises$q;
probe seen_rises = dut.host.serial.seen_rises$q;
always @* if (bits != 0) begin
    assume (DC == first_dc);
    assert (seen_dc == DC && seen_rises == dc_rises && (SCK || early_dc == DC));
end
