//! What needs no place and route.

mod configs;
mod constraints;
mod equivalence;
mod manual;
#[path = "../sizes/mod.rs"]
mod sizes;
mod verilog;
