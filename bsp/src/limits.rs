//! What the board's link and headers ask of a core.

use comseg_hdl::{Core, Group};

use crate::BoardError;
use crate::link::{PINS, STRAPS, inputs};
use crate::pads::{OUTPUT_PLACE, of_group};
use crate::protocol::hold_straps;

/// The link's `Hold` has three bits for the bus, and its `Row` seven for a row.
const BUSES: usize = 8;
const ROWS: usize = 128;

/// Refuses a core that is more than they can serve. `has_rows` is whether the link asks it for rows.
pub(crate) fn check(core: &Core, has_rows: bool) -> Result<(), BoardError> {
    let refuse = |cause| Err(BoardError::Unfit { chip: core.name, cause });
    if core.link_number().is_none() {
        return refuse("it has no number on the link, since it is not registered".into());
    }
    let counts = [
        ("input pins", inputs(core).map(|(port, _)| port.width).sum(), PINS),
        ("pins", of_group(&core.ports(), Group::Pin).len(), OUTPUT_PLACE - 1),
        ("buses", core.buses.len(), BUSES),
        ("straps", hold_straps(core, core.buses).count(), STRAPS),
        ("rows", if has_rows { core.panel.coms } else { 0 }, ROWS),
    ];
    match counts.into_iter().find(|(_, count, most)| count > most) {
        Some((what, count, most)) => refuse(format!("it has {count} {what}, and the most is {most}")),
        None => Ok(()),
    }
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
            buses: &[],
            straps: vec![Strap::new("d", true); straps].leak(),
            clocks: 1..=1,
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
