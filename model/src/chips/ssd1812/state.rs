//! The registers, and what commands, reads and writes do to them.

use super::analog::{BIAS_PAIRS, RESET_CONTRAST, RESET_GAIN};
use super::command::{Command, TABLE};
use super::{BLINK_PERIOD_MS, HPM, IRS, MS, PAGES, ROWS, SEGS};
use crate::analog::Codes;
use crate::bus::Dc;
use crate::chip::{Controller, RamAccess, Setup, StnController, Taken};
use crate::command::{Decoded, Decoder};
use crate::ram::PagedRam;
use crate::scan::Frame;

/// What both the reset pin and the software reset put back.
pub(super) struct Basic {
    pub display_on: bool,
    pub segment_remap: bool,
    pub com_reversed: bool,
    pub start_line: usize,
    pub indicator: u8,
    pub page: usize,
    pub column: u8,
    /// The saved column, during read-modify-write.
    modify_from: Option<u8>,
    pub booster: bool,
    pub regulator: bool,
    pub buffer: bool,
    gain: u8,
    contrast: u8,
    bias_pair: usize,
    second_bias: bool,
    quarter_bias: bool,
}

impl Basic {
    const RESET: Basic = Basic {
        display_on: false,
        segment_remap: false,
        com_reversed: false,
        start_line: 0,
        indicator: 0,
        page: 0,
        column: 0,
        modify_from: None,
        booster: false,
        regulator: false,
        buffer: false,
        gain: RESET_GAIN,
        contrast: RESET_CONTRAST,
        bias_pair: 0,
        second_bias: false,
        quarter_bias: false,
    };
}

/// What only the reset pin puts back.
pub(super) struct Persistent {
    pub lines: usize,
    pub offset: i8,
    pub reverse: bool,
    pub entire_on: bool,
    pub smart_icon: bool,
    pub blinking_pages: u8,
    pub blink_rate: u8,
    /// Time within the slowest blink period.
    pub blink_ms: u64,
    /// Of the last frame.
    pub polarity: bool,
    pub coefficient: u8,
    read_latch: u8,
    /// The latch holds a byte of the RAM, not one from beyond it.
    pub has_fetched_ram: bool,
}

impl Persistent {
    const RESET: Persistent = Persistent {
        lines: ROWS,
        offset: 0,
        reverse: false,
        entire_on: false,
        smart_icon: false,
        blinking_pages: 0,
        blink_rate: 0,
        blink_ms: 0,
        polarity: false,
        coefficient: 0,
        read_latch: 0,
        has_fetched_ram: false,
    };
}

pub(super) struct Ssd1812 {
    pub basic: Basic,
    pub persistent: Persistent,
    pub ram: PagedRam,
    pub master: bool,
    internal_resistors: bool,
    high_power: bool,
    decoder: Decoder<Command>,
}

impl Ssd1812 {
    pub fn new(setup: &Setup) -> Self {
        Ssd1812 {
            basic: Basic::RESET,
            persistent: Persistent::RESET,
            ram: PagedRam::with_icon_line(SEGS, PAGES),
            master: setup.level(MS),
            internal_resistors: setup.level(IRS),
            high_power: !setup.level(HPM),
            decoder: Decoder::new(&TABLE),
        }
    }

    /// "Set Power Save Mode": standby with the indicator on, else sleep.
    fn saves_power(&self) -> bool {
        self.persistent.entire_on && !self.basic.display_on
    }

