// MODE chooses the number of columns, and a locked chip takes no data.
probe lasting = dut.commands.lasting;
wire [7:0] columns = mode ? 96 : 104;
wire is_locked = lasting$locked;
