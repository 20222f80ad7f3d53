// A map for yosys that gives each flip-flop a wire of its own for its initial value. A property's wire takes the place of
// the one that it reads, whose attributes are then lost.
(* techmap_celltype = "$dff" *)
module clocked (CLK, D, Q);
    parameter WIDTH = 1, CLK_POLARITY = 1, _TECHMAP_WIREINIT_Q_ = 1'bx;
    input CLK;
    input [WIDTH - 1:0] D;
    output [WIDTH - 1:0] Q;
    (* init = _TECHMAP_WIREINIT_Q_ *) wire [WIDTH - 1:0] state;
    \$dff #(.WIDTH(WIDTH), .CLK_POLARITY(CLK_POLARITY)) register (.CLK(CLK), .D(D), .Q(state));
    assign Q = state;
endmodule

(* techmap_celltype = "$adff" *)
module cleared (CLK, ARST, D, Q);
    parameter WIDTH = 1, CLK_POLARITY = 1, ARST_POLARITY = 1, ARST_VALUE = 0, _TECHMAP_WIREINIT_Q_ = 1'bx;
    input CLK, ARST;
    input [WIDTH - 1:0] D;
    output [WIDTH - 1:0] Q;
    (* init = _TECHMAP_WIREINIT_Q_ *) wire [WIDTH - 1:0] state;
    \$adff #(.WIDTH(WIDTH), .CLK_POLARITY(CLK_POLARITY), .ARST_POLARITY(ARST_POLARITY), .ARST_VALUE(ARST_VALUE))
        register (.CLK(CLK), .ARST(ARST), .D(D), .Q(state));
    assign Q = state;
endmodule
