// What several proofs are made of.

// Events that another clock domain counts in `sent`, of which at most one comes in three edges of the system clock.
// Each is `due` for exactly one cycle, from the second edge after it.
module crossing (input clock, input [1:0] sent, input toggle, input [2:0] history, output due, output pending);
    reg [1:0] first = 0, second = 0, third = 0;
    always @(posedge clock) {third, second, first} <= {second, first, sent};
    assign due = second != third;
    assign pending = sent != third;
    always @* begin
        assume (sent == third || sent == third + 2'd1);
        assert (first == sent || first == third);
        assert (second == first || second == third);
        assert (toggle == sent[0] && history == {third[0], second[0], first[0]});
    end
endmodule

// Something that is `active` must end, if its rank falls in each cycle in which it may not wait, and never rises.
module progress #(parameter BITS = 1) (input clock, input active, input may_wait, input restart, input [BITS - 1:0] rank);
    reg goes_on = 0, waited = 0;
    reg [BITS - 1:0] earlier = 0;
    always @(posedge clock) {goes_on, waited, earlier} <= {active && !restart, may_wait, rank};
    always @* if (goes_on && active) assert (rank < earlier || waited && rank == earlier);
endmodule
