//! The system clock: the oscillator itself, half of it, or what a PLL makes of it.

use comseg_hdl::modules;
use rust_hdl::prelude::*;

/// The rate at which the Alchitry Cu runs a core.
pub const SYSTEM_CLOCK_HZ: u64 = rust_hdl_bsp_alchitry_cu::pins::CLOCK_SPEED_100MHZ / 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SystemClock {
    pub oscillator_hz: u64,
    pub system_hz: u64,
    source: Source,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Source {
    Oscillator,
    Half,
    Pll(Pll),
}

/// The settings of an iCE40's PLL with simple feedback (Lattice TN1251).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Pll {
    divr: u32,
    divf: u32,
    divq: u32,
    /// Whether the oscillator is on the PLL's own pad, which then is of no other use.
    is_on_pad: bool,
}

impl Pll {
    fn detector_mhz(self, oscillator_mhz: f64) -> f64 {
        oscillator_mhz / f64::from(self.divr + 1)
    }

    /// `None` if a rate on the way is outside the datasheet's range.
    fn output_mhz(self, oscillator_mhz: f64) -> Option<f64> {
        let detector = self.detector_mhz(oscillator_mhz);
        let vco = detector * f64::from(self.divf + 1);
        let output = vco / f64::from(1 << self.divq);
        let ranges =
            [(oscillator_mhz, 10.0, 133.0), (detector, 10.0, 133.0), (vco, 533.0, 1066.0), (output, 16.0, 275.0)];
        ranges.iter().all(|(rate, least, most)| (least..=most).contains(&rate)).then_some(output)
    }

    /// The settings that give `wanted_mhz`.
    fn new(oscillator_mhz: f64, wanted_mhz: f64, is_on_pad: bool) -> Result<Self, String> {
        let all = (0..16 * 128 * 6).map(|n| Pll { divr: n / (128 * 6), divf: n / 6 % 128, divq: n % 6 + 1, is_on_pad });
        let possible = all.filter_map(|pll| Some((pll, pll.output_mhz(oscillator_mhz)?)));
        let miss = |given: &f64| (given - wanted_mhz).abs();
        match possible.min_by(|(_, one), (_, other)| miss(one).total_cmp(&miss(other))) {
            Some((pll, given)) if miss(&given) < 0.001 => Ok(pll),
            Some((_, given)) => Err(format!("the PLL cannot make {wanted_mhz} MHz; the nearest is {given:.3}")),
            None => Err("the PLL takes an oscillator of 10 to 133 MHz".into()),
        }
    }

    /// Simulators have no model of it, so there the oscillator's port takes the system clock.
    fn verilog(self, name: &str, oscillator_mhz: f64) -> String {
        let Pll { divr, divf, divq, .. } = self;
        let filter = 1 + [17.0, 26.0, 44.0, 66.0, 101.0]
            .iter()
            .filter(|&&from| self.detector_mhz(oscillator_mhz) >= from)
            .count();
        let (cell, input) = if self.is_on_pad { ("PAD", "PACKAGEPIN") } else { ("CORE", "REFERENCECLK") };
        format!(
            "\nmodule {name} (input wire oscillator, output wire system, output wire locked);\n`ifdef SYNTHESIS\n    \
             SB_PLL40_{cell} #(.FEEDBACK_PATH(\"SIMPLE\"), .DIVR({divr}), .DIVF({divf}), .DIVQ({divq}), .FILTER_RANGE({filter})) pll (\n        \
             .{input}(oscillator), .PLLOUTCORE(system), .LOCK(locked), .RESETB(1'b1), .BYPASS(1'b0)\n    );\n\
             `else\n    assign system = oscillator;\n    assign locked = 1'b1;\n`endif\nendmodule\n"
        )
    }
}

impl SystemClock {
    pub fn new(oscillator_mhz: f64, system_mhz: f64, pll_on_pad: bool) -> Result<Self, String> {
        if ![oscillator_mhz, system_mhz].iter().all(|rate| (1.0..=275.0).contains(rate)) {
            return Err("a clock has 1 to 275 MHz".into());
        }
        let [oscillator_hz, system_hz] = [oscillator_mhz, system_mhz].map(|rate| (rate * 1e6).round() as u64);
        let source = if system_hz == oscillator_hz {
            Source::Oscillator
        } else if 2 * system_hz == oscillator_hz {
            Source::Half
        } else {
            Source::Pll(Pll::new(oscillator_mhz, system_mhz, pll_on_pad)?)
        };
        Ok(SystemClock { oscillator_hz, system_hz, source })
    }

    pub fn is_halved(self) -> bool {
        self.source == Source::Half
    }

    pub fn has_pll(self) -> bool {
        matches!(self.source, Source::Pll(_))
    }

    /// How the name of the system clock's net begins after synthesis.
    pub fn net(self) -> &'static str {
        if self.source == Source::Oscillator { "oscillator" } else { "system_clock" }
    }

    /// The lines of the module `top` that make its wires `system_clock` and `locked`, and the module that they need.
    pub fn verilog(self, top: &str) -> (String, String) {
        let kept = "    (* keep *) wire system_clock;\n";
        match self.source {
            Source::Oscillator => {
                ("    wire system_clock = oscillator;\n    wire locked = 1'b1;\n".into(), String::new())
            }
            Source::Half => (
                format!(
                    "{kept}    wire locked = 1'b1;\n    {top}_divider divider (.oscillator(oscillator), .half(system_clock));\n"
                ),
                modules(ClockDivider::default(), &format!("{top}_divider")),
            ),
            Source::Pll(pll) => (
                format!(
                    "{kept}    wire locked;\n    {top}_pll pll (.oscillator(oscillator), .system(system_clock), .locked(locked));\n"
                ),
                pll.verilog(&format!("{top}_pll"), self.oscillator_hz as f64 / 1e6),
            ),
        }
    }
}

/// Halves the oscillator with a flip-flop. Unlike a PLL, that can be simulated from the bitstream.
#[derive(LogicBlock, Default)]
struct ClockDivider {
    pub oscillator: Signal<In, Clock>,
    /// Changes at each rising edge of `oscillator`.
    pub half: Signal<Out, Bit>,
    toggle: DFF<Bit>,
}

impl Logic for ClockDivider {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, oscillator, toggle);
        self.toggle.d.next = !self.toggle.q.val();
        self.half.next = self.toggle.q.val();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The figures are those of IceStorm's `icepll`.
    #[test]
    fn a_pll_gets_the_settings_that_icepll_finds() {
        for (from, to, settings) in [
            (12.0, 25.125, ".DIVR(0), .DIVF(66), .DIVQ(5), .FILTER_RANGE(1)"),
            (100.0, 40.0, ".DIVR(4), .DIVF(31), .DIVQ(4), .FILTER_RANGE(2)"),
        ] {
            let (_, module) = SystemClock::new(from, to, false).unwrap().verilog("top");
            assert!(module.contains(settings), "{module}");
        }
        assert_eq!(
            SystemClock::new(12.0, 25.0, false).unwrap_err(),
            "the PLL cannot make 25 MHz; the nearest is 25.125"
        );
    }
}
