// Nothing is read or written beyond the memory.
always @* begin
    if (read || write || write_high) assert (address < depth);
    cover (write && address >= (HAS_ICONS ? ICONS : PAGES - 1));
end
