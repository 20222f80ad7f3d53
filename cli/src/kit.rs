//! Adds a chip to the command line.
