//! The board's pads, bit by bit, and what each is to the core.

use comseg_hdl::{BusWiring, Core, Group, Port};

use crate::{Board, Output};

/// One bit of a port of the core, by the port's name on the Verilog top.
pub type PortBit = (String, usize);

/// One pin of the FPGA.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pad {
    /// Its name on the board's top level, in the constraints and in the wiring table.
    pub name: String,
    /// The input that it feeds.
    pub feeds: Option<PortBit>,
    /// The output that it shows. An open-drain pad has none.
    pub shows: Option<PortBit>,
    /// The output that makes it drive, unless it always does.
    pub enable: Option<PortBit>,
    /// What it is on the buses, or what it is for.
    pub(crate) role: String,
    /// The board's own signal that it shows.
    pub(crate) signal: Option<String>,
    /// Its usual place among the header pins, unless it takes the next free one.
    pub(crate) place: Option<usize>,
}

/// The outputs that do harm while they are high and the FPGA is not configured, each with that harm.
const SAFE_WHEN_LOW: [(&str, &str); 5] = [
    ("direction", "the transceiver drives the host's bus"),
    ("panel_dispoff_n", "the glass gets DC"),
    ("dof", "a slave's glass gets DC"),
    ("panel_gate_on", "a row of the paper gets DC"),
    ("panel_all_gates_on", "the paper gets DC"),
];

impl Pad {
    /// What happens before configuration if it has no pull-down, for a pad that needs one.
    pub(crate) fn harm_when_floating(&self) -> Option<&'static str> {
        let listed = SAFE_WHEN_LOW.iter().find(|(name, _)| *name == self.name);
        listed.filter(|_| self.direction() != "input").map(|&(_, harm)| harm)
    }

    fn named(name: String) -> Self {
        Pad { name, feeds: None, shows: None, enable: None, role: String::new(), signal: None, place: None }
    }

    fn own(name: String, signal: String, role: &str) -> Self {
        Pad { signal: Some(signal), role: role.into(), ..Pad::named(name) }
    }

    /// `input`, `output` or `inout`.
    pub(crate) fn direction(&self) -> &'static str {
        match (&self.enable, &self.feeds) {
            (Some(_), _) => "inout",
            (None, Some(_)) => "input",
            (None, None) => "output",
        }
    }
}

/// The pads on the headers. On a board with room for all, leaving some out moves none of the others.
pub(crate) fn pads(board: &Board) -> Vec<Pad> {
    let Board { core, glass, bus, layout, spec, .. } = board;
    let (ports, in_use) = (core.ports(), bus.map_or(core.buses, std::slice::from_ref));
    let mut pins = of_group(&ports, Group::Pin);
    for pad in &mut pins {
        pad.role = role(pad, core, in_use);
    }
    let direction = "high while the board drives the data lines";
    pins.push(Pad::own("direction".into(), "driven && !held".into(), direction));
    let mut output = match layout.output {
        Output::Panel => of_group(&ports, Group::Panel),
        Output::Vga => vga(spec.vga_bits),
        Output::None => Vec::new(),
    };
    // While the link pauses the scan, one row would stay lit for far longer than it is made for.
    for pad in output.iter_mut().filter(|pad| glass.counts_frames && pad.name == "panel_dispoff_n") {
        pad.signal = Some(format!("core_{} && !hurry", pad.name));
    }
    if let Some(output_place) = spec.output_place {
        (0..).zip(&mut pins).chain((output_place..).zip(&mut output)).for_each(|(place, pad)| pad.place = Some(place));
    }
    if let (Output::Vga, Some(places)) = (layout.output, &spec.vga_places) {
        places.iter().zip(&mut output).for_each(|(&place, pad)| pad.place = Some(place));
    }

    if bus.is_some() {
        pins.retain(|pad| {
            signals(pad, core.buses).is_empty() && !is_tied(pad, core.buses) || !signals(pad, in_use).is_empty()
        });
    }
    // A serial bus never drives the data lines, but I2C pulls one of them low.
    let has_wire = |signal| in_use.iter().any(|bus| bus.has(signal));
    let open_drain = ["SDAOUT", "SDA"].into_iter().find(|signal| has_wire("SCL") && has_wire(signal));
    for pad in pins
        .iter_mut()
        .filter(|pad| layout.listen || !has_wire("D") && pad.enable.as_ref().is_some_and(|(port, _)| port == "d_oe"))
    {
        pad.shows = None;
        if layout.listen || !signals(pad, in_use).iter().any(|signal| Some(signal.as_str()) == open_drain) {
            pad.enable = None;
        }
    }
    // A small board has only what a host needs, and what the user has asked for.
    let is_for_host = |pad: &Pad| match pad.name.as_str() {
        "direction" => has_wire("D") || ports.iter().any(|port| port.name() == "sda_out"),
        name => name == "busy" || !signals(pad, in_use).is_empty() || is_tied(pad, in_use),
    };
    pins.retain(|pad| spec.has_all_pins() || is_for_host(pad) || layout.pinout.names(&pad.name));
    pins.retain(|pad| !layout.listen || pad.feeds.is_some());
    [pins, output].concat()
}

