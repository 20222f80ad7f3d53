// An update always ends, whatever the table holds, if the gate lines' ticks keep coming.
localparam [7:0] SEQUENCE = 8'h04;
localparam CHECKING = 1, FETCHING = 2, PLAYING = 3;
localparam PAIR_REPEATS = 2, GROUP_REPEATS = 3;
wire [1:0] doing = dut.waveform.doing$q;
wire [3:0] beat = dut.waveform.beat$q;
wire [3:0] group = dut.waveform.number$q;
wire second_pair = dut.waveform.second_pair$q;
wire [1:0] item = dut.waveform.item$q;
wire ended = dut.waveform.ended$q;
wire [7:0] frames = dut.waveform.frames$q;
wire [7:0] pair_runs = dut.waveform.pair_runs$q;
wire [7:0] group_runs = dut.waveform.group_runs$q;

// The store is not written during an update, so the groups' timings read as constants.
wire [12:0] store_address = dut.store.memory.address;
wire store_write = dut.store.memory.write;
wire [7:0] fetched = dut.store.fetched;
(* anyconst *) reg [8 * 84 - 1:0] timings;
reg [6:0] asked = 0;
reg was_timing = 0;
always @(posedge clock) {asked, was_timing} <= {store_address[6:0] - 7'd60, updating && store_address - 13'd60 < 84};
always @* begin
    if (updating) assert (!store_write);
    if (was_timing) assume (fetched == timings[8 * asked +: 8]);
end

wire [6:0] pair = 7 * group + 3 * second_pair, length = pair + item[0], repeats = pair + 2, last = 7 * group + 6;
wire [7:0] frames_left = ended ? 2 - frames : timings[8 * length +: 8] - frames;
wire [7:0] pairs_left = timings[8 * repeats +: 8] - pair_runs, groups_left = timings[8 * last +: 8] - group_runs;
wire [1:0] pairs = item == GROUP_REPEATS ? 0 : second_pair ? 1 : 2;

// A frame: 300 lines, each with its tick, its 23 periods of the source clock, and the latch pulse's way out.
wire [8:0] line = dut.gates.count$q;
wire owed = dut.gates.owed$q;
wire under_way = dut.gates.under_way$q;
wire tick = dut.gates.tick;
wire shifting = dut.port.running$q;
wire [4:0] column = dut.port.column$q;
wire [5:0] pace = dut.port.pace$q;
wire [5:0] last_pace = `SHIFT_PERIOD - 1;
wire [4:0] latches = dut.port.latches$q;
wire [4:0] latch_left = ~(latches & -latches);
wire [12:0] line_left = !under_way ? {2'd3, 10'd0, !owed} : shifting ? {2'd2, 5'd22 - column, ~pace} : {8'd1, latch_left};
wire [21:0] frame_left = doing == PLAYING ? {9'd299 - line, line_left} : {18'd0, ~beat};

progress #(57) update (clock, updating, doing == PLAYING && !under_way && !owed && !tick, 1'b0,
    {!ended, ~group, groups_left, pairs, pairs_left, ~item, frames_left, ~doing, frame_left});

always @* begin
    if (updating) assert (group <= 11 && (!ended || item == 0 && frames <= 2));
    if (updating && item >= PAIR_REPEATS) assert (frames == 0);
    if (doing == CHECKING) assert (beat <= 4);
    if (doing == FETCHING) assert (beat <= 9);
    if (doing >= FETCHING) assert (item < PAIR_REPEATS && frames_left != 0);
    assert (pace <= last_pace + 1 && (!shifting || pace <= last_pace));
    if (under_way && updating) assert (shifting || latches);
    cover (doing == PLAYING && shifting && column == 1);
end
