//! The tests that need yosys: gate level and proofs.

mod netlist;
mod proofs;
#[path = "../shared/mod.rs"]
mod shared;
mod wiring;