/// `X_in`, `X_out` and `X_oe` are one pad for each bit.
pub(crate) fn of_group(ports: &[Port], group: Group) -> Vec<Pad> {
    let find = |name: String| ports.iter().find(|port| port.name() == name);
    let mut pads: Vec<Pad> = Vec::new();
    for port in ports.iter().filter(|port| port.group == group) {
        let whole = port.name();
        let stem = ["_in", "_out", "_oe"].iter().find_map(|suffix| whole.strip_suffix(suffix));
        let enable = stem.and_then(|stem| find(format!("{stem}_oe")));
        let stem = stem.filter(|_| enable.is_some()).unwrap_or(&whole);
        for bit in (0..port.width).filter(|_| Some(port) != enable) {
            let name = if port.width == 1 { stem.into() } else { format!("{stem}{bit}") };
            let index = pads.iter().position(|pad| pad.name == name).unwrap_or_else(|| {
                pads.push(Pad::named(name));
                pads.len() - 1
            });
            let pad = &mut pads[index];
            *if port.is_input { &mut pad.feeds } else { &mut pad.shows } = Some((whole.clone(), bit));
            pad.enable = enable.map(|enable| (enable.name(), bit % enable.width));
        }
    }
    pads
}

/// With so many `bits` of each colour.
fn vga(bits: usize) -> Vec<Pad> {
    let colors = [("red", 1), ("green", 2), ("blue", 3)].into_iter().flat_map(|(color, pin)| {
        (0..bits).zip(["536 Ω", "1.07 kΩ", "2.15 kΩ", "4.32 kΩ", "8.66 kΩ"]).map(move |(below_top, ohms)| {
            let role = format!("through {ohms} to VGA pin {pin}");
            Pad::own(format!("vga_{color}{}", bits - 1 - below_top), format!("{color}[{}]", 7 - below_top), &role)
        })
    });
    let sync =
        |name: &str, pin| Pad::own(format!("vga_{name}"), name.into(), &format!("through 82 Ω to VGA pin {pin}"));
    colors.chain([sync("hsync_n", 13), sync("vsync_n", 14)]).collect()
}

/// The names that the pad has on these buses.
fn signals(pad: &Pad, buses: &[BusWiring]) -> Vec<String> {
    let Some((port, bit)) = &pad.feeds else { return Vec::new() };
    let mut names = Vec::new();
    for wire in buses.iter().flat_map(|bus| bus.wires).filter(|wire| wire.port == port) {
        let name = if wire.signal == "D" { format!("D{bit}") } else { wire.signal.into() };
        if wire.bits.is_none_or(|(lowest, width)| (lowest..lowest + width).contains(bit)) && !names.contains(&name) {
            names.push(name);
        }
    }
    names
}

fn is_tied(pad: &Pad, buses: &[BusWiring]) -> bool {
    buses.iter().flat_map(|bus| bus.straps).any(|tie| pad.feeds == Some((tie.port.into(), tie.bit)))
}

fn role(pad: &Pad, core: &Core, buses: &[BusWiring]) -> String {
    let explain = |signal: String| match signal.as_str() {
        "SA0" => "SA0: to ground for the lower I2C address".into(),
        "SDAOUT" => "SDAOUT: tie it to SDA for I2C".into(),
        _ => signal,
    };
    let mut roles = Vec::from_iter(signals(pad, buses).into_iter().map(explain));
    let ties = buses.iter().flat_map(|bus| bus.straps.iter().map(move |tie| (bus.name, tie)));
    let low = ties.filter(|(_, tie)| !tie.level && pad.feeds == Some((tie.port.into(), tie.bit)));
    let low: Vec<_> = low.map(|(bus, _)| bus).collect();
    if !low.is_empty() {
        roles.push(format!("strap: to ground for {}", low.join(", ")));
    }
    if let Some(strap) = core.straps.iter().find(|strap| strap.port == pad.name) {
        roles.push(if strap.default { "strap: usually left open" } else { "strap: usually to ground" }.into());
    }
    roles.join(" / ")
}
