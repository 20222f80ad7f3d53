//! The wiring between a board's pads and the shim's packed ports.
//!
//! The chip's pins and the panel port have the bits that they have on the bare core, so that the same bus masters can
//! work them. The board's own outputs take the top bits.

use std::collections::BTreeMap;

use comseg_bsp::{Board, Label, PortBit};
use comseg_hdl::Core;

pub(super) const SERIAL_IN: u32 = 63;
pub(super) const SERIAL_OUT: u32 = 127;

/// `clock` keeps step with the system clock. Where that is half of the oscillator, each of its edges makes a whole pulse.
fn bench(module: &str, label: &Label, body: &str, connections: &str) -> String {
    let oscillator = match label.halves_clock {
        true => "reg seen = 0;\nwire oscillator = clock ^ seen;\nalways @(posedge oscillator) seen <= !seen;",
        false => "wire oscillator = clock;",
    };
    let own = [
        ("button_n", "1'b1".into()),
        ("serial_in", format!("inputs[{SERIAL_IN}]")),
        ("serial_out", format!("outputs[{SERIAL_OUT}]")),
    ];
    let own = own.iter().filter(|(signal, _)| label.has(signal)).map(|(signal, wire)| format!(", .{signal}({wire})"));
    format!(
        "module bench(input clock, input [63:0] inputs, output [63:0] low, output [63:0] high);\n\
         wire [127:0] outputs;\nassign {{high, low}} = outputs;\n{oscillator}\n{body}\
         {module} board(.oscillator(oscillator){}{connections});\nendmodule\n",
        String::from_iter(own)
    )
}

/// The harness, and the bit of each output pad.
pub(super) fn around_source(board: &Board, core: &Core) -> (String, BTreeMap<String, u32>) {
    let ports = core.ports();
    let place =
        |(name, bit): &PortBit| ports.iter().find(|port| port.name() == *name).map(|port| (port.offset + bit) as u32);
    let (mut body, mut connections, mut outputs) = (String::new(), String::new(), BTreeMap::new());
    let (mut spare, mut enables) = ((0..SERIAL_OUT).rev(), BTreeMap::<u32, Vec<String>>::new());
    let pads = board
        .pads()
        .iter()
        .map(|pad| (pad.name.clone(), [&pad.feeds, &pad.shows, &pad.enable].map(|bit| bit.as_ref().and_then(place))));
    for (name, [feeds, shows, enable]) in pads.chain(board.leds().map(|led| (led, [None; 3]))) {
        body += &format!("wire {name};\n");
        connections += &format!(", .{name}({name})");
        match (feeds, enable) {
            (Some(input), Some(_)) => {
                body += &format!("assign {name} = board.{name}_driven ? 1'bz : inputs[{input}];\n")
            }
            (Some(input), None) => body += &format!("assign {name} = inputs[{input}];\n"),
            (None, _) => {}
        }
        enable.into_iter().for_each(|bit| enables.entry(bit).or_default().push(format!("board.{name}_driven")));
        if let Some(bit) = shows.or_else(|| feeds.is_none().then(|| spare.next()).flatten()) {
            body += &format!("assign outputs[{bit}] = {name};\n");
            outputs.insert(name, bit);
        }
    }
    body.extend(enables.iter().map(|(bit, pads)| format!("assign outputs[{bit}] = {};\n", pads.join(" | "))));
    (bench(Board::TOP, &board.label(), &body, &connections), outputs)
}

/// The harness for `module`, whose further inputs have these names.
pub(super) fn around_bitstream(module: &str, label: &Label, inputs: &[&str]) -> String {
    bench(module, label, "", &inputs.iter().map(|name| format!(", .{name}(1'b1)")).collect::<String>())
}
