// What holds between the SSD1680's sequencer and the blocks that work for it.
localparam IDLE = 0, CLEAR_TABLE = 1, POINT_SENSOR = 10, MEASURE = 11, SEARCH = 12, DISPLAY = 14;
localparam WRITE_SENSOR = 19, ASLEEP = 31;
localparam ENTERED = 0, STARTING = 1, RUNNING = 2;
localparam OP_WRITE_SENSOR = 17, OP_WRITE_BW = 21, OP_WRITE_RED = 22;
wire released = dut.released.level; // free
wire restore = dut.sequencer.restore;
wire [4:0] stage = dut.sequencer.current$q;
wire [1:0] moment = dut.sequencer.moment$q;
wire over = dut.sequencer.over$q;
wire [5:0] op = dut.decoder.op;
wire [17:0] command = dut.decoder.progress;
wire [7:0] register_length = dut.host.length;
wire reads_store = dut.host.reads_store;
wire sweeping = dut.sweeper.walking$q;
wire sweeper_works = dut.sweeper.working;
wire copying = dut.copier.working;
wire searching = dut.search.working;
wire sensing = dut.sensor.working;
wire updating = dut.waveform.working;

wire rests = stage == IDLE || stage == ASLEEP;
wire writes_store = register_length != 0 && !reads_store;
always @* begin
    assert (moment <= RUNNING && (!rests || moment == ENTERED));
    // One block works at a time, and its stage lasts until it is done.
    if (sweeping || copying || searching || sensing || updating) assert (moment == RUNNING && !over);
    assert (3'd0 + sweeping + copying + searching + sensing + updating <= 1);
    if (searching) assert (stage == SEARCH);
    if (updating) assert (stage == DISPLAY);
    if (sensing) assert (stage == POINT_SENSOR || stage == MEASURE || stage == WRITE_SENSOR);
    // Meanwhile the host changes nothing that they go by.
    if (stage != IDLE) begin
        assert (!writes_store && op != OP_WRITE_BW && op != OP_WRITE_RED);
        assert (op != OP_WRITE_SENSOR || command[9:2] >= 3);
    end
end
