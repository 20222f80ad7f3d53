// Each port of the top module is that of the core, or of an electrode's block, and the top holds no bench input high.
`WIRING
always @* cover (!res_n);
