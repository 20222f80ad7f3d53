// A Wishbone master that does what a driver for the SSD1306 does: it sends the set-up commands, writes the 1,024 bytes
// of the RAM, and reads the status. It draws a border, a diagonal from the top left, and a block at the top right.
`timescale 1ns / 1ps

module painter (
    input wire clk_i,
    input wire rst_i,
    output wire cyc_o,
    output wire stb_o,
    output wire we_o,
    output wire [1:0] adr_o,
    output reg [7:0] dat_o,
    input wire [7:0] dat_i,
    input wire ack_i,
    output wire done
);
    localparam [1:0] SETTING_UP = 2'd0, DRAWING = 2'd1, CHECKING = 2'd2, DONE = 2'd3;
    localparam [1:0] COMMAND = 2'd0, DATA = 2'd1;
    // Pump on; horizontal addressing; upright on the usual module; display on. The first is in the high byte.
    localparam [55:0] SET_UP = 56'h8D_14_20_00_A1_C8_AF;
    localparam [7:0] DISPLAY_OFF = 8'h40;

    reg [1:0] stage = SETTING_UP;
    reg [9:0] count = 10'd0;

    // A byte is eight pixels of a column, with the top one in bit 0.
    wire [2:0] page = count[9:7];
    wire [6:0] column = count[6:0];

    assign cyc_o = !rst_i && stage != DONE;
    assign stb_o = cyc_o;
    assign we_o = stage != CHECKING;
    assign adr_o = stage == DRAWING ? DATA : COMMAND;
    assign done = stage == DONE;

    always @* begin
        dat_o = 8'h00;
        if (page == 3'd0) dat_o[0] = 1'b1;
        if (page == 3'd7) dat_o[7] = 1'b1;
        if (column[6:3] == {1'b0, page}) dat_o[column[2:0]] = 1'b1;
        if (column == 7'd0 || column == 7'd127 || page == 3'd1 && column[6:4] == 3'd6) dat_o = 8'hFF;
        if (stage == SETTING_UP) dat_o = SET_UP[55 - 8 * count[2:0] -: 8];
    end

    always @(posedge clk_i) begin
        if (rst_i) begin
            stage <= SETTING_UP;
            count <= 10'd0;
        end else if (ack_i) begin
            count <= count + 10'd1;
            if (stage == SETTING_UP && count == 10'd6) begin
                stage <= DRAWING;
                count <= 10'd0;
            end
            if (stage == DRAWING && count == 10'd1023) stage <= CHECKING;
            if (stage == CHECKING && (dat_i & DISPLAY_OFF) == 8'h00) stage <= DONE;
        end
    end
endmodule
