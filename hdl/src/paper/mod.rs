//! What every e-paper chip's scan is made of: the gate lines, the panel port, and the electrodes behind it.

pub mod electrodes;
pub mod frame;
pub mod gates;
pub mod panel_port;
