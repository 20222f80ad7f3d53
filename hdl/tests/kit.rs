//! What the registry makes of an outsider's core.

// RustHDL derives methods without documentation.
#![allow(missing_docs)]

use comseg_hdl::kit::*;
use rust_hdl::prelude::*;

pins! {
    /// The bench and the clock add 5 bits of inputs.
    pub struct ChipPins<const N: usize> {
        /// Wide inputs.
        pub d: Signal<In, Bits<N>>,
    }
}

pins! {
    /// The bench adds 10 bits of outputs.
    pub struct Outputs<const N: usize> {
        /// Wide outputs.
        pub q: Signal<Out, Bits<N>>,
    }
}

/// A top of ports alone, which is never built.
macro_rules! ports_only {
    ($name:ident, $inputs:literal, $outputs:literal) => {
        #[derive(LogicBlock, Fields, Default)]
        struct $name {
            pub clock: Signal<In, Clock>,
            pub pin: ChipPins<$inputs>,
            pub panel: Outputs<60>,
            pub analog: Outputs<$outputs>,
            pub bench: BenchPins,
        }

        impl $name {
            fn new(_: &Options) -> Self {
                Self::default()
            }
        }

        impl Logic for $name {
            fn update(&mut self) {}
        }

        top!($name { pin: ChipPins<$inputs>, panel: Outputs<60>, analog: Outputs<$outputs> });
    };
}

ports_only!(Full, 59, 58);
ports_only!(TooManyInputs, 60, 58);
ports_only!(TooManyOutputs, 59, 59);

fn core<T: Top>(name: &'static str, wire: Wire) -> &'static Core {
    let buses = vec![BusWiring::new("spi4", &[], vec![wire].leak())].leak();
    let (panel, clocks) = (Panel::stn(8, 8, 1), 1..=200_000_000);
    let spec = CoreSpec { name, panel, buses, straps: &[], clocks, strobe_cycles: 0, otp: OtpSize::None };
    Box::leak(Box::new(Core::new::<T>(spec)))
}

const WIRE: Wire = Wire::new("SCK", "d");

fn refusal(core: &'static Core) -> String {
    register(core).unwrap_err().to_string()
}

#[test]
fn a_core_that_fills_both_words_is_added_once_and_numbered_from_128() {
    let full = core::<Full>("full", WIRE.on_bit(58));
    assert_eq!(full.link_number(), None);
    assert_eq!([register(full), register(full)], [Ok(()), Ok(())]);
    assert!(std::ptr::eq(Core::named("FULL").unwrap(), full));
    assert_eq!(full.link_number(), Some(128));
    assert_eq!(refusal(core::<Full>("full", WIRE)), "there is already a core named full");
}

#[test]
fn one_bit_more_is_refused() {
    let inputs = core::<TooManyInputs>("wide", WIRE);
    assert_eq!(refusal(inputs), "the wide core has 65 bits of inputs, with those of the bench; the most is 64");
    assert_eq!(inputs.build(&Options::default()).err().unwrap().to_string(), refusal(inputs));
    assert!(refusal(core::<TooManyOutputs>("wide", WIRE)).contains("129 bits of outputs"));
}

#[test]
fn a_wire_to_nowhere_is_refused() {
    assert_eq!(refusal(core::<Full>("typo", Wire::new("SCK", "sclk"))), "the typo core has no input `sclk`");
    assert_eq!(refusal(core::<Full>("typo", WIRE.on_bit(59))), "`d` of the typo core has no bit 59");
}

#[test]
fn a_name_that_would_not_stay_a_name_in_verilog_is_refused() {
    assert!(refusal(core::<Full>("a (); module b", WIRE)).starts_with("a core's name is made of"));
}
