// What the shim drives. Verilator works out all logic that hangs on a top-level input in every call, so the inputs are
// held in a register here, which the shim loads only when they change.
module shell(input clock, input load, input [63:0] inputs, output [63:0] low, output [63:0] high);
    reg [63:0] held;
    initial held = inputs;
    always @(posedge load or negedge load) held <= inputs;
`ifdef PULSED
    // Nothing in a core happens as its clock falls, so each change of `clock` is a whole pulse, in one call.
    reg seen = 0;
    wire pulse = clock ^ seen;
    always @(posedge pulse) seen <= !seen;
`else
    wire pulse = clock;
`endif
    bench bench(.clock(pulse), .inputs(held), .low(low), .high(high));
endmodule
