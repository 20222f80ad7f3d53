//! The registers, and what commands, reads and writes do to them.

use super::address::{Address, Addressing};
use super::effects::{Fade, Scroll};
use super::{CLS, ComLayout, Command, FadeMode, Member, PAGES, ROWS};
use crate::analog::Codes;
use crate::bus::Dc;
use crate::chip::{self, Controller, Setup, Taken};
use crate::command::{Decoded, Decoder};
use crate::ram::{PagedRam, mirror};

/// The bit of the status that is set while the display is off.
const OFF_BIT: u8 = 0x40;

/// All that a reset puts back.
#[derive(Clone)]
pub(super) struct Registers {
    pub address: Address,
    pub display_on: bool,
    pub segment_remap: bool,
    pub entire_on: bool,
    pub inverse: bool,
    pub zoom: bool,
    pub com_reversed: bool,
    pub com_layout: ComLayout,
    pub start_line: usize,
    pub offset: usize,
    /// The multiplex ratio, less one.
    pub last_row: usize,
    /// The row that is being scanned. While the display is off it is the last that there is, so that row 0 comes next.
    pub row: usize,
    pub scroll: Scroll,
    pub fade: Fade,
    pub pump: bool,
    pub discharge: u8,
    pub precharge: u8,
    pub pump_voltage: u8,
    pub contrast: u8,
    pub vcomh: u8,
    pub oscillator: u8,
    pub divider: u8,
    read_latch: u8,
    /// The latch holds a byte of the RAM, not one from beyond it.
    pub has_fetched_ram: bool,
}

impl Registers {
    fn new(member: &Member) -> Self {
        Registers {
            address: Address::new(member),
            display_on: false,
            segment_remap: false,
            entire_on: false,
            inverse: false,
            zoom: false,
            com_reversed: false,
            com_layout: ComLayout { is_alternative: true, swaps_sides: false },
            start_line: 0,
            offset: 0,
            last_row: ROWS - 1,
            row: ROWS - 1,
            scroll: Scroll::RESET,
            fade: Fade::new(FadeMode::Off, 8),
            pump: member.reset.pump,
            discharge: 2,
            precharge: 2,
            pump_voltage: 2,
            contrast: member.reset.contrast,
            vcomh: member.reset.vcomh,
            oscillator: member.reset.oscillator,
            divider: 0,
            read_latch: 0,
            has_fetched_ram: false,
        }
    }

    fn execute(&mut self, command: Command) {
        let Address { column, page, addressing, modify_from, .. } = &mut self.address;
        match command {
            Command::SetLowerColumn(nibble) => column.at = column.at & 0xF0 | usize::from(nibble),
            Command::SetHigherColumn(nibble) => column.at = column.at & 0x0F | usize::from(nibble) << 4,
            Command::SetPage(number) => page.at = number.into(),
            Command::SetAddressing(mode) => {
                let modes = [Addressing::Horizontal, Addressing::Vertical, Addressing::Page];
                *addressing = modes.get(usize::from(mode)).copied().unwrap_or(*addressing);
            }
            Command::SetColumns(first, last) => column.set_window(first, last),
            Command::SetPages(first, last) => page.set_window(first, last),
            Command::BeginReadModifyWrite => *modify_from = Some(column.at),
            Command::EndReadModifyWrite => column.at = modify_from.take().unwrap_or(column.at),
            Command::SetStartLine(line) => self.start_line = line.into(),
            Command::SetContrast(contrast) => self.contrast = contrast,
            Command::SetSegmentRemap(remapped) => self.segment_remap = remapped,
            Command::SetEntireOn(on) => self.entire_on = on,
            Command::SetInverse(on) => self.inverse = on,
            Command::SetMultiplex(last_row) => self.last_row = last_row.into(),
            Command::SetDisplayOn(true) => self.display_on = true,
            Command::SetDisplayOn(false) => (self.display_on, self.row) = (false, ROWS - 1),
            Command::SetComReversed(reversed) => self.com_reversed = reversed,
            Command::SetOffset(rows) => self.offset = rows.into(),
            Command::SetComLayout(layout) => self.com_layout = layout,
            Command::SetClock { oscillator, divider } => (self.oscillator, self.divider) = (oscillator, divider),
            Command::SetPhases { discharge, precharge } => (self.discharge, self.precharge) = (discharge, precharge),
            Command::SetVcomh(code) => self.vcomh = code,
            Command::SetPump(on) => self.pump = on.unwrap_or(self.pump),
            Command::SetPumpVoltage(code) => self.pump_voltage = code,
            Command::SetUpScroll(setup) => self.scroll.set_up(setup),
            Command::SetScrolling(active) => self.scroll.set_active(active),
            Command::SetScrollArea { fixed_rows, rows } => self.scroll.set_area(fixed_rows, rows),
            Command::SetFade { mode, frames } => self.fade = Fade::new(mode, frames),
            Command::SetZoom(on) => self.zoom = on,
            Command::Foreign | Command::Nop => {}
        }
    }
}

