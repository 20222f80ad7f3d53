// The byte that completes a pixel within the RAM has it there two cycles later, whatever scanner and engine do.
wire [6:0] ram_x = mirror_x ? 97 - x : x, ram_y = mirror_y ? 67 - row : row;
wire [12:0] address = ram_y < 64 ? 64 * ram_x + ram_y : 'h1A00 + 4 * ram_x + ram_y - 64;
reg [12:0] next_address = 0, due_address = 0;
reg is_next = 0, is_due = 0;
always @(posedge clock) begin
    {next_address, is_next} <= {address, completes && x < 98 && row < 68};
    {due_address, is_due} <= {next_address, is_next};
end
always @* begin
    if (is_due) assert (writes == ~mask && write_address == due_address && {blue, green, red} == color);
    cover (is_due && writes == 7);
end
