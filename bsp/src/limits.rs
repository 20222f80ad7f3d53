//! What the board's link and headers ask of a core.

use comseg_hdl::Group;

use crate::link::{CLOCKS_HZ, PINS, STRAPS, inputs};
use crate::pads::{of_group, pads};
use crate::protocol::hold_straps;
use crate::{Board, BoardError, Output};

/// The link's `Hold` has three bits for the bus, and its `Row` seven for a row.
const BUSES: usize = 8;
const ROWS: usize = 128;

/// Refuses a core that is more than the board's clock, its link or its output can serve.
pub(crate) fn check(board: &Board) -> Result<(), BoardError> {
    let (core, clock_hz) = (board.core, board.spec.clock_hz());
    let refuse = |cause| Err(BoardError::Unfit { chip: core.name, cause });
    let [least, most, given] = [*core.clocks.start(), *core.clocks.end(), clock_hz].map(|hz| hz as f64 / 1e6);
    if !core.clocks.contains(&clock_hz) {
        return refuse(format!(
            "it takes a clock of {least} to {most} MHz, and `{}` has {given} MHz",
            board.spec.name()
        ));
    }
    if board.has_link() && !CLOCKS_HZ.contains(&clock_hz) {
        let [least, most] = [CLOCKS_HZ.start(), CLOCKS_HZ.end()].map(|hz| hz / 1_000_000);
        return refuse(format!(
            "the link takes a clock of {least} to {most} MHz, not {given}; leave it out with --no-link"
        ));
    }
    if board.has_link() && core.link_number().is_none() {
        return refuse("it has no number on the link, since it is not registered".into());
    }
    if !board.has_link() && board.layout.output == Output::None {
        return refuse("with neither the link nor an output, nothing would show its picture".into());
    }
    let counts = [
        ("input pins", inputs(core).map(|(port, _)| port.width).sum(), PINS),
        // The direction of a transceiver follows them.
        (
            "pins",
            of_group(&core.ports(), Group::Pin).len(),
            board.spec.output_place.map_or(usize::MAX, |place| place.saturating_sub(1)),
        ),
        ("buses", core.buses.len(), BUSES),
        ("straps", hold_straps(core, core.buses).count(), STRAPS),
        ("rows", if board.glass.has_rows { core.panel.coms } else { 0 }, ROWS),
    ];
    if let Some((what, count, most)) = counts.into_iter().find(|(_, count, most)| count > most) {
        return refuse(format!("it has {count} {what}, and the most is {most}"));
    }
    if let Some(Err(error)) = board.layout.glass.as_ref().map(|glass| glass.check(core.panel)) {
        return refuse(error.to_string());
    }
    if board.layout.output == Output::Vga && !board.glass.has_rows {
        return Err(BoardError::NoVga(core.name));
    }
    board.vga().transpose().map(drop).or_else(|error| refuse(format!("there can be no VGA, since {error}")))
}

/// Refuses a build with more pads than the headers have pins, and says with what it would have few enough.
pub(crate) fn check_headers(board: &Board) -> Result<(), BoardError> {
    let (needed, room) = (board.pads.len(), board.spec.headers.len());
    if needed <= room {
        return Ok(());
    }
    let fits = |bus, output| {
        let mut smaller = Board { bus, ..board.clone() };
        smaller.layout.output = output;
        pads(&smaller).len() <= room && (board.has_link() || output != Output::None)
    };
    let buses = |output| {
        let fitting = board.core.buses.iter().filter(|&bus| fits(Some(bus), output));
        Some(Vec::from_iter(fitting.map(|bus| bus.name)).join(" or ")).filter(|names| !names.is_empty())
    };
    let advice = match (buses(board.layout.output), fits(board.bus, Output::None), buses(Output::None)) {
        (Some(buses), true, _) => format!("; give --bus {buses}, or --output none"),
        (Some(buses), false, _) => format!("; give --bus {buses}"),
        (None, true, _) => "; give --output none".into(),
        (None, false, Some(buses)) => format!("; give --output none and --bus {buses}"),
        (None, false, None) => String::new(),
    };
    let cause = format!("this build needs {needed} header pins, and `{}` has {room}{advice}", board.spec.name());
    Err(BoardError::Unfit { chip: board.core.name, cause })
}

#[cfg(test)]
mod tests {
    use comseg_hdl::kit::*;
    use rust_hdl::prelude::*;

    use crate::{Board, Layout, Revision};

    pins! {
        /// The pins of no real chip.
        pub struct ChipPins {
            /// Any input.
            pub d: Signal<In, Bits<8>>,
        }
    }

    /// A top of ports alone, which is never built.
    #[derive(LogicBlock, Fields, Default)]
    struct PortsOnly {
        pub clock: Signal<In, Clock>,
        pub pin: ChipPins,
        pub panel: PanelPins<4>,
        pub analog: ChipPins,
        pub bench: BenchPins,
    }

    impl PortsOnly {
        fn new(_: &Options) -> Self {
            Self::default()
        }
    }

    impl Logic for PortsOnly {
        fn update(&mut self) {}
    }

    top!(PortsOnly { pin: ChipPins, panel: PanelPins<4>, analog: ChipPins });

    /// It has the name of a built-in core, and so a number on the link, unless `name` is given.
    fn refusal(name: Option<&'static str>, rows: usize, straps: usize) -> Option<String> {
        let core = Core::new::<PortsOnly>(CoreSpec {
            name: name.unwrap_or(Core::all()[0].name),
            panel: Panel::stn(8, rows, 1),
            buses: const { &[BusWiring::new("any", &[], &[])] },
            straps: vec![Strap::new("d", true); straps].leak(),
            clocks: 1..=u64::MAX,
            strobe_cycles: 0,
            otp: OtpSize::None,
        });
        let error = Board::new(Box::leak(Box::new(core)), None, Revision::V1, &Layout::default()).err()?;
        Some(error.to_string().split_once(": ")?.1.into())
    }

    #[test]
    fn a_core_with_more_than_the_link_has_bits_for_is_refused() {
        assert_eq!(refusal(None, 128, 8), None);
        assert_eq!(refusal(None, 129, 4).unwrap(), "it has 129 rows, and the most is 128");
        assert_eq!(refusal(None, 128, 9).unwrap(), "it has 9 straps, and the most is 8");
        assert!(refusal(Some("new"), 8, 0).unwrap().ends_with("it is not registered"));
    }
}
