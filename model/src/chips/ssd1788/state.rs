//! The registers, and what commands, reads and writes do to them.

use std::time::Duration;

use super::command::{COLOR_TABLE_OPCODE, Command, DUTIES, Scroll, TABLE};
use super::memory::{HostPort, Transfer};
use super::power::{MASK_MS, PROGRAMMING_MS};
use super::{ROWS, Ram};
use crate::analog::Codes;
use crate::bus::Dc;
use crate::chip::{self, Controller, GraphicsEngine, Setup, StnController, Taken};
use crate::command::{Decoded, Decoder};
use crate::ram::Span;
use crate::scan::{Frame, Modulation};

/// Section 7.2.
#[derive(Clone)]
pub(super) struct Settings {
    pub display_on: bool,
    pub inverse: bool,
    pub com_order: [bool; 2],
    pub lines: usize,
    pub partial: Option<Span>,
    pub scroll: Scroll,
    pub scroll_start: usize,
    pub arrangement: u8,
    pub gray_method: u8,
    pub inversion: Option<usize>,
    pub across_frames: bool,
    /// What is left of the time for which the segments wait for the booster.
    pub mask_ms: u64,
    pub asleep: bool,
    pub oscillator: bool,
    pub fills: bool,
    pub reference: bool,
    pub regulator: bool,
    pub booster_factor: u8,
    pub bias: u8,
    pub contrast: u8,
    pub gain: u8,
    pub coefficient: u8,
    pub frame_rate: u8,
    pub offset: u8,
    pub trims: bool,
    pub programming_ms: u64,
}

impl Settings {
    const RESET: Settings = Settings {
        display_on: false,
        inverse: false,
        com_order: [false; 2],
        lines: ROWS,
        partial: None,
        scroll: Scroll { top: 0, bottom: 16, specified: 16, mode: 3 },
        scroll_start: 0,
        arrangement: 0,
        gray_method: 2,
        inversion: Some(7),
        across_frames: false,
        mask_ms: 0,
        asleep: true,
        oscillator: false,
        fills: false,
        reference: false,
        regulator: false,
        booster_factor: 6,
        bias: 7,
        contrast: 32,
        gain: 0,
        coefficient: 2,
        frame_rate: 8,
        offset: 0,
        trims: true,
        programming_ms: 0,
    };

    pub fn oscillates(&self) -> bool {
        self.oscillator && !self.asleep
    }
}

#[derive(Clone)]
pub(super) struct Ssd1788 {
    pub settings: Settings,
    pub ram: Ram,
    pub modulation: Modulation,
    pub host: HostPort,
    /// The largest x and y that the latest graphic command asked for.
    pub drawn_to: Option<(usize, usize)>,
    pub color_table: [u8; 20],
    pub fuses: u8,
    pub drawing_time: Duration,
    decoder: Decoder<Command>,
}

impl Ssd1788 {
    pub fn new(setup: &Setup) -> Self {
        Ssd1788 {
            settings: Settings::RESET,
            ram: Ram::new([15; 3]),
            modulation: Modulation::default(),
            host: HostPort::RESET,
            drawn_to: None,
            color_table: [0; 20],
            fuses: setup.otp()[0],
            drawing_time: Duration::ZERO,
            decoder: Decoder::new(&TABLE),
        }
    }

    fn execute(&mut self, command: Command) {
        if matches!(command, Command::SetDuty(_) | Command::SetFrame { .. } | Command::SetGrayMethod(_)) {
            self.modulation.realign();
        }
        let (settings, host) = (&mut self.settings, &mut self.host);
        match command {
            Command::SetColumns(span) => host.walk.columns = span,
            Command::SetPages(span) => host.walk.rows = span,
            Command::Write => host.begin(Transfer::Write),
            Command::Read => host.begin(Transfer::Read),
            Command::SetPower { factor, regulator, reference } => {
                if regulator && !settings.regulator {
                    settings.mask_ms = MASK_MS;
                }
                (settings.booster_factor, settings.regulator, settings.reference) = (factor, regulator, reference);
            }
            Command::SetContrast { contrast, gain } => (settings.contrast, settings.gain) = (contrast, gain),
            Command::StepContrast(step) => settings.contrast = settings.contrast.saturating_add_signed(step).min(63),
            Command::SetTemperatureCoefficient(code) => settings.coefficient = code,
            Command::Draw(drawing) => {
                self.drawn_to = Some(drawing.reach());
                self.drawing_time = drawing.within_ram().draw(&mut self.ram, settings.fills);
            }
            Command::SetFill(on) => settings.fills = on,
            Command::SetAsleep(asleep) => settings.asleep = asleep,
            Command::SetInverse(on) => settings.inverse = on,
            Command::SetPartial(lines) => settings.partial = lines,
            Command::SetScroll(mut scroll) => {
                // Section 9.7: a mode without a fixed area at one end implies the block there.
                if scroll.mode & 1 == 1 {
                    scroll.top = 0;
                }
                if scroll.mode & 2 == 2 {
                    (scroll.bottom, scroll.specified) = (16, 16);
                }
                (settings.scroll, settings.scroll_start) = (scroll, scroll.top);
            }
            Command::SetScrollStart(block) => settings.scroll_start = block.into(),
            Command::SetDisplayOn(on) => settings.display_on = on,
            Command::SetComOrder(order) => settings.com_order = order,
            Command::SetDataOrder { pages_first, mirror_x, mirror_y, arrangement, gray_scale } => {
                (host.walk.rows_first, host.mirror_x, host.mirror_y) = (pages_first, mirror_x, mirror_y);
                settings.arrangement = arrangement;
                if let 1 | 2 = gray_scale {
                    host.in_pairs = gray_scale == 2;
                }
            }
            Command::SetDuty(lines) if DUTIES.contains(&lines) => settings.lines = lines,
            Command::SetOscillator(on) => settings.oscillator = on,
            Command::SetFrame { rate, inversion, across_frames } => {
                (settings.frame_rate, settings.inversion, settings.across_frames) = (rate, inversion, across_frames);
            }
            Command::SetTrim { offset, enabled } => (settings.offset, settings.trims) = (offset, enabled),
            Command::SetGrayMethod(method @ ..=2) => settings.gray_method = method,
            Command::ProgramOtp if settings.oscillates() && settings.programming_ms == 0 => {
                settings.programming_ms = PROGRAMMING_MS;
            }
            Command::SetBias(ratio @ ..=8) => settings.bias = ratio,
            // The colour table is filled as its bytes come.
            Command::Nop | Command::SetColorTable => {}
            Command::SetDuty(_) | Command::SetGrayMethod(_) | Command::ProgramOtp | Command::SetBias(_) => {}
        }
    }

