//! From a core's ports to the FPGA's pads.

use comseg_hdl::{Group, Port};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Input,
    Output,
    /// `X_out` while `X_oe` is high.
    Tristate,
    /// Low while `X_oe` is high.
    OpenDrain,
}

/// One signal on the headers, which may be several ports of the core.
#[derive(Clone, Debug)]
pub(crate) struct Pad {
    pub name: String,
    pub kind: Kind,
    pub width: usize,
    /// Whether each bit has an enable of its own.
    pub enables_bits: bool,
    /// Whether the core reads it.
    pub is_read: bool,
}

/// The pads for the chip's pins and the panel port.
pub(crate) fn pads(ports: &[Port]) -> Vec<Pad> {
    let has = |name: &str, suffix: &str| ports.iter().any(|port| port.name() == format!("{name}{suffix}"));
    let mut pads: Vec<Pad> = Vec::new();
    for port in ports.iter().filter(|port| matches!(port.group, Group::Pin | Group::Panel)) {
        let whole = port.name();
        let stem = ["_in", "_out", "_oe"].iter().find_map(|suffix| whole.strip_suffix(suffix));
        let (name, kind) = match stem.filter(|stem| has(stem, "_oe")) {
            Some(stem) if has(stem, "_out") => (stem, Kind::Tristate),
            Some(stem) => (stem, Kind::OpenDrain),
            None => (whole.as_str(), if port.is_input { Kind::Input } else { Kind::Output }),
        };
        if pads.iter().all(|pad| pad.name != name) {
            let enables_bits = ports.iter().any(|port| port.name() == format!("{name}_oe") && port.width > 1);
            pads.push(Pad { name: name.into(), kind, width: port.width, enables_bits, is_read: port.is_input });
        }
    }
    pads
}

impl Pad {
    /// The name of each of its bits, from bit 0.
    pub fn bits(&self) -> Vec<String> {
        let name = &self.name;
        (0..self.width).map(|bit| if self.width == 1 { name.clone() } else { format!("{name}[{bit}]") }).collect()
    }

    pub fn range(&self) -> String {
        if self.width == 1 { String::new() } else { format!("[{}:0] ", self.width - 1) }
    }
}
