// What the shim drives. Verilator works out all logic that hangs on a top-level input in every call, so the inputs are
// held in a register here, which the shim loads only when they change.
module shell(input clock, input load, input [63:0] inputs, output [63:0] low, output [63:0] high);
    reg [63:0] held;
    initial held = inputs;
    always @(posedge load or negedge load) held <= inputs;
    bench bench(.clock(clock), .inputs(held), .low(low), .high(high));
endmodule
