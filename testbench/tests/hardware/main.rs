//! The slow tests: gate level, proofs, stuck ports and the simulated board.

mod board;
mod board_oled;
mod netlist;
mod proofs;
#[path = "../shared/mod.rs"]
mod shared;
mod small_boards;
mod stuck_ports;
mod view;
mod wiring;
