//! The registers of the extended commands, and what they do to the scan.

use super::analog::BIAS_PAIRS;
use super::command::{Extended, TABLE};
use super::{BLINK_PERIOD_MS, CLOCKS_PER_LINE, HPM, IRS, MS, ROWS};
use crate::analog::Codes;
use crate::chip::{self, Setup, registers};
use crate::chips::stn132::{Differences, Member, Registers};

static DIFFERENCES: Differences<Extended> = Differences {
    commands: &TABLE,
    // The maker's code.
    status: 0b1010,
    icon_row: ROWS,
    reverses_icons: false,
    remaps_accesses: false,
    software_reset_darkens: true,
    // Its drivers are written for other chips and their glasses.
    reports_mirror_image: false,
    how_to_power: "2Fh turns the booster, the regulator and the buffer on",
};

/// What both the reset pin and the software reset put back.
#[derive(Clone, Default)]
struct Basic {
    indicator: u8,
    bias_pair: usize,
    quarter_bias: bool,
}

/// What only the reset pin puts back.
#[derive(Clone)]
pub(super) struct Persistent {
    pub lines: usize,
    pub offset: i8,
    pub coefficient: u8,
    smart_icon: bool,
    blinking_pages: u8,
    blink_rate: u8,
    /// Time within the slowest blink period.
    blink_ms: u64,
}

impl Persistent {
    const RESET: Persistent = Persistent {
        lines: ROWS,
        offset: 0,
        coefficient: 0,
        smart_icon: false,
        blinking_pages: 0,
        blink_rate: 0,
        blink_ms: 0,
    };
}

#[derive(Clone)]
pub(super) struct Ssd1812 {
    basic: Basic,
    pub persistent: Persistent,
    master: bool,
    internal_resistors: bool,
    high_power: bool,
}

impl Ssd1812 {
    pub fn new(setup: &Setup) -> Self {
        Ssd1812 {
            basic: Basic::default(),
            persistent: Persistent::RESET,
            master: setup.level(MS),
            internal_resistors: setup.level(IRS),
            high_power: !setup.level(HPM),
        }
    }

    fn bias(&self, registers: &Registers) -> u32 {
        let paired = BIAS_PAIRS[self.basic.bias_pair][usize::from(registers.mode.second_bias)];
        if self.basic.quarter_bias { 4 } else { paired }
    }

    fn blinking_pages_show(&self) -> bool {
        self.persistent.blink_rate < 3 && self.blink_shows(self.persistent.blink_rate)
    }

    /// Whether it is the first half of a period that is the slowest one halved `halvings` times.
    fn blink_shows(&self, halvings: u8) -> bool {
        let period = BLINK_PERIOD_MS >> halvings;
        self.persistent.blink_ms % period < period / 2
    }
}

impl Member for Ssd1812 {
    type Command = Extended;

    fn differences(&self) -> &'static Differences<Extended> {
        &DIFFERENCES
    }

    fn reset(&mut self) {
        (self.basic, self.persistent) = (Basic::default(), Persistent::RESET);
    }

    fn software_reset(&mut self) {
        self.basic = Basic::default();
    }

    fn execute(&mut self, command: Extended) {
        let (basic, persistent) = (&mut self.basic, &mut self.persistent);
        match command {
            Extended::Multiplex { lines, blink_rate } => {
                persistent.blink_rate = blink_rate;
                if lines <= ROWS {
                    persistent.lines = lines;
                }
            }
            Extended::BiasPair { pair, coefficient } => {
                persistent.coefficient = coefficient;
                if usize::from(pair) < BIAS_PAIRS.len() {
                    basic.bias_pair = pair.into();
                }
            }
            Extended::QuarterBias(on) => basic.quarter_bias = on,
            Extended::Indicator(mode) => basic.indicator = mode,
            Extended::SmartIcon(on) => persistent.smart_icon = on,
            Extended::Offset(rows) => persistent.offset = rows,
            Extended::BlinkingPages(pages) => persistent.blinking_pages = pages,
        }
    }

    fn codes(&self, registers: &Registers) -> Codes {
        let [booster, regulator, buffer] = registers.running_circuits();
        Codes::from_iter([
            ("booster", booster),
            ("regulator", regulator),
            ("buffer", buffer),
            ("gain", registers.basic.gain.into()),
            ("contrast", registers.basic.contrast.into()),
            ("bias", self.bias(registers)),
            ("temperature_coefficient", self.persistent.coefficient.into()),
            ("internal_resistors", self.internal_resistors.into()),
            ("high_power", self.high_power.into()),
        ])
    }

    fn registers(&self, shared: &Registers) -> chip::Registers {
        let persistent = &self.persistent;
        registers! {
            bias: self.bias(shared),
            temperature_coefficient: persistent.coefficient,
            multiplex: persistent.lines,
            display_offset: persistent.offset,
            smart_icon: persistent.smart_icon,
            indicator: ["off", "slow blink", "fast blink", "on"][usize::from(self.basic.indicator)],
            blinking_pages: persistent.blinking_pages,
            blink_rate: persistent.blink_rate,
        }
    }

    /// Table 1: fewer lines are centred on the glass, and the offset moves them.
    fn rows(&self) -> Vec<Option<usize>> {
        let Persistent { lines, offset, smart_icon, .. } = self.persistent;
        let row = |place: usize| ((ROWS - lines) / 2 + place).checked_add_signed(-isize::from(offset));
        (0..lines).map(|place| row(place).filter(|&row| row < ROWS && !smart_icon)).collect()
    }

    fn clocks_per_line(&self) -> usize {
        CLOCKS_PER_LINE
    }

    fn hides(&self, page: usize) -> bool {
        self.persistent.blinking_pages >> page & 1 == 1 && !self.blinking_pages_show()
    }

    fn indicator(&self) -> Option<bool> {
        let is_lit = match self.basic.indicator {
            0 => return None,
            3 => true,
            blinking => self.blink_shows(blinking - 1),
        };
        Some(is_lit && self.master)
    }

    fn is_slave(&self) -> bool {
        !self.master
    }

    fn elapse(&mut self, ms: u64) {
        self.persistent.blink_ms = (self.persistent.blink_ms + ms) % BLINK_PERIOD_MS;
    }

    fn is_settled(&self) -> bool {
        self.persistent.blinking_pages == 0 || self.persistent.blink_rate == 3 || self.blinking_pages_show()
    }
}
