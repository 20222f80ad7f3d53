//! The registers, and what commands and writes do to them.

use super::analog::TEMPERATURE_COEFFICIENTS;
use super::command::{Command, LOCK_OPCODE, MULTIPLEX_RATIOS, TABLE};
use super::otp::Trim;
use super::{MODE, PAGES, ROWS, SEGS};
use crate::analog::Codes;
use crate::chip::{self, Controller, Setup, StnController, Taken};
use crate::command::{Decoded, Decoder};
use crate::ram::PagedRam;
use crate::scan::{Frame, Modulation};

/// Table 4: the columns with MODE high.
const NARROW_COLUMNS: usize = 96;

/// What both the reset pin and the software reset put back (section 9.25).
#[derive(Clone)]
pub(super) struct Basic {
    pub start_line: usize,
    pub frames: usize,
    pub steps: usize,
    /// For each level, its pulse width in each frame.
    pub palette: [[u8; 4]; 4],
    pub page: usize,
    pub column: usize,
    /// Which byte of the column's pair is next.
    pub plane: usize,
    pub gain: u8,
    pub contrast: u8,
}

impl Basic {
    const RESET: Basic = Basic {
        start_line: 0,
        frames: 4,
        steps: 9,
        palette: [[0, 0, 0, 0], [9, 0, 0, 0], [9, 9, 9, 0], [9, 9, 9, 9]],
        page: 0,
        column: 0,
        plane: 0,
        gain: 0,
        contrast: 0x20,
    };
}

/// What only the reset pin puts back (section 7.9).
#[derive(Clone)]
pub(super) struct Persistent {
    pub display_on: bool,
    pub offset: usize,
    pub lines: usize,
    pub inversion: Option<usize>,
    pub inverse: bool,
    pub entire_on: bool,
    pub com_reversed: bool,
    pub segment_remap: bool,
    pub icons: bool,
    pub oscillator: bool,
    pub external_clock: bool,
    pub asleep: bool,
    pub locked: bool,
    pub booster: bool,
    pub divider: bool,
    pub booster_factor: u8,
    pub bias: u8,
    pub coefficient: u8,
    pub frame_rate: u8,
}

impl Persistent {
    const RESET: Persistent = Persistent {
        display_on: false,
        offset: 0,
        lines: ROWS,
        inversion: None,
        inverse: false,
        entire_on: false,
        com_reversed: false,
        segment_remap: false,
        icons: false,
        oscillator: false,
        external_clock: false,
        asleep: false,
        locked: false,
        booster: false,
        divider: false,
        booster_factor: 3,
        bias: 9,
        coefficient: 4,
        frame_rate: 7,
    };
}

#[derive(Clone)]
pub(super) struct Ssd0858 {
    pub basic: Basic,
    pub persistent: Persistent,
    /// The high bit of each level, then the low bit.
    pub planes: [PagedRam; 2],
    pub columns: usize,
    pub modulation: Modulation,
    pub trim: Trim,
    decoder: Decoder<Command>,
}

impl Ssd0858 {
    pub fn new(setup: &Setup) -> Self {
        let columns = if setup.level(MODE) { NARROW_COLUMNS } else { SEGS };
        Ssd0858 {
            basic: Basic::RESET,
            persistent: Persistent::RESET,
            planes: std::array::from_fn(|_| PagedRam::with_icon_line(columns, PAGES)),
            columns,
            modulation: Modulation::default(),
            trim: Trim::new(setup.otp()),
            decoder: Decoder::new(&TABLE),
        }
    }

    pub fn oscillates(&self) -> bool {
        self.persistent.oscillator && !self.persistent.asleep
    }

