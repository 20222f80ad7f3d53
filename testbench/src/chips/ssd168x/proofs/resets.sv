// Either reset ends all work. Power-on and 12h restore the registers to the end, whatever the pin does meanwhile. At
// other times only a command or its work changes a register, so the pin keeps them.
probe released = dut.released.level; // free
// The blocks may take any time, so that the covers are near.
probe working = dut.sequencer.working; // free
probe stage = dut.sequencer.current$q;
probe restored = dut.sequencer.restored$q;
probe restore = dut.sequencer.restore;
probe op = dut.decoder.op;
probe sweeping = dut.sweeper.walking$q;
probe copying = dut.copier.working;
probe searching = dut.search.working;
probe sensing = dut.sensor.working;
probe updating = dut.waveform.working;
probe scan = dut.registers.scan;
probe control = dut.registers.control;
probe thermal = dut.registers.thermal;
probe x = dut.counter.x$q;
probe y = dut.counter.y$q;
probe at_red = dut.counter.at_red$q;
probe shadow = dut.store.shadow;
probe crc = dut.sweeper.crc;
probe store_write = dut.store.memory.write;

wire sleeps = stage == Stage$Forget || stage == Stage$Asleep;
wire restores = stage == Stage$ClearTable || stage == Stage$RestoreRegisters || stage == Stage$RestoreVcom;
wire is_quiet = op == Op$Nothing && !copying && !sensing && stage != Stage$Measure && stage != Stage$Crc;
wire [29:0] counters = {x$at[5:0], y$at, x$parked[5:0], y$parked};
wire [255:0] registers = {
    scan$mux, scan$first_row, scan$reversed, scan$invert_red, scan$from_s8, scan$border, control$sequence,
    control$soft_start_times, control$read_red, thermal$internal, thermal$temperature, x$start, x$end, x$down, y$start,
    y$end, y$down, at_red ? {counters[14:0], counters[29:15]} : counters, shadow$vsh1, shadow$vsh2, shadow$vsl,
    shadow$vcom, shadow$ping_pong, crc
};

// Each history has the cycle before in bit 0.
reg [3:0] heard_12h = 0, pin_low = 0, quiet = 0;
reg is_on = 0, was_restored = 0;
reg [255:0] earlier = 0;
always @(posedge clock) begin
    heard_12h <= {heard_12h, access$write && !access$is_data && value == 8'h12 && !sleeps && released};
    pin_low <= {pin_low, !released};
    quiet <= {quiet, is_quiet};
    {is_on, was_restored, earlier} <= {1'b1, restored, registers};
end

always @* begin
    // The synchronizer starts low.
    if (!is_on) assume (!released);
    if (pin_low[0] || heard_12h[2]) begin
        assert (!sweeping && !copying && !searching && !sensing && !updating && !analog_clock_on && !analog_analog_on);
        assert (stage == (heard_12h[2] || !was_restored ? Stage$ClearTable : Stage$Idle));
    end
    if (pin_low[1] || heard_12h[3]) assert (!panel_gate_on && !panel_all_gates_on && busy == !pin_low[1]);
    if (heard_12h[2]) assert (!restored);
    if (was_restored && !heard_12h[2]) assert (restored);
    if (is_on && !restored) assert (restores || stage == Stage$Recover);
    if (restored) assert (!restores && !restore);
    if (restored && was_restored && &quiet) assert (registers == earlier && !store_write);
    cover (restored && was_restored && pin_low[1]);
    cover (heard_12h[2] && was_restored);
    cover (heard_12h[0] && busy);
end
