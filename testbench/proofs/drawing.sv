// While the SSD1788's engine is busy, no command that uses the RAM or changes its job is open.
localparam WRITE_RAM = 3, READ_RAM = 4, LINE = 8, FILL = 13;
localparam IDLE = 0, WALK = 4;
wire reset = dut.host.reset; // free
wire [4:0] awaited = dut.commands.awaited$q;
wire [2:0] step = dut.engine.walker.step$q;
always @* begin
    assert (step <= WALK && busy == (step != IDLE));
    if (busy) assert (awaited != WRITE_RAM && awaited != READ_RAM && (awaited < LINE || awaited > FILL));
end
