//! The ports that a top has around its core: those of a stream, of Wishbone, of pixels or of video.
//!
//! Their inputs follow the core's in the simulators' word. The core's outputs may fill theirs, so these outputs take its
//! place while the top bit of the inputs is high.

use comseg_hdl::{Group, Port};
use comseg_synth::Config;

/// Among the inputs: show the outer ports' outputs.
pub(crate) const SHOW_OUTER: u64 = 1 << 63;

pub(crate) fn is_outer(port: &Port) -> bool {
    matches!(port.group, Group::Stream | Group::Wishbone | Group::Pixel | Group::Video)
}

/// Those of `config`, each with its offset.
pub(crate) fn outer_ports(config: &Config) -> Vec<Port> {
    let inputs = config.core.ports().iter().filter(|port| port.is_input).map(|port| port.width).sum();
    let (mut ports, mut filled) = (config.ports(), [0, inputs]);
    ports.retain(is_outer);
    for port in &mut ports {
        port.offset = filled[usize::from(port.is_input)];
        filled[usize::from(port.is_input)] += port.width;
    }
    ports
}
