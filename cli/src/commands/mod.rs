//! One file for each command.

pub mod board;
pub mod check;
pub mod corners;
pub mod cosim;
pub mod decode;
pub mod example;
pub mod identify;
pub mod import;
pub mod inspect;
pub mod list;
pub mod mutate;
pub mod prove;
pub mod run;
pub mod synth;
pub mod verilog;
pub mod view;
