// An update always ends, whatever the table holds, if the gate lines' ticks keep coming.
localparam [7:0] SEQUENCE = 8'h04;
probe play_state = dut.waveform.play_state$q;
probe state_cycle = dut.waveform.cycle$q;
probe group = dut.waveform.number$q;
probe second_pair = dut.waveform.second_pair$q;
probe item = dut.waveform.item$q;
probe ended = dut.waveform.ended$q;
probe frames = dut.waveform.frames$q;
probe pair_runs = dut.waveform.pair_runs$q;
probe group_runs = dut.waveform.group_runs$q;

// The store is not written during an update, so the groups' timings read as constants.
probe store_address = dut.store.memory.address;
probe store_write = dut.store.memory.write;
probe fetched = dut.store.fetched;
(* anyconst *) reg [8 * 84 - 1:0] timings;
reg [6:0] asked = 0;
reg was_timing = 0;
always @(posedge clock) {asked, was_timing} <= {store_address[6:0] - 7'd60, updating && store_address - 13'd60 < 84};
always @* begin
    if (updating) assert (!store_write);
    if (was_timing) assume (fetched == timings[8 * asked +: 8]);
end

wire is_length = item == Item$FirstLength || item == Item$SecondLength;
wire is_second = item == Item$SecondLength || item == Item$GroupRepeats;
wire [6:0] pair = 7 * group + 3 * second_pair, length = pair + is_second, repeats = pair + 2, last = 7 * group + 6;
wire [7:0] frames_left = ended ? 2 - frames : timings[8 * length +: 8] - frames;
wire [7:0] pairs_left = timings[8 * repeats +: 8] - pair_runs, groups_left = timings[8 * last +: 8] - group_runs;
wire [1:0] pairs = item == Item$GroupRepeats ? 0 : second_pair ? 1 : 2;

// A frame: four lines more than gates, each with its tick, a period of the source clock for each byte and one for the
// latch, and the latch pulse's way out.
wire [8:0] last_line = GATES + 3;
wire [4:0] last_column = ROW_BYTES;
probe line = dut.gates.count$q;
probe tick_pending = dut.gates.tick_pending$q;
probe under_way = dut.gates.under_way$q;
probe tick = dut.gates.tick;
probe shifting = dut.port.running$q;
probe column = dut.port.column$q;
probe pace = dut.port.pace$q;
// The source clock runs at 6 MHz or just below.
wire [5:0] last_pace = (`CLOCK_HZ + 5_999_999) / 6_000_000 - 1;
probe latches = dut.port.latches$q;
wire [4:0] latch_left = ~(latches & -latches);
wire [12:0] line_left = !under_way ? {2'd3, 10'd0, !tick_pending} : shifting ? {2'd2, last_column - column, ~pace} : {8'd1, latch_left};
wire [21:0] frame_left = play_state == PlayState$Playing ? {last_line - line, line_left} : {18'd0, ~state_cycle};

progress #(57) update (clock, updating, play_state == PlayState$Playing && !under_way && !tick_pending && !tick, 1'b0,
    {!ended, ~group, groups_left, pairs, pairs_left, ~item, frames_left, ~play_state, frame_left});

always @* begin
    if (updating) assert (group <= 11 && (!ended || item == Item$FirstLength && frames <= 2));
    if (updating && !is_length) assert (frames == 0);
    if (play_state == PlayState$Checking) assert (state_cycle <= 4);
    if (play_state == PlayState$Fetching) assert (state_cycle <= 9);
    if (play_state == PlayState$Fetching || play_state == PlayState$Playing) assert (is_length && frames_left != 0);
    assert (pace <= last_pace + 1 && (!shifting || pace <= last_pace));
    if (under_way && updating) assert (shifting || latches);
    cover (play_state == PlayState$Playing && shifting && column == 1);
end
