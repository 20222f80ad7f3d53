// Lets another process drive `bench`: a line of inputs in hex comes in, and a line of outputs in binary goes out.
module pipe;
    localparam STDIN = 32'h8000_0000, STDOUT = 32'h8000_0001;
    reg clock = 0;
    reg [63:0] inputs, next;
    wire [63:0] low, high;

    bench bench(.clock(clock), .inputs(inputs), .low(low), .high(high));

    initial begin
        $display("ready");
        $fflush(STDOUT);
        while ($fscanf(STDIN, "%h", next) == 1) begin
            inputs = {next[63:1], 1'b0};
            #1 clock = next[0];
            #1 $display("outputs %b", {high, low});
            $fflush(STDOUT);
        end
        $finish;
    end
endmodule
