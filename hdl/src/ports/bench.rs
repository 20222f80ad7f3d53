//! The ports through which a testbench supplies a core's time.

// RustHDL derives methods without documentation.
#![allow(missing_docs)]

use rust_hdl::prelude::*;

use crate::ports::pins;

pins! {
    /// With every input low, the core keeps its own time.
    pub struct BenchPins {
        /// High: `tick` and `ms` replace the core's oscillator and its 1 ms enable.
        pub enable: Signal<In, Bit>,
        /// High: the panel port shifts as fast as the RAM can be read, not at 6 MHz.
        pub fast: Signal<In, Bit>,
        /// Each rising edge is one tick of the scan.
        pub tick: Signal<In, Bit>,
        /// Each cycle in which it is high is one millisecond for the timers.
        pub ms: Signal<In, Bit>,
        /// High from the cycle after a tick until the core has done all that the tick asks for.
        pub busy: Signal<Out, Bit>,
        /// High while the scan takes ticks.
        pub scanning: Signal<Out, Bit>,
        /// The ticks in a line, less one.
        pub last_phase: Signal<Out, Bits<5>>,
        /// High from a frame's first tick until its last.
        pub in_frame: Signal<Out, Bit>,
        /// Between frames: the next one is the first of a modulation cycle.
        pub cycle_start: Signal<Out, Bit>,
        /// High while no timer runs and blinking pages are visible.
        pub settled: Signal<Out, Bit>,
    }
}

/// What a timing generator reports to the bench. Each field becomes the output of that name among the [`BenchPins`].
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct ScanProgress {
    /// High from the cycle after a tick until its slot has been latched.
    pub busy: Bit,
    /// High while the scan takes ticks.
    pub scanning: Bit,
    /// The ticks in a line, less one.
    pub last_phase: Bits<5>,
    /// High from a frame's first tick until its last.
    pub in_frame: Bit,
    /// Between frames: the next one is the first of a modulation cycle.
    pub cycle_start: Bit,
}