#[derive(Clone)]
pub(super) struct Oled {
    pub member: &'static Member,
    pub registers: Registers,
    /// In the order of the SEGs.
    pub ram: PagedRam,
    pub has_external_clock: bool,
    decoder: Decoder<Command>,
}

impl Oled {
    pub fn new(member: &'static Member, setup: &Setup) -> Self {
        let mut ram = PagedRam::new(member.segs, PAGES);
        for place in 0..PAGES * member.segs {
            ram.write(place / member.segs, place % member.segs, (member.first_content)(place));
        }
        let (registers, decoder) = (Registers::new(member), Decoder::new(member.commands));
        Oled { member, registers, ram, has_external_clock: !setup.level(CLS), decoder }
    }

    /// The page and the SEG of the next access (section 10.1.8).
    #[inline]
    fn place(&self) -> (usize, usize) {
        let Registers { address, segment_remap, .. } = &self.registers;
        (address.page.at, mirror(address.column.at, self.member.segs, *segment_remap))
    }

    /// Figure 8-4: a read gives what the one before it fetched.
    fn read_data(&mut self) -> u8 {
        let ((page, seg), registers) = (self.place(), &mut self.registers);
        registers.has_fetched_ram = seg < self.member.segs;
        if registers.address.modify_from.is_none() {
            registers.address.advance();
        }
        std::mem::replace(&mut registers.read_latch, self.ram.read(page, seg))
    }
}

impl Controller for Oled {
    fn reset(&mut self) {
        (self.registers, self.decoder) = (Registers::new(self.member), Decoder::new(self.member.commands));
    }

    fn command(&mut self, byte: u8) -> Decoded<()> {
        use Command::{SetColumns, SetPages, SetScrollArea, SetUpScroll};
        let decoded = self.decoder.push(byte).then(|command| self.registers.execute(command));
        // Each of several parameters acts as it comes.
        if let Some(begun @ (SetColumns(..) | SetPages(..) | SetUpScroll(_) | SetScrollArea { .. })) =
            self.decoder.partial()
        {
            self.registers.execute(begun);
        }
        decoded
    }

    #[inline]
    fn data(&mut self, byte: u8) -> Taken {
        let (page, seg) = self.place();
        self.registers.address.advance();
        Taken::stored_if(self.ram.write(page, seg, byte))
    }

    fn read(&mut self, dc: Dc) -> Option<u8> {
        Some(match dc {
            Dc::Command => self.member.status | if self.registers.display_on { 0 } else { OFF_BIT },
            Dc::Data => self.read_data(),
        })
    }

    fn reads_data_over_i2c(&self) -> bool {
        self.member.reads_data_over_i2c
    }

    fn registers(&self) -> chip::Registers {
        self.named_registers()
    }

    fn codes(&self) -> Codes {
        let registers = &self.registers;
        let codes = [
            ("pump", u8::from(registers.pump && registers.display_on)),
            ("pump_voltage", registers.pump_voltage),
            ("contrast", registers.contrast),
            ("fade", registers.fade.level()),
            ("vcomh", registers.vcomh),
            ("oscillator", registers.oscillator),
            ("divider", registers.divider),
            ("discharge", registers.discharge),
            ("precharge", registers.precharge),
            ("external_clock", self.has_external_clock.into()),
        ];
        let own = codes.into_iter().filter(|&(name, _)| name != self.member.lacks_code);
        own.map(|(name, code)| (name, code.into())).collect()
    }
}
