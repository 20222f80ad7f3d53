// While the SSD1788's engine is busy, no command that uses the RAM or changes its job is open.
probe reset = dut.host.reset; // free
probe awaited = dut.commands.awaited$q;
probe step = dut.engine.walker.step$q;
wire uses_ram = awaited == Awaited$WriteRam || awaited == Awaited$ReadRam;
wire changes_job = awaited == Awaited$Line || awaited == Awaited$Rectangle || awaited == Awaited$Copy
    || awaited == Awaited$Dim || awaited == Awaited$Clear || awaited == Awaited$Fill;
always @* begin
    assert (step$is_valid && busy == (step != Step$Idle));
    if (busy) assert (!uses_ram && !changes_job);
end
