//! What commands, reads and writes do.

use super::analog::BIASES;
use super::color::{self, PixelBuffer};
use super::command::{Command, INTERNAL_PUMP, TABLE};
use super::otp::Cells;
use super::registers::Registers;
use super::{COLUMNS, ID, ROWS, Ram};
use crate::analog::Codes;
use crate::bus::Dc;
use crate::chip::{self, Controller, RamAccess, Setup, StnController, Taken};
use crate::command::{Decoded, Decoder};
use crate::ram::mirror;
use crate::scan::{Frame, Modulation};

/// How far the host is through a pixel, or through the three status bytes. Another kind of access starts it afresh.
#[derive(Clone, Copy, Debug)]
pub(super) enum Progress {
    None,
    Writing(PixelBuffer),
    /// The first byte of a pixel has been fetched.
    HalfRead,
    Status(usize),
}

#[derive(Clone)]
pub(super) struct Uc1681 {
    pub registers: Registers,
    pub ram: Ram,
    pub modulation: Modulation,
    pub otp: Cells,
    id: bool,
    pub progress: Progress,
    latch: u8,
    decoder: Decoder<Command>,
}

impl Uc1681 {
    pub fn new(setup: &Setup) -> Self {
        Uc1681 {
            registers: Registers::RESET,
            ram: Ram::new([15, 31, 15]),
            modulation: Modulation::default(),
            otp: Cells::new(setup.otp()[0]),
            id: setup.level(ID),
            progress: Progress::None,
            latch: 0,
            decoder: Decoder::new(&TABLE),
        }
    }

    fn execute(&mut self, command: Command) {
        let (registers, otp) = (&mut self.registers, &mut self.otp);
        let com = |index: u8| usize::from(index).min(ROWS - 1);
        match command {
            Command::SetColumn(half) => half.set(&mut registers.cursor.column),
            Command::SetRow(half) => half.set(&mut registers.cursor.row),
            Command::SetScroll(half) => half.set(&mut registers.scroll),
            Command::SetTemperatureCoefficient(code) => registers.coefficient = code,
            Command::SetPanelLoading(code) => registers.loading = code,
            Command::SetPump(code) => registers.pump = code,
            // The notes under the command table: the two share a register, and OTPC[3] says which is valid.
            Command::SetPotentiometer(setting) if !otp.enabled => registers.potentiometer = setting,
            Command::SetOtpMask(mask) if otp.enabled => (otp.mask, registers.potentiometer) = (mask, mask),
            // The sample programs set the mask before they enable the OTP.
            Command::SetOtpMask(mask) => otp.mask = mask,
            Command::SetPartial { enabled, narrowed } => (registers.partial, registers.narrowed) = (enabled, narrowed),
            Command::SetAddressControl { upwards, rows_first, wraps } => {
                (registers.walk.upwards, registers.walk.rows_first, registers.walk.wraps) =
                    (upwards, rows_first, wraps);
            }
            Command::SetFixedLines(lines) => registers.fixed_lines = lines,
            Command::SetLineRate(code) => registers.line_rate = code,
            Command::SetAllOn(on) => registers.all_on = on,
            Command::SetInverse(on) => registers.inverse = on,
            Command::SetDisplay { dithers, all_shades, on } => {
                (registers.dithers, registers.all_shades, registers.drains) = (dithers, all_shades, false);
                registers.display_on = on && !otp.enabled && !otp.is_running();
            }
            Command::SetMask(mask) => registers.mask = mask,
            Command::SetOtpControl { in_use, enabled, operation } => {
                // "OTP command sequence sample codes": an OTP command is ignored while the display is on.
                if !(enabled && registers.display_on) {
                    otp.in_use = in_use;
                }
                if !registers.display_on && !otp.is_running() {
                    otp.control(enabled, operation);
                }
            }
            Command::SetMapping { mirror_y, mirror_x, shows_fixed } => {
                (registers.mirror_y, registers.mirror_x, registers.shows_fixed) = (mirror_y, mirror_x, shows_fixed);
            }
            Command::SetRedFirst(red) => registers.red_first = red,
            Command::SetFormat(format) => registers.format = format,
            Command::SystemReset => {
                *registers = Registers::RESET;
                otp.reset();
            }
            Command::SetBias(code) => registers.bias = code,
            Command::SetCursorMode(true) => {
                (registers.cursor_mode, registers.return_column) = (true, registers.cursor.column)
            }
            Command::SetCursorMode(false) => {
                (registers.cursor_mode, registers.cursor.column) = (false, registers.return_column)
            }
            Command::SetComEnd(index) => (registers.com_end, registers.sent_coms[0]) = (com(index), index),
            Command::SetPartialStart(index) => (registers.partial_start, registers.sent_coms[1]) = (com(index), index),
            Command::SetPartialEnd(index) => (registers.partial_end, registers.sent_coms[2]) = (com(index), index),
            Command::SetWindow(side, place) => {
                let (columns, rows) = (&mut registers.walk.columns, &mut registers.walk.rows);
                *[&mut columns.first, &mut rows.first, &mut columns.last, &mut rows.last][side] = place;
            }
            Command::EnableWindow(on) => registers.windowed = on,
            Command::SetPotentiometer(_) | Command::Nop | Command::Factory => {}
        }
    }

