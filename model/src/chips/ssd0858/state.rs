//! The registers, and what commands and writes do to them.

use super::analog::TEMPERATURE_COEFFICIENTS;
use super::command::{Command, LOCK_OPCODE, MULTIPLEX_RATIOS, TABLE};
use super::otp::Trim;
use super::{ROWS, SEGS};
use crate::command::{Decoded, Decoder};
use crate::controller::{Controller, Taken};
use crate::modulation::Modulation;
use crate::paged_ram::PagedRam;
use crate::{Codes, Dc, Frame, Setup};

/// Table 4: the columns with MODE high.
const NARROW_COLUMNS: usize = 96;

/// What both the reset pin and the software reset put back (section 9.25).
pub(super) struct Basic {
    pub start_line: usize,
    pub frames: usize,
    pub steps: usize,
    /// For each level, its pulse width in each frame.
    pub palette: [[u8; 4]; 4],
    page: usize,
    column: usize,
    /// Which byte of the column's pair is next.
    pub plane: usize,
    gain: u8,
    contrast: u8,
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
pub(super) struct Lasting {
    pub display_on: bool,
    pub offset: usize,
    pub lines: usize,
    pub inversion: Option<usize>,
    pub inverse: bool,
    pub entire_on: bool,
    pub com_reversed: bool,
    pub segment_remap: bool,
    pub icons: bool,
    oscillator: bool,
    external_clock: bool,
    asleep: bool,
    pub locked: bool,
    pub booster: bool,
    pub divider: bool,
    booster_factor: u8,
    bias: u8,
    coefficient: u8,
    frame_rate: u8,
}

impl Lasting {
    const RESET: Lasting = Lasting {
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

pub(super) struct Ssd0858 {
    pub basic: Basic,
    pub lasting: Lasting,
    /// The high bit of each level, then the low bit.
    pub planes: [PagedRam; 2],
    pub columns: usize,
    pub modulation: Modulation,
    pub trim: Trim,
    decoder: Decoder<Command>,
}

impl Ssd0858 {
    pub fn new(setup: &Setup) -> Self {
        let columns = if setup.strap("MODE") { NARROW_COLUMNS } else { SEGS };
        Ssd0858 {
            basic: Basic::RESET,
            lasting: Lasting::RESET,
            planes: [PagedRam::new(columns), PagedRam::new(columns)],
            columns,
            modulation: Modulation::default(),
            trim: Trim::new(setup.otp()),
            decoder: Decoder::new(&TABLE),
        }
    }

    pub fn oscillates(&self) -> bool {
        self.lasting.oscillator && !self.lasting.asleep
    }

    fn execute(&mut self, command: Command) {
        use Command::{SetIcons, SetInversion, SetModulation, SetMultiplex, SoftwareReset};
        if matches!(command, SetMultiplex(_) | SetIcons(_) | SetInversion(_) | SetModulation { .. } | SoftwareReset) {
            self.modulation.realign();
        }
        let oscillates = self.oscillates();
        let (basic, lasting) = (&mut self.basic, &mut self.lasting);
        match command {
            Command::SetLowerColumn(nibble) => {
                (basic.column, basic.plane) = (basic.column & 0x70 | usize::from(nibble), 0);
            }
            Command::SetUpperColumn(nibble) => {
                (basic.column, basic.plane) = (basic.column & 0x0F | usize::from(nibble) << 4, 0);
            }
            Command::SetGain(gain) => basic.gain = gain,
            Command::SetPower { booster, divider } => (lasting.booster, lasting.divider) = (booster, divider),
            Command::SetTemperatureCoefficient(code) => {
                if usize::from(code) < TEMPERATURE_COEFFICIENTS.len() {
                    lasting.coefficient = code;
                }
            }
            Command::SetStartLine(line) => basic.start_line = line.into(),
            Command::SetOffset(row) => lasting.offset = row.into(),
            Command::SetMultiplex(lines) => {
                if MULTIPLEX_RATIOS.contains(&lines) {
                    lasting.lines = lines;
                }
            }
            Command::SetInversion(lines) => lasting.inversion = lines,
            Command::SetBias(ratio) => lasting.bias = ratio,
            Command::SetBoosterFactor(factor) => lasting.booster_factor = factor.unwrap_or(lasting.booster_factor),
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
            Command::SetSegmentRemap(remapped) => lasting.segment_remap = remapped,
            Command::SetIcons(on) => lasting.icons = on,
            Command::SetEntireOn(on) => lasting.entire_on = on,
            Command::SetInverse(on) => lasting.inverse = on,
            Command::SetAsleep(asleep) => lasting.asleep = asleep,
            Command::StartOscillator => lasting.oscillator = true,
            Command::SetDisplayOn(on) => lasting.display_on = on,
            Command::SetPage(page) => basic.page = page.into(),
            Command::SetComReversed(reversed) => lasting.com_reversed = reversed,
            Command::SetFrameRate(code) => lasting.frame_rate = code,
            Command::SoftwareReset => *basic = Basic::RESET,
            Command::SetExternalClock(external) => lasting.external_clock = external,
            Command::SetLocked(locked) => lasting.locked = locked.unwrap_or(lasting.locked),
        }
    }
}

impl Controller for Ssd0858 {
    fn reset(&mut self) {
        (self.basic, self.lasting, self.decoder) = (Basic::RESET, Lasting::RESET, Decoder::new(&TABLE));
        self.modulation = Modulation::default();
        self.trim.reset();
    }

    fn command(&mut self, byte: u8) -> Decoded<()> {
        if self.lasting.locked && self.decoder.pending().is_empty() && byte != LOCK_OPCODE {
            return Decoded::Ignored;
        }
        self.decoder.push(byte).then(|command| self.execute(command))
    }

    fn data(&mut self, byte: u8) -> Taken {
        if self.lasting.locked {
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

    fn read(&mut self, _: Dc) -> Option<u8> {
        None
    }

    fn elapse(&mut self, ms: u64) {
        self.trim.elapse(ms);
    }

    fn scan(&mut self) -> Option<Frame> {
        self.oscillates().then(|| self.next_frame())
    }

    fn starts_cycle(&self) -> bool {
        self.modulation.starts_cycle()
    }

    fn is_settled(&self) -> bool {
        !self.trim.is_burning()
    }

    fn codes(&self) -> Codes {
        let lasting = &self.lasting;
        Codes::from_iter([
            ("booster", u32::from(lasting.booster && !lasting.asleep)),
            ("divider", u32::from(lasting.divider && !lasting.asleep)),
            ("booster_factor", lasting.booster_factor.into()),
            ("gain", self.basic.gain.into()),
            ("contrast", self.basic.contrast.into()),
            ("trim", self.trim.offset().into()),
            ("otp_programmed", self.trim.is_programmed().into()),
            ("bias", lasting.bias.into()),
            ("temperature_coefficient", lasting.coefficient.into()),
            ("frame_rate", lasting.frame_rate.into()),
            ("external_clock", lasting.external_clock.into()),
        ])
    }

    fn address(&self) -> (usize, usize) {
        (self.basic.page, self.basic.column)
    }

    fn scans_on_outside_clock(&self) -> Option<bool> {
        self.lasting.external_clock.then(|| self.oscillates())
    }
}
