// MODE chooses the number of columns, and a chip that was locked as a byte came takes no data.
probe persistent = dut.commands.persistent;
wire [7:0] columns = mode ? 96 : 104;
reg is_locked = 0;
always @(posedge clock) is_locked <= persistent$locked;
