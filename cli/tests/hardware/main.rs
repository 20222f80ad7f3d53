//! The commands that place and route, simulate gates or prove. `make test-hardware` runs these.

mod board;
#[allow(dead_code, reason = "the other suite uses the rest")]
#[path = "../desk/mod.rs"]
mod desk;
mod proofs;
mod synth;