    fn execute(&mut self, command: Command) {
        let (basic, persistent) = (&mut self.basic, &mut self.persistent);
        match command {
            Command::SetLowerColumn(nibble) => basic.column = basic.column & 0xF0 | nibble,
            Command::SetHigherColumn(nibble) => basic.column = basic.column & 0x0F | nibble << 4,
            Command::SetGain(gain) => basic.gain = gain,
            Command::SetPower { booster, regulator, buffer } => {
                (basic.booster, basic.regulator, basic.buffer) = (booster, regulator, buffer);
            }
            Command::SetStartLine(line) => basic.start_line = line.into(),
            Command::SetContrast(contrast) => basic.contrast = contrast,
            Command::SetSegmentRemap(remapped) => basic.segment_remap = remapped,
            Command::SetBias(second) => basic.second_bias = second,
            Command::SetEntireOn(on) => persistent.entire_on = on,
            Command::SetReverse(on) => persistent.reverse = on,
            Command::SetMultiplex { lines, blink_rate } => {
                persistent.blink_rate = blink_rate;
                if lines <= ROWS {
                    persistent.lines = lines;
                }
            }
            Command::SetBiasPair { pair, coefficient } => {
                persistent.coefficient = coefficient;
                if usize::from(pair) < BIAS_PAIRS.len() {
                    basic.bias_pair = pair.into();
                }
            }
            Command::SetQuarterBias(on) => basic.quarter_bias = on,
            Command::SetIndicator(mode) => basic.indicator = mode,
            Command::SetDisplayOn(on) => basic.display_on = on,
            Command::SetPage(page) => basic.page = page.into(),
            Command::SetComReversed(reversed) => basic.com_reversed = reversed,
            Command::SetSmartIcon(on) => persistent.smart_icon = on,
            Command::SetOffset(rows) => persistent.offset = rows,
            Command::SetBlinkingPages(pages) => persistent.blinking_pages = pages,
            Command::BeginReadModifyWrite => basic.modify_from = Some(basic.column),
            Command::EndReadModifyWrite => basic.column = basic.modify_from.take().unwrap_or(basic.column),
            Command::SoftwareReset => *basic = Basic::RESET,
            Command::Nop | Command::TestMode => {}
        }
    }

    /// The address increment table: the column does not wrap.
    fn advance(&mut self) {
        self.basic.column += u8::from(usize::from(self.basic.column) < SEGS);
    }

    fn status(&self) -> u8 {
        const MAKER: u8 = 0b1010;
        u8::from(self.basic.segment_remap) << 6 | u8::from(!self.basic.display_on) << 5 | MAKER
    }

    /// Figure 4: a read gives what the one before it fetched.
    fn read_data(&mut self) -> u8 {
        let (page, column) = self.address();
        let byte = std::mem::replace(&mut self.persistent.read_latch, self.ram.read(page, column));
        self.persistent.has_fetched_ram = column < SEGS;
        if self.basic.modify_from.is_none() {
            self.advance();
        }
        byte
    }
}

impl Controller for Ssd1812 {
    fn reset(&mut self) {
        (self.basic, self.persistent, self.decoder) = (Basic::RESET, Persistent::RESET, Decoder::new(&TABLE));
    }

    fn command(&mut self, byte: u8) -> Decoded<()> {
        self.decoder.push(byte).then(|command| self.execute(command))
    }

    fn data(&mut self, byte: u8) -> Taken {
        let (page, column) = self.address();
        self.advance();
        Taken::stored_if(self.ram.write(page, column, byte))
    }

    fn read(&mut self, dc: Dc) -> Option<u8> {
        Some(match dc {
            Dc::Command => self.status(),
            Dc::Data => self.read_data(),
        })
    }

    fn codes(&self) -> Codes {
        let basic = &self.basic;
        let powered = |circuit: bool| u32::from(circuit && !self.saves_power());
        let bias = if basic.quarter_bias { 4 } else { BIAS_PAIRS[basic.bias_pair][usize::from(basic.second_bias)] };
        Codes::from_iter([
            ("booster", powered(basic.booster)),
            ("regulator", powered(basic.regulator)),
            ("buffer", powered(basic.buffer)),
            ("gain", basic.gain.into()),
            ("contrast", basic.contrast.into()),
            ("bias", bias),
            ("temperature_coefficient", self.persistent.coefficient.into()),
            ("internal_resistors", self.internal_resistors.into()),
            ("high_power", self.high_power.into()),
        ])
    }
}

impl StnController for Ssd1812 {
    fn scan(&mut self) -> Option<Frame> {
        let asleep = self.saves_power() && self.basic.indicator == 0;
        (!asleep).then(|| self.next_frame())
    }

    fn starts_cycle(&self) -> bool {
        !self.persistent.polarity
    }

    fn elapse(&mut self, ms: u64) {
        self.persistent.blink_ms = (self.persistent.blink_ms + ms) % BLINK_PERIOD_MS;
    }

    fn is_settled(&self) -> bool {
        self.persistent.blinking_pages == 0 || self.persistent.blink_rate == 3 || self.blinking_pages_show()
    }
}
