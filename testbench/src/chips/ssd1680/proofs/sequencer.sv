// The sequencer always comes to rest, if milliseconds keep coming and the blocks that work for it finish. All of them
// but the waveform's player do so by themselves.
probe argument = dut.sequencer.parameter_byte$q;
probe terms = dut.sequencer.terms$q;
probe milliseconds = dut.sequencer.milliseconds$q;
probe ms = dut.sequencer.ms;
probe working = dut.sequencer.working;
wire [4:0] units = terms$count;
wire [1:0] moments = moment == Moment$Entered ? 3 : moment == Moment$Starting ? 2 : !over;
wire waits = moment == Moment$Running && (units != 0 ? !ms : working);
progress #(25) stages (clock, !rests, waits, restore, {~stage, argument[2:0], moments, units, ~milliseconds});
always @* if (moment != Moment$Entered) assert (milliseconds <= (terms$tens ? 9 : terms$seconds ? 999 : 0));

probe sweep_x = dut.sweeper.x$q;
probe sweep_y = dut.sweeper.y$q;
reg [3:0] swept = 0;
always @(posedge clock) swept <= {swept[2:0], sweeping};
always @* assert (sweeper_works == (sweeping || swept));
progress #(14) sweeper (clock, sweeping, 1'b0, 1'b0, {9'd295 - sweep_y, 5'd21 - sweep_x});

probe copy_beat = dut.copier.beat$q;
progress #(16) copier (clock, copying, 1'b0, 1'b0, {target_end - target, ~copy_beat});
progress #(9) search (clock, searching, 1'b0, 1'b0, {set, ~search_beat});
progress #(20) sensor (clock, sensing, 1'b0, 1'b0, {~symbol, ~number, ~place, ~quarter, quarter_ends ? 9'd0 : ~pace});

reg was_running = 0;
always @(posedge clock) was_running <= moment == Moment$Running;
always @* begin
    assert (working == (sweeper_works || copying || searching || sensing || updating));
    cover (was_running && moment == Moment$Entered && !restore && stage != Stage$Idle && stage != Stage$ClearTable);
    cover (stage == Stage$Asleep);
    cover (sweeping && sweep_x == 2);
    cover (copying && target == 2);
end
