// The sequencer always comes to rest, if milliseconds keep coming and the blocks that work for it finish. All of them
// but the waveform's player do so by themselves.
probe argument = dut.sequencer.parameter_byte$q;
probe stage_timing = dut.sequencer.stage_timing$q;
probe milliseconds = dut.sequencer.milliseconds$q;
probe ms = dut.sequencer.ms;
probe working = dut.sequencer.working;
wire [4:0] units = stage_timing$count;
wire [1:0] steps_left = stage_step == StageStep$Entered ? 3 : stage_step == StageStep$Starting ? 2 : !stage_done;
wire waits = stage_step == StageStep$Running && (units != 0 ? !ms : working);
progress #(25) stages (clock, !rests, waits, abort, {~stage, argument[2:0], steps_left, units, ~milliseconds});
always @* if (stage_step != StageStep$Entered) assert (milliseconds <= (stage_timing$tens ? 9 : stage_timing$seconds ? 999 : 0));

probe sweep_x = dut.sweeper.x$q;
probe sweep_y = dut.sweeper.y$q;
wire [4:0] last_x = ROW_BYTES - 1;
wire [8:0] last_y = GATES - 1;
reg [3:0] swept = 0;
always @(posedge clock) swept <= {swept[2:0], sweeping};
always @* assert (sweeper_works == (sweeping || swept));
progress #(14) sweeper (clock, sweeping, 1'b0, 1'b0, {last_y - sweep_y, last_x - sweep_x});

probe copy_cycle = dut.copier.cycle$q;
progress #(16) copier (clock, copying, 1'b0, 1'b0, {target_end - target, ~copy_cycle});
progress #(9) search (clock, searching, 1'b0, 1'b0, {set, ~search_cycle});
progress #(20) sensor (clock, sensing, 1'b0, 1'b0, {~symbol, ~number, ~place, ~quarter, quarter_ends ? 9'd0 : ~pace});

reg was_running = 0;
always @(posedge clock) was_running <= stage_step == StageStep$Running;
always @* begin
    assert (working == (sweeper_works || copying || searching || sensing || updating));
    cover (was_running && stage_step == StageStep$Entered && !abort && stage != Stage$Idle && stage != Stage$ClearTable);
    cover (stage == Stage$Asleep);
    cover (sweeping && sweep_x == 2);
    cover (copying && target == 2);
end