    /// Where in RAM the address is ("MX implementation").
    fn place(&self) -> (usize, usize) {
        let (row, column) = self.address();
        (mirror(column, COLUMNS, self.registers.mirror_x), row)
    }

    /// Command 3.
    fn status(&mut self) -> u8 {
        let index = if let Progress::Status(index) = self.progress { index } else { 0 };
        self.progress = Progress::Status((index + 1) % 3);
        let (registers, otp) = (&self.registers, &self.otp);
        let settings = [self.id, registers.mirror_x, registers.mirror_y, registers.walk.wraps, registers.display_on];
        let flags = settings.into_iter().chain([otp.has_succeeded(), true, otp.is_running()]);
        [flags.fold(0, |status, flag| status << 1 | u8::from(flag)), registers.potentiometer, otp.offset][index]
    }

    /// "Parallel interface": a read gives what the one before it fetched.
    fn read_data(&mut self) -> u8 {
        let ((x, y), second) = (self.place(), matches!(self.progress, Progress::HalfRead));
        self.progress = if second { Progress::None } else { Progress::HalfRead };
        if second && !self.registers.cursor_mode {
            self.registers.advance();
        }
        std::mem::replace(&mut self.latch, color::read_back(self.ram.get(x, y))[usize::from(second)])
    }
}

impl Controller for Uc1681 {
    fn reset(&mut self) {
        (self.registers, self.otp, self.decoder) =
            (Registers::RESET, Cells::new(self.otp.content), Decoder::new(&TABLE));
        (self.modulation, self.progress, self.latch) = (Modulation::default(), Progress::None, 0);
    }

    fn command(&mut self, byte: u8) -> Decoded<()> {
        self.progress = Progress::None;
        self.decoder.push(byte).then(|command| self.execute(command))
    }

    #[inline]
    fn data(&mut self, byte: u8) -> Taken {
        let mut buffer = if let Progress::Writing(buffer) = self.progress { buffer } else { PixelBuffer::default() };
        let ((x, y), registers) = (self.place(), &mut self.registers);
        if let Some(mut color) = buffer.push(byte, registers.format, registers.dithers, x, y) {
            if registers.mask != [false; 3] {
                let old = self.ram.get(x, y);
                color =
                    std::array::from_fn(|channel| if registers.mask[channel] { old[channel] } else { color[channel] });
            }
            self.ram.set(x, y, color);
            registers.advance();
        }
        self.progress = Progress::Writing(buffer);
        Taken::stored_if(Ram::has(x, y))
    }

    fn read(&mut self, dc: Dc) -> Option<u8> {
        Some(match dc {
            Dc::Command => self.status(),
            Dc::Data => self.read_data(),
        })
    }

    fn registers(&self) -> chip::Registers {
        self.named_registers()
    }

    fn codes(&self) -> Codes {
        let (registers, trims) = (&self.registers, if self.otp.in_use { u32::from(self.otp.offset) } else { 0 });
        let rate_divider = match self.scanned_coms().len() {
            ..=16 => 3,
            17..=28 => 2,
            _ => 1,
        };
        Codes::from_iter([
            ("pump", u32::from(registers.pump == INTERNAL_PUMP && registers.display_on)),
            ("drain", registers.drains.into()),
            ("panel_loading", registers.loading.into()),
            ("bias", BIASES[usize::from(registers.bias)].0),
            ("potentiometer", registers.potentiometer.into()),
            ("trim", trims & 0x3F),
            ("temperature_coefficient", registers.coefficient.into()),
            ("otp", self.otp.content.into()),
            ("line_rate", registers.line_rate.into()),
            ("rate_trim", trims >> 6),
            ("rate_divider", rate_divider),
            ("eight_shades", u32::from(!registers.all_shades)),
        ])
    }
}

impl StnController for Uc1681 {
    fn scan(&mut self) -> Option<Frame> {
        self.registers.display_on.then(|| self.next_frame())
    }

    fn starts_cycle(&self) -> bool {
        self.modulation.starts_cycle()
    }

    fn elapse(&mut self, ms: u64) {
        self.otp.elapse(ms);
    }

    fn is_settled(&self) -> bool {
        !self.otp.is_running()
    }
}