    fn execute(&mut self, command: Command) {
        use Command::{SetIcons, SetInversion, SetModulation, SetMultiplex, SoftwareReset};
        if matches!(command, SetMultiplex(_) | SetIcons(_) | SetInversion(_) | SetModulation { .. } | SoftwareReset) {
            self.modulation.realign();
        }
        let oscillates = self.oscillates();
        let (basic, persistent) = (&mut self.basic, &mut self.persistent);
        match command {
            Command::SetLowerColumn(nibble) => {
                (basic.column, basic.plane) = (basic.column & 0x70 | usize::from(nibble), 0);
            }
            Command::SetUpperColumn(nibble) => {
                (basic.column, basic.plane) = (basic.column & 0x0F | usize::from(nibble) << 4, 0);
            }
            Command::SetGain(gain) => basic.gain = gain,
            Command::SetPower { booster, divider } => (persistent.booster, persistent.divider) = (booster, divider),
            Command::SetTemperatureCoefficient(code) => {
                if usize::from(code) < TEMPERATURE_COEFFICIENTS.len() {
                    persistent.coefficient = code;
                }
            }
            Command::SetStartLine(line) => basic.start_line = line.into(),
            Command::SetOffset(row) => persistent.offset = row.into(),
            Command::SetMultiplex(lines) => {
                if MULTIPLEX_RATIOS.contains(&lines) {
                    persistent.lines = lines;
                }
            }
            Command::SetInversion(lines) => persistent.inversion = lines,
            Command::SetBias(ratio) => persistent.bias = ratio,
            Command::SetBoosterFactor(factor) => {
                persistent.booster_factor = factor.unwrap_or(persistent.booster_factor)
            }
            Command::SetContrast(contrast) => basic.contrast = contrast,
            Command::SetTrim(offset) => self.trim.set(offset),
            Command::ProgramOtp => {
                if oscillates {
                    self.trim.program();
                }
            }
            Command::SetPalette { level, first_frame, widths } => {
                basic.palette[level][first_frame..][..2].copy_from_slice(&widths);
            }
            Command::SetModulation { frames, steps } => (basic.frames, basic.steps) = (frames, steps),
            Command::SetSegmentRemap(remapped) => persistent.segment_remap = remapped,
            Command::SetIcons(on) => persistent.icons = on,
            Command::SetEntireOn(on) => persistent.entire_on = on,
            Command::SetInverse(on) => persistent.inverse = on,
            Command::SetAsleep(asleep) => persistent.asleep = asleep,
            Command::StartOscillator => persistent.oscillator = true,
            Command::SetDisplayOn(on) => persistent.display_on = on,
            Command::SetPage(page) => basic.page = page.into(),
            Command::SetComReversed(reversed) => persistent.com_reversed = reversed,
            Command::SetFrameRate(code) => persistent.frame_rate = code,
            Command::SoftwareReset => *basic = Basic::RESET,
            Command::SetExternalClock(external) => persistent.external_clock = external,
            Command::SetLocked(locked) => persistent.locked = locked.unwrap_or(persistent.locked),
        }
    }
}

impl Controller for Ssd0858 {
    fn reset(&mut self) {
        (self.basic, self.persistent, self.decoder) = (Basic::RESET, Persistent::RESET, Decoder::new(&TABLE));
        self.modulation = Modulation::default();
        self.trim.reset();
    }

    fn command(&mut self, byte: u8) -> Decoded<()> {
        if self.persistent.locked && self.decoder.pending().is_empty() && byte != LOCK_OPCODE {
            return Decoded::Ignored;
        }
        self.decoder.push(byte).then(|command| self.execute(command))
    }

    fn data(&mut self, byte: u8) -> Taken {
        if self.persistent.locked {
            return Taken::Dropped;
        }
        let basic = &mut self.basic;
        let stored = self.planes[basic.plane].write(basic.page, basic.column, byte);
        basic.plane ^= 1;
        if basic.plane == 0 {
            // Section 9.1: past the last column comes column 0 of the same page.
            basic.column = if basic.column + 1 < self.columns { basic.column + 1 } else { 0 };
        }
        Taken::stored_if(stored)
    }

    fn ignore_reason(&self) -> &'static str {
        "the interface is locked"
    }

    fn registers(&self) -> chip::Registers {
        self.named_registers()
    }

    fn codes(&self) -> Codes {
        let persistent = &self.persistent;
        Codes::from_iter([
            ("booster", u32::from(persistent.booster && !persistent.asleep)),
            ("divider", u32::from(persistent.divider && !persistent.asleep)),
            ("booster_factor", persistent.booster_factor.into()),
            ("gain", self.basic.gain.into()),
            ("contrast", self.basic.contrast.into()),
            ("trim", self.trim.offset().into()),
            ("otp_programmed", self.trim.is_programmed().into()),
            ("bias", persistent.bias.into()),
            ("temperature_coefficient", persistent.coefficient.into()),
            ("frame_rate", persistent.frame_rate.into()),
            ("external_clock", persistent.external_clock.into()),
        ])
    }
}

impl StnController for Ssd0858 {
    fn scan(&mut self) -> Option<Frame> {
        self.oscillates().then(|| self.next_frame())
    }

    fn starts_cycle(&self) -> bool {
        self.modulation.starts_cycle()
    }

    fn elapse(&mut self, ms: u64) {
        self.trim.elapse(ms);
    }

    fn is_settled(&self) -> bool {
        !self.trim.is_burning()
    }

    fn scans_on_outside_clock(&self) -> Option<bool> {
        self.persistent.external_clock.then(|| self.oscillates())
    }
}
