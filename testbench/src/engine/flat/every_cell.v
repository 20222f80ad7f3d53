// Each operation, and each kind of register and memory, that a flat design may have.
module bench(input clock, input [63:0] inputs, output [63:0] low, output [63:0] high);
    wire [4:0] a = {inputs[20], inputs[14], inputs[8], inputs[3], inputs[2]};
    wire [2:0] b = {inputs[17], inputs[11], inputs[5]};
    wire strobe = inputs[4] && !inputs[13], clear = inputs[22] && inputs[9], enable = inputs[16];

    reg [4:0] count = 5'd5, first = 0, second = 0, latched = 0, cleared = 0, read = 0, halved = 0;
    reg [2:0] fallen = 3'd5;
    reg [4:0] words [0:5];
    reg [4:0] chosen, looked_up;
    integer i;
    initial for (i = 0; i < 6; i = i + 1) words[i] = 3 * i;

    always @(posedge clock) begin
        if (enable) count <= count + a;
        first <= second ^ a;
        second <= first;
        if (inputs[19] && b < 6) words[b] <= count;
        if (inputs[10] && b < 6) words[b][3:2] <= a[1:0];
        if (a[2:0] < 6) read <= words[a[2:0]];
    end
    always @(posedge strobe) latched <= count - latched;
    always @(negedge strobe) fallen <= fallen + latched[2:0];
    always @(posedge count[3]) halved <= halved + 1'b1;
    always @(posedge clock or posedge clear) if (clear) cleared <= 5'd0; else cleared <= {a[4:3], b};

    always @* case (b)
        0: chosen = a;
        3, 4: chosen = count;
        6: chosen = ~first;
        default: chosen = {b, 2'b10};
    endcase
    always @* case (a[3:0])
        0: looked_up = 7;   1: looked_up = 30;  2: looked_up = 2;   3: looked_up = 19;
        4: looked_up = 11;  5: looked_up = 0;   6: looked_up = 25;  7: looked_up = 4;
        8: looked_up = 16;  9: looked_up = 1;   10: looked_up = 13; 11: looked_up = 28;
        default: looked_up = 21;
    endcase

    wire [7:0] widened = ~b, up = a << b, difference = b - a, negated = -a;
    wire [2:0] down = count >> b, narrowed = a | count;
    assign low = {count, first, latched, cleared, read, halved, fallen, chosen, looked_up, widened, up, down};
    assign high = {
        difference, negated, narrowed, a & first, a ~^ count, widened[b], a < b, a <= count, a > 5'd17, count >= b, a == count, a != b,
        {b, enable} == 4'b1011, a != 5'd3, &{b, a[0]}, |{b, a[4:3]}, !a, a && b, b || strobe
    };
endmodule
