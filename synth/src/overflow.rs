//! Says why a design does not fit its FPGA, from what nextpnr has counted before it places anything.

use comseg_bsp::{Board, Output};
use comseg_hdl::GlassKind;

use crate::Config;

/// nextpnr's name for each resource that a core can use up, and ours.
const RESOURCES: [(&str, &str); 2] = [("ICESTORM_LC:", "logic cells"), ("ICESTORM_RAM:", "block RAMs")];

/// What the design has too much of, and what could be left out. `None` if nextpnr's `log` shows no such thing.
pub(crate) fn describe(
    log: &str,
    device: &str,
    config: &Config,
    board: Option<&Board>,
    output: Output,
) -> Option<String> {
    let excess = |(key, name)| {
        let (used, rest) = log.split_once(key)?.1.split_once('/')?;
        let [used, room] = [used, rest].map(|text| text.split_whitespace().next()?.parse::<u32>().ok());
        used.zip(room).filter(|(used, room)| used > room).map(|(used, room)| format!("{used} of its {room} {name}"))
    };
    let excesses = Vec::from_iter(RESOURCES.into_iter().filter_map(excess));
    // One of the two must stay.
    let has_link_and_output = board.is_some_and(Board::has_link) && output != Output::None;
    let savings = [
        (board.is_some() && config.bus.is_none() && config.core.buses.len() > 1, "--bus with one bus"),
        (has_link_and_output, "--no-link"),
        (has_link_and_output, "--output none"),
        (config.core.panel.kind == GlassKind::Paper && config.options.waveform_sets > 1, "fewer --waveform-sets"),
    ];
    let savings = Vec::from_iter(savings.into_iter().filter_map(|(applies, saving)| applies.then_some(saving)));
    let advice = if savings.is_empty() {
        "nothing more can be left out".into()
    } else {
        format!("try {}", savings.join(", or "))
    };
    let chip = config.core.name;
    (!excesses.is_empty())
        .then(|| format!("the {chip} does not fit the {device}: it needs {}; {advice}", excesses.join(" and ")))
}
