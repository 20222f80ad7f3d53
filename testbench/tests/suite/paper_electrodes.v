// Plays one frame of three gates on an SSD1680, and prints some electrodes whenever the gates change.
`timescale 1ns / 100ps
module bench;
    reg clock = 0, cs_n = 1, dc = 0, scl = 0, sda = 0;
    wire busy;
    wire [351:0] sources;
    wire [295:0] gates;
    always #12.5 clock = !clock;

    comseg_ssd1680 chip (
        .clock(clock), .res_n(1'b1), .cs_n(cs_n), .dc(dc), .scl(scl), .sda_in(sda), .busy(busy), .tsda_in(1'b1),
        .analog_warmth(12'd0), .analog_sensed_vcom(8'd0), .analog_hv_low(1'b0), .analog_vci_low(1'b0),
        .source_levels(sources), .gates_on(gates)
    );

    task send(input is_data, input [7:0] value);
        integer place;
        begin
            dc = is_data;
            for (place = 7; place >= 0; place = place - 1) begin
                sda = value[place];
                #25 scl = 1;
                #25 scl = 0;
            end
        end
    endtask

    integer n;
    initial begin
        // The bus is ready 400 cycles after power-on.
        #11000 cs_n = 0;
        send(0, 8'h01); send(1, 2); send(1, 0); send(1, 1);
        send(0, 8'h24); send(1, 8'h80);
        send(0, 8'h4E); send(1, 1);
        send(0, 8'h4F); send(1, 1);
        send(0, 8'h26); send(1, 8'h01);
        // LUT0 is VSS, LUT1 VSH1 and LUT2 VSL, for one frame at 175 Hz.
        send(0, 8'h32);
        for (n = 0; n < 145; n = n + 1) send(1, n == 12 ? 8'h40 : n == 24 ? 8'h80 : n == 60 ? 1 : n == 144 ? 8'h70 : 0);
        send(0, 8'h22); send(1, 8'h04);
        send(0, 8'h20);
        // Icarus is slow, so the millisecond before the frame is cut short.
        #1000 chip.core.u_millisecond.count = 39900;
        repeat (4) begin
            @(gates) #1;
            $display("BUSY %b G3..0 %b S0 %d S1 %d S15 %d S175 %d", busy, gates[3:0], sources[1:0], sources[3:2],
                sources[31:30], sources[351:350]);
        end
        $finish;
    end
    initial #2000000 $finish;
endmodule
