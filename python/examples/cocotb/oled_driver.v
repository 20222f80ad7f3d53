// Sets an SSD1306 up over 4-wire SPI, and draws a chequerboard with squares of 8 x 8 pixels.
`timescale 1ns / 1ns
module oled_driver (
    input  wire clock,
    output wire sck,
    output wire mosi,
    output wire dc,
    output wire cs_n,
    output wire res_n,
    output wire done
);
    // The charge pump, horizontal addressing, both scan directions, and the display on.
    localparam COMMANDS = 7;
    localparam [8 * COMMANDS - 1:0] SET_UP = 56'h8D_14_20_00_A1_C8_AF;

    // A byte takes 16 steps. The time of the first one is the reset pulse, and that of the second a pause.
    reg  [14:0] step = 0;
    wire [10:0] number = step[14:4] - 11'd2;
    wire [10:0] place = number - COMMANDS;
    wire [ 7:0] value = dc ? {8{place[3] ^ place[7]}} : SET_UP[8 * (COMMANDS - 1 - number) +: 8];

    always @(posedge clock) if (!done) step <= step + 15'd1;

    assign res_n = step >= 16;
    assign cs_n = step < 32 || done;
    assign dc = number >= COMMANDS;
    assign sck = step[0];
    assign mosi = value[~step[3:1]];
    assign done = number == COMMANDS + 1024;
endmodule
