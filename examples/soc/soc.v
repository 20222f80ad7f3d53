// A Wishbone master and an SSD1306 clone, on one clock of 25 MHz. The video is 640 x 480 at 60 Hz.
//
// `oled` comes from:
//     comseg verilog --chip ssd1306 --host wishbone --output video --clock-mhz 25 --module oled --out oled.v
`timescale 1ns / 1ps

module soc (
    input wire clock,
    // Synchronous. On an iCE40, hold it high for the first 10 us.
    input wire reset,
    // High once the picture is drawn, and the status says that the display is on.
    output wire done,
    output wire de,
    output wire hsync_n,
    output wire vsync_n,
    output wire [7:0] red,
    output wire [7:0] green,
    output wire [7:0] blue
);
    wire cyc, stb, we, ack;
    wire [1:0] adr;
    wire [7:0] written, read;

    painter master (
        .clk_i(clock),
        .rst_i(reset),
        .cyc_o(cyc),
        .stb_o(stb),
        .we_o(we),
        .adr_o(adr),
        .dat_o(written),
        .dat_i(read),
        .ack_i(ack),
        .done(done)
    );

    // There is no real glass, so the settings of its supply are left open.
    /* verilator lint_off PINMISSING */
    oled display (
        .clock(clock),
        .res_n(!reset),
        .cls(1'b1),
        .cl(1'b0),
        .wb_rst_i(reset),
        .wb_cyc_i(cyc),
        .wb_stb_i(stb),
        .wb_we_i(we),
        .wb_adr_i(adr),
        .wb_dat_i(written),
        .wb_dat_o(read),
        .wb_ack_o(ack),
        .video_de(de),
        .video_hsync(hsync_n),
        .video_vsync(vsync_n),
        .video_red(red),
        .video_green(green),
        .video_blue(blue)
    );
    /* verilator lint_on PINMISSING */
endmodule
