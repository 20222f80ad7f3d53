// Whatever the panel port gives, no two COM electrodes are selected at once.
wire [6:0] row = top.panel_row; // free
wire row_clock = top.panel_row_clock; // free
wire row_selected = top.panel_row_selected; // free
wire m = top.panel_m; // free
wire dispoff_n = top.panel_dispoff_n; // free
wire [3 * `COMS - 1:0] levels = top.com_levels;

// The levels are a cycle behind. A selected COM has 5, or 0 while M is high; a blanked one is not selected.
reg was_m = 0, was_lit = 0;
always @(posedge clock) {was_m, was_lit} <= {m, dispoff_n};
wire [`COMS - 1:0] selected;
genvar n;
for (n = 0; n < `COMS; n = n + 1) assign selected[n] = was_lit && levels[3 * n +: 3] == (was_m ? 0 : 5);

// The row that the drivers have latched.
reg [7:0] latched = 0;
always @(posedge clock) if (!row_clock) latched <= {row_selected, row};
wire [`COMS - 1:0] latches;
`LATCHES
always @* begin
    assert ((selected & selected - 1) == 0);
    cover (selected[`COMS - 1]);
    assert (latches == `COMS'(latched[7]) << latched[6:0]);
end
