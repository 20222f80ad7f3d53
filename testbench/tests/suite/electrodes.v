// Drives the SSD1812's own top module as a user's design would, and prints the electrodes' levels for each line.
`timescale 1ns / 1ns
module bench;
    reg clock = 0, cl = 0, wr_n = 1, dc = 0;
    reg [7:0] d = 0;
    wire row_clock, flm;
    wire [3 * 132 - 1:0] segs;
    wire [3 * 55 - 1:0] coms;
    always #50 clock = !clock;
    // Ten times the chip's own rate, since Icarus is slow.
    always #1600 cl = !cl;

    comseg_ssd1812 lcd (
        .clock(clock), .res_n(1'b1), .cs1_n(1'b0), .cs2(1'b1), .dc(dc), .rw_wr(wr_n), .e_rd(1'b1), .d_in(d),
        .ms(1'b1), .cls(1'b0), .irs(1'b1), .hpm(1'b1), .cl_in(cl), .m_in(1'b0), .dof_in(1'b0),
        .panel_row_clock(row_clock), .panel_flm(flm), .seg_levels(segs), .com_levels(coms)
    );

    task write(input is_data, input [7:0] value);
        begin
            dc = is_data;
            d = value;
            wr_n = 0;
            #330 wr_n = 1;
            #330;
        end
    endtask

    task show;
        $display("COM %0d %0d %0d %0d SEG %0d %0d %0d %0d", coms[0 +: 3], coms[3 * 26 +: 3], coms[3 * 27 +: 3],
            coms[3 * 54 +: 3], segs[0 +: 3], segs[3 +: 3], segs[3 * 130 +: 3], segs[3 * 131 +: 3]);
    endtask

    initial begin
        #1000 show;
        // Two lines, on rows 26 and 27: column 1 is on in the first, and column 131 in the second.
        write(0, 8'hA8); write(0, 8'h01); write(0, 8'hAF);
        write(0, 8'h01); write(1, 8'h01);
        write(0, 8'h18); write(0, 8'h03); write(1, 8'h02);
        @(negedge flm);
        @(posedge flm);
        repeat (6) begin
            @(negedge row_clock);
            #300 show;
        end
        $finish;
    end
endmodule
