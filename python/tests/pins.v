// Nothing but pins, for a host that is written in Python.
`timescale 1ns / 1ns
module pins (
    input wire clock, second, dc, cs, res, busy, answer, lets_go,
    input wire [7:0] sent, answers,
    inout wire line,
    inout wire [7:0] lines
);
    assign line = lets_go ? 1'bz : second;
    assign lines = lets_go ? 8'bz : sent;
    pullup (line);
endmodule
