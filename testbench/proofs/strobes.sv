// What the pins of a parallel bus mean. CS is a part of the strobe, so either may end a cycle.
wire selected = !CS && CS2;
`ifdef MOTOROLA
wire strobe = selected && E;
wire reading = RW;
`else
wire strobe = selected && (!WR || !RD);
wire reading = !RD;
always @* assume (WR || RD);
`endif
