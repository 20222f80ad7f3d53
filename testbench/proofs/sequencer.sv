// The sequencer always comes to rest, if milliseconds keep coming and the blocks that work for it finish. All of them
// but the waveform's player do so by themselves.
wire [7:0] argument = dut.sequencer.parameter_byte$q;
wire [7:0] terms = dut.sequencer.terms$q;
wire [9:0] milliseconds = dut.sequencer.milliseconds$q;
wire ms = dut.sequencer.ms;
wire working = dut.sequencer.working;
wire [4:0] units = terms[5:1];
wire [1:0] moments = moment == ENTERED ? 3 : moment == STARTING ? 2 : !over;
wire waits = moment == RUNNING && (units != 0 ? !ms : working);
progress #(25) stages (clock, !rests, waits, restore, {~stage, argument[2:0], moments, units, ~milliseconds});
always @* if (moment != ENTERED) assert (milliseconds <= (terms[6] ? 9 : terms[7] ? 999 : 0));

wire [4:0] sweep_x = dut.sweeper.x$q;
wire [8:0] sweep_y = dut.sweeper.y$q;
reg [3:0] swept = 0;
always @(posedge clock) swept <= {swept[2:0], sweeping};
always @* assert (sweeper_works == (sweeping || swept));
progress #(14) sweeper (clock, sweeping, 1'b0, 1'b0, {9'd295 - sweep_y, 5'd21 - sweep_x});

wire [2:0] copy_beat = dut.copier.beat$q;
progress #(16) copier (clock, copying, 1'b0, 1'b0, {target_end - target, ~copy_beat});
progress #(9) search (clock, searching, 1'b0, 1'b0, {set, ~search_beat});
progress #(20) sensor (clock, sensing, 1'b0, 1'b0, {~symbol, ~number, ~place, ~quarter, quarter_ends ? 9'd0 : ~pace});

reg was_running = 0;
always @(posedge clock) was_running <= moment == RUNNING;
always @* begin
    assert (working == (sweeper_works || copying || searching || sensing || updating));
    cover (was_running && moment == ENTERED && !restore && stage > CLEAR_TABLE);
    cover (stage == ASLEEP);
    cover (sweeping && sweep_x == 2);
    cover (copying && target == 2);
end
