// The port answers reads, here with any bytes.
`define I2C_READS
localparam ANSWERS = 1;
probe answer = `PORT.answer$0; // free
probe sending = `PORT.sending$0$q;