    /// Table 6.
    fn status(&self) -> u8 {
        let settings = &self.settings;
        let flags = [
            self.host.walk.rows_first,
            settings.display_on,
            settings.asleep,
            !settings.inverse,
            settings.partial.is_some(),
        ];
        flags.into_iter().fold(settings.scroll.mode << 1, |status, flag| status << 1 | u8::from(flag))
    }

    #[cold]
    fn parameter(&mut self, byte: u8) -> Taken {
        if let [COLOR_TABLE_OPCODE, entries @ ..] = self.decoder.pending() {
            self.color_table[entries.len()] = byte & 0x0F;
        }
        let decoded = self.decoder.push_data(byte);
        decoded.map_or(Taken::Dropped, |decoded| Taken::Parameter(decoded.then(|command| self.execute(command))))
    }
}

impl Controller for Ssd1788 {
    fn reset(&mut self) {
        (self.settings, self.host, self.decoder) = (Settings::RESET, HostPort::RESET, Decoder::new(&TABLE));
        self.modulation = Modulation::default();
    }

    fn command(&mut self, byte: u8) -> Decoded<()> {
        self.host.end();
        self.decoder.push(byte).then(|command| self.execute(command))
    }

    #[inline]
    fn data(&mut self, byte: u8) -> Taken {
        if self.decoder.pending().is_empty() {
            Taken::stored_if(self.host.write(&mut self.ram, &self.color_table, byte))
        } else {
            self.parameter(byte)
        }
    }

    fn read(&mut self, dc: Dc) -> Option<u8> {
        Some(match dc {
            Dc::Command => self.status(),
            Dc::Data => self.host.read(&self.ram),
        })
    }

    fn registers(&self) -> chip::Registers {
        self.named_registers()
    }

    fn codes(&self) -> Codes {
        let settings = &self.settings;
        Codes::from_iter([
            ("reference", u32::from(settings.reference && !settings.asleep)),
            ("regulator", u32::from(settings.regulator && !settings.asleep)),
            ("booster_factor", settings.booster_factor.into()),
            ("gain", settings.gain.into()),
            ("contrast", settings.contrast.into()),
            ("trim", if settings.trims { (settings.offset | self.fuses).into() } else { 0 }),
            ("otp", self.fuses.into()),
            ("bias", settings.bias.into()),
            ("temperature_coefficient", settings.coefficient.into()),
            ("frame_rate", settings.frame_rate.into()),
        ])
    }
}

impl StnController for Ssd1788 {
    fn scan(&mut self) -> Option<Frame> {
        self.settings.oscillates().then(|| self.next_frame())
    }

    fn starts_cycle(&self) -> bool {
        self.modulation.starts_cycle()
    }

    fn elapse(&mut self, ms: u64) {
        let settings = &mut self.settings;
        if (1..=ms).contains(&settings.programming_ms) {
            self.fuses |= settings.offset;
        }
        settings.programming_ms = settings.programming_ms.saturating_sub(ms);
        settings.mask_ms = settings.mask_ms.saturating_sub(ms);
    }

    fn is_settled(&self) -> bool {
        self.settings.mask_ms == 0 && self.settings.programming_ms == 0
    }

    fn scans_on_outside_clock(&self) -> Option<bool> {
        (!self.settings.oscillator).then_some(!self.settings.asleep)
    }

    fn engine(&mut self) -> Option<&mut dyn GraphicsEngine> {
        Some(self)
    }
}
