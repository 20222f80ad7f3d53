// The engine may ask the RAM for anything too.
probe engine_read = dut.ram.engine_read; // free
probe engine_write = dut.ram.engine_write; // free
