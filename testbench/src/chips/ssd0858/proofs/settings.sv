// MODE chooses the number of columns, and a locked chip takes no data.
probe persistent = dut.commands.persistent;
wire [7:0] columns = mode ? 96 : 104;
wire is_locked = persistent$locked;
