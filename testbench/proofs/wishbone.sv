// The rules of Wishbone B4 for a slave's classic cycles. The master may give a transfer up at any time.
wire busy_level = top.wishbone_port.busy; // free
wire requested = wb_cyc_i && wb_stb_i && !wb_rst_i;
wire to_chip = !wb_adr_i[1];
reg goes_on = 0, was_reset = 0, was_read = 0;
reg [10:0] asked = 0;
always @(posedge clock) begin
    {goes_on, was_reset, was_read} <= {requested && !wb_ack_o, wb_rst_i, access_read};
    asked <= {wb_we_i, wb_adr_i, wb_dat_i};
end
always @* begin
    // Rule 3.60: the master holds these through a transfer.
    if (goes_on && requested) assume (asked == {wb_we_i, wb_adr_i, wb_dat_i});

    // Rules 3.30, 3.35 and 3.50: ACK only answers CYC and STB, and falls with either. Each transfer gets one.
    if (wb_ack_o) assert (wb_cyc_i && wb_stb_i && goes_on);
    // Rule 3.00: a reset ends the cycle.
    if (wb_rst_i || was_reset) assert (!wb_ack_o);

    // A write reaches the core exactly with its ACK, and a read's ACK has the byte that the core gave (rule 3.65).
    if (requested) assert (access_write == (wb_ack_o && wb_we_i && to_chip));
    if (access_write) assert (goes_on && asked == {2'b10, access_is_data, access_value});
    if (wb_ack_o && !wb_we_i && to_chip) assert (was_read && access_is_data == wb_adr_i[0] && wb_dat_o == replied[15:8]);
    if (wb_ack_o && !wb_we_i && !to_chip) assert (wb_dat_o == busy_level);
    cover (wb_ack_o && !wb_we_i && wb_dat_o == 8'hA5);
    cover (wb_ack_o && wb_we_i && to_chip);
    cover (wb_ack_o && !to_chip);
end

// A core that listens ends each transfer within 32 cycles.
reg [5:0] waited = 0;
always @(posedge clock) waited <= requested && !wb_ack_o && listens && res_n ? waited + 6'd1 : 6'd0;
always @* assert (waited < 32);

// For the induction: the slave waits for a byte only while the stream is reading one.
wire [1:0] phase = top.wishbone_port.phase;
wire [3:0] rest = top.wishbone_port.u_port.rest;
always @* assert (phase != 1 || rest >= 4 || access_read);
