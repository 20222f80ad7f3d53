//! The registers, and what commands, reads and writes do to them.

use super::{Command, Differences, Member, PAGES, SEGS};
use crate::analog::Codes;
use crate::bus::Dc;
use crate::chip::{self, Controller, Taken};
use crate::command::{Decoded, Decoder};
use crate::ram::{PagedRam, mirror};

/// What every software reset puts back.
#[derive(Clone)]
pub struct Basic {
    pub com_reversed: bool,
    pub start_line: usize,
    pub page: usize,
    pub column: u8,
    /// The saved column, during read-modify-write.
    pub modify_from: Option<u8>,
    pub gain: u8,
    pub contrast: u8,
}

impl Default for Basic {
    fn default() -> Self {
        Basic { com_reversed: false, start_line: 0, page: 0, column: 0, modify_from: None, gain: 4, contrast: 0x20 }
    }
}

/// What the software reset of only some chips puts back.
#[derive(Clone, Default)]
pub struct Mode {
    pub display_on: bool,
    pub segment_remap: bool,
    pub second_bias: bool,
    /// The booster, the regulator and the output buffer.
    pub power: [bool; 3],
}

/// All that the reset pin puts back.
#[derive(Clone, Default)]
pub struct Registers {
    pub basic: Basic,
    pub mode: Mode,
    pub reverse: bool,
    pub entire_on: bool,
    /// Of the last frame.
    pub polarity: bool,
    read_latch: u8,
    /// The latch holds a byte of the RAM, not one from beyond it.
    pub has_fetched_ram: bool,
}

impl Registers {
    /// "Set Power Save Mode".
    pub fn saves_power(&self) -> bool {
        self.entire_on && !self.mode.display_on
    }

    /// 1 for each of the booster, the regulator and the output buffer that runs.
    pub fn running_circuits(&self) -> [u32; 3] {
        self.mode.power.map(|is_on| u32::from(is_on && !self.saves_power()))
    }
}

#[derive(Clone)]
pub struct Lcd<M: Member> {
    pub(super) member: M,
    pub(super) differences: &'static Differences<M::Command>,
    pub(super) registers: Registers,
    pub(super) ram: PagedRam,
    /// The segment re-map at the latest byte that was more than a fill.
    pub(super) drawn_remapped: Option<bool>,
    decoder: Decoder<Command<M::Command>>,
}

impl<M: Member> Lcd<M> {
    pub fn new(member: M) -> Self {
        let (differences, ram) = (member.differences(), PagedRam::with_icon_line(SEGS, PAGES));
        let (registers, decoder) = (Registers::default(), Decoder::new(differences.commands));
        Lcd { member, differences, registers, ram, drawn_remapped: None, decoder }
    }

    fn execute(&mut self, command: Command<M::Command>) {
        let Registers { basic, mode, reverse, entire_on, .. } = &mut self.registers;
        match command {
            Command::SetLowerColumn(nibble) => basic.column = basic.column & 0xF0 | nibble,
            Command::SetHigherColumn(nibble) => basic.column = basic.column & 0x0F | nibble << 4,
            Command::SetGain(gain) => basic.gain = gain,
            Command::SetPower(circuits) => mode.power = circuits,
            Command::SetStartLine(line) => basic.start_line = line.into(),
            Command::SetContrast(contrast) => basic.contrast = contrast,
            Command::SetSegmentRemap(remapped) => mode.segment_remap = remapped,
            Command::SetBias(second) => mode.second_bias = second,
            Command::SetEntireOn(on) => *entire_on = on,
            Command::SetReverse(on) => *reverse = on,
            Command::SetDisplayOn(on) => mode.display_on = on,
            Command::SetPage(page) => basic.page = page.into(),
            Command::SetComReversed(reversed) => basic.com_reversed = reversed,
            Command::BeginReadModifyWrite => basic.modify_from = Some(basic.column),
            Command::EndReadModifyWrite => basic.column = basic.modify_from.take().unwrap_or(basic.column),
            Command::SoftwareReset => {
                *basic = Basic::default();
                if self.differences.software_reset_darkens {
                    *mode = Mode::default();
                }
                self.member.software_reset();
            }
            Command::Nop | Command::TestMode => {}
            Command::Own(command) => self.member.execute(command),
        }
    }

    /// The page and the RAM's column of the next access.
    #[inline]
    fn place(&self) -> (usize, usize) {
        let Registers { basic, mode, .. } = &self.registers;
        (basic.page, mirror(basic.column.into(), SEGS, self.differences.remaps_accesses && mode.segment_remap))
    }

    /// The address increment table: the column does not wrap.
    fn advance(&mut self) {
        let column = &mut self.registers.basic.column;
        *column += u8::from(usize::from(*column) < SEGS);
    }

    fn status(&self) -> u8 {
        let mode = &self.registers.mode;
        u8::from(mode.segment_remap) << 6 | u8::from(!mode.display_on) << 5 | self.differences.status
    }

    /// Figure 4: a read gives what the one before it fetched.
    fn read_data(&mut self) -> u8 {
        let (page, column) = self.place();
        let byte = std::mem::replace(&mut self.registers.read_latch, self.ram.read(page, column));
        self.registers.has_fetched_ram = column < SEGS;
        if self.registers.basic.modify_from.is_none() {
            self.advance();
        }
        byte
    }
}

impl<M: Member> Controller for Lcd<M> {
    fn reset(&mut self) {
        (self.registers, self.decoder) = (Registers::default(), Decoder::new(self.differences.commands));
        self.member.reset();
    }

    fn command(&mut self, byte: u8) -> Decoded<()> {
        self.decoder.push(byte).then(|command| self.execute(command))
    }

    #[inline]
    fn data(&mut self, byte: u8) -> Taken {
        let (page, column) = self.place();
        self.advance();
        if byte != 0 && byte != 0xFF {
            self.drawn_remapped = Some(self.registers.mode.segment_remap);
        }
        Taken::stored_if(self.ram.write(page, column, byte))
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
        self.member.codes(&self.registers)
    }
}
