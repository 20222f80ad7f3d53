//! What every STN chip's scan is made of: line timing, modulation, polarity and the panel port.

mod color_lane;
mod color_row;
mod frc;
mod inversion;
mod line_timer;
mod pacer;
mod panel_port;
mod pwm;

pub use color_row::{COLOR_LATENCY, ColorRow, only_in_pairs};
pub use frc::Frc;
pub use inversion::Inversion;
pub use line_timer::LineTimer;
pub use panel_port::{LineDrive, PanelPins, PanelPort};
pub use pwm::Pwm;
