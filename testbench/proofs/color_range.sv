// Nothing is read or written beyond the memories, whatever the host and the scanner ask for.
probe host = `RAM.host; // free
probe fetch = `RAM.fetch; // free
probe x = `RAM.x; // free
probe y = `RAM.y; // free
always @* begin
    if (read) assert (read_address < depth);
    if (writes) assert (write_address < depth);
    cover (writes && write_address > 0);
end
