// Sees only the video pins. It keeps the first whole frame after `watch` has risen, and finds the picture in it.
`timescale 1ns / 1ps

module monitor (
    input wire clock,
    input wire watch,
    input wire de,
    input wire hsync_n,
    input wire vsync_n,
    input wire [23:0] color,
    // Rises with the next frame sync. The rest then holds.
    output reg has_frame = 1'b0,
    // The visible part of the screen.
    output integer width = 0,
    output integer height = 0,
    // The box around all that is lit.
    output integer left = 9999,
    output integer top = 9999,
    output integer right = 0,
    output integer bottom = 0
);
    reg [23:0] screen [0:479][0:639];
    reg was_hsync_n = 1'b1, was_vsync_n = 1'b1, is_locked = 1'b0;
    integer x = 0;

    always @(posedge clock) if (!has_frame) begin
        {was_hsync_n, was_vsync_n} <= {hsync_n, vsync_n};
        if (was_vsync_n && !vsync_n) {has_frame, is_locked} <= {is_locked, watch};
        if (is_locked && de) begin
            screen[height][x] <= color;
            x <= x + 1;
            if (color !== 24'd0) begin
                if (x < left) left <= x;
                if (x > right) right <= x;
                if (height < top) top <= height;
                bottom <= height;
            end
        end
        if (was_hsync_n && !hsync_n && x > 0) {width, height, x} <= {x, height + 32'd1, 32'd0};
    end
endmodule
