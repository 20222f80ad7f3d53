// Runs the SoC for a frame, prints what the monitor has found, and fails unless that is the painter's picture.
`timescale 1ns / 1ps

module soc_bench;
    localparam COLUMNS = 128, ROWS = 64;

    reg clock = 1'b0, reset = 1'b1;
    wire done, de, hsync_n, vsync_n, has_frame;
    wire [23:0] color;
    wire [31:0] width, height, left, top, right, bottom;

    soc soc (
        .clock(clock), .reset(reset), .done(done),
        .de(de), .hsync_n(hsync_n), .vsync_n(vsync_n), .red(color[23:16]), .green(color[15:8]), .blue(color[7:0])
    );
    monitor monitor (
        .clock(clock), .watch(done), .de(de), .hsync_n(hsync_n), .vsync_n(vsync_n), .color(color),
        .has_frame(has_frame), .width(width), .height(height), .left(left), .top(top), .right(right), .bottom(bottom)
    );

    always #20 clock = !clock;

    function is_drawn(input integer x, input integer y);
        is_drawn = x == 0 || x == COLUMNS - 1 || y == 0 || y == ROWS - 1 || x == y || x / 16 == 6 && y / 8 == 1;
    endfunction

    integer scale, x, y;
    reg [1:0] pair;

    initial begin
        repeat (4) @(posedge clock);
        reset <= 1'b0;
        wait (has_frame);
        #1 scale = (right - left + 1) / COLUMNS;
        $display("The screen is %0d x %0d, with a picture at %0d, %0d and a scale of %0d.", width, height, left, top, scale);
        if (width != 640 || height != 480 || scale < 1 || bottom - top + 1 != ROWS * scale) $fatal(1, "The size is wrong.");

        for (y = 0; y < ROWS; y = y + 2) begin
            for (x = 0; x < COLUMNS; x = x + 1) begin
                pair = {monitor.screen[top + y * scale][left + x * scale][0], monitor.screen[top + (y + 1) * scale][left + x * scale][0]};
                $write("%s", pair == 2'b11 ? "#" : pair == 2'b10 ? "'" : pair == 2'b01 ? "." : " ");
            end
            $display;
        end
        for (y = top; y <= bottom; y = y + 1)
            for (x = left; x <= right; x = x + 1)
                if (monitor.screen[y][x] !== {24{is_drawn((x - left) / scale, (y - top) / scale)}})
                    $fatal(1, "The screen's pixel %0d, %0d is wrong.", x, y);
        $display("The monitor has found the picture.");
        $finish;
    end

    initial #40_000_000 $fatal(1, "There is no frame after 40 ms.");
endmodule
