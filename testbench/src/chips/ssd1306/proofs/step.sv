// A scroll step has been through all eight pages after 32 cycles, whatever the host does meanwhile.
probe step = dut.ram.step; // free
probe rotating = dut.ram.rotating;
probe page = dut.ram.walked_page$q;
reg [5:0] spent = 0;
always @(posedge clock) spent <= rotating ? spent + 1 : 0;
always @* begin
    assume (!(step && rotating));
    assert (rotating ? spent <= 4 * page + 3 : page == 0);
    cover (rotating && spent == 31);
end
