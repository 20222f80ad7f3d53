// What holds between the sequencer and the blocks that work for it.
probe released = dut.released.level; // free
probe abort = dut.sequencer.abort;
probe stage = dut.sequencer.current$q;
probe stage_step = dut.sequencer.stage_step$q;
probe stage_done = dut.sequencer.stage_done$q;
probe op = dut.decoder.op;
probe command = dut.decoder.progress;
probe register_length = dut.host.length$d;
probe reads_store = dut.host.reads_store;
probe sweeping = dut.sweeper.walking$q;
probe sweeper_works = dut.sweeper.working;
probe copying = dut.copier.working;
probe searching = dut.search.working;
probe sensing = dut.sensor.working;
probe updating = dut.waveform.working;

localparam ROW_BYTES = `SEGS / 8, GATES = `COMS;
wire rests = stage == Stage$Idle || stage == Stage$Asleep;
wire writes_store = register_length != 0 && !reads_store;
always @* begin
    assert (stage_step$is_valid && (!rests || stage_step == StageStep$Entered));
    // One block works at a time, and its stage lasts until it is done.
    if (sweeping || copying || searching || sensing || updating) assert (stage_step == StageStep$Running && !stage_done);
    assert (3'd0 + sweeping + copying + searching + sensing + updating <= 1);
    if (searching) assert (stage == Stage$Search);
    if (updating) assert (stage == Stage$Display);
    if (sensing) assert (stage == Stage$PointSensor || stage == Stage$Measure || stage == Stage$WriteSensor);
    // Meanwhile the host changes nothing that they go by.
    if (stage != Stage$Idle) begin
        assert (!writes_store && op != Op$WriteBw && op != Op$WriteRed);
        assert (op != Op$WriteSensor || command$place >= 3);
    end
end
