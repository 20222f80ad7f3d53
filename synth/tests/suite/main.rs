//! What needs no place and route.

mod manual;
#[path = "../sizes/mod.rs"]
mod sizes;
mod verilog;
