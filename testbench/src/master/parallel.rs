//! The 6800 and 8080 buses, with eight data lines or four.

use std::ops::Range;

use comseg_model::{Action, Bus, BusTiming, Dc, Port, Reply};

use super::{Master, Style};
use crate::error::UnknownPin;
use crate::pins::Pin;
use crate::rig::Rig;

/// What begins and ends a transfer.
#[derive(Clone, Copy, PartialEq)]
enum Gate {
    Strobe,
    Select,
    SecondSelect,
}

pub(super) struct Parallel {
    is_6800: bool,
    timing: BusTiming,
    style: Style,
    cs: Pin,
    cs2: Option<Pin>,
    dc: Pin,
    /// WR, or R/W.
    wr: Pin,
    /// RD, or E.
    rd: Pin,
    data: Pin,
    /// The core's data outputs and their enable, which a core that cannot be read may lack.
    driver: Option<(Pin, Pin)>,
    wrote_last: bool,
}

impl Parallel {
    pub fn new(rig: &mut Rig, port: &Port, style: Style) -> Result<Self, UnknownPin> {
        let is_6800 = matches!(port.bus, Bus::Parallel6800 | Bus::Narrow6800);
        let [wr, rd] = rig.pinout.wires(if is_6800 { ["RW", "E"] } else { ["WR", "RD"] })?;
        let ([cs, dc, data], cs2) = (rig.pinout.wires(["CS", "DC", "D"])?, rig.optional_wire("CS2"));
        let driver = match rig.pinout.pins(["d_out", "d_oe"]) {
            Ok([output, enable]) => Some((output.part(0, data.width()), enable)),
            Err(_) if !port.reads() => None,
            Err(error) => return Err(error),
        };
        let timing = port.timing;
        let master = Parallel { is_6800, timing, style, cs, cs2, dc, wr, rd, data, driver, wrote_last: false };
        master.open(rig, Gate::Strobe, false, false);
        master.open(rig, Gate::Select, false, false);
        master.open(rig, Gate::SecondSelect, true, false);
        Ok(master)
    }

    fn open(&self, rig: &mut Rig, gate: Gate, open: bool, reading: bool) {
        match gate {
            Gate::Select => rig.set(self.cs, !open),
            Gate::SecondSelect => rig.set_optional(self.cs2, open),
            Gate::Strobe if self.is_6800 => rig.set(self.rd, open),
            Gate::Strobe => {
                rig.set(self.wr, !open || reading);
                rig.set(self.rd, !open || !reading);
            }
        }
    }

    /// D/C, and the R/W of the 6800 bus; an awkward master gets them wrong outside their window.
    fn address(&self, rig: &mut Rig, dc: Dc, reading: bool, valid: bool) {
        let wrong = !valid && self.style.narrows_windows();
        rig.set(self.dc, (dc == Dc::Data) != wrong);
        if self.is_6800 {
            rig.set(self.wr, reading != wrong);
        }
    }

    /// One bus cycle: a write of `value`, or a read. With `gate` left shut, it is another chip's.
    fn cycle(&mut self, rig: &mut Rig, dc: Dc, value: Option<u8>, gate: Gate, ours: bool) -> u8 {
        let BusTiming { cycle, pulse, rest, data_setup, data_hold, control, access, read_pulse, .. } = self.timing;
        let reading = value.is_none();
        let (least, rest) =
            if reading { (pulse.max(self.timing.least_read_pulse()), rest.max(read_pulse)) } else { (pulse, rest) };
        let varies = self.style.is_corner() || self.style.once_in(3);
        let pulse = if varies { self.style.pick(least..=least.max(cycle.saturating_sub(rest))) } else { least };
        let value = value.unwrap_or(0xFF);
        if std::mem::replace(&mut self.wrote_last, !reading) && reading {
            rig.pass((2 * read_pulse).saturating_sub(cycle));
        }

        self.open(rig, gate, false, reading);
        for other in [Gate::Strobe, Gate::Select, Gate::SecondSelect].into_iter().filter(|&other| other != gate) {
            self.open(rig, other, true, reading);
        }
        self.style.drift(rig);
        self.open(rig, gate, ours, reading);
        self.address(rig, dc, reading, true);
        rig.set(self.data, self.style.outside_window(value));
        let valid_after = if reading { access } else { pulse - data_setup };
        rig.pass(valid_after);
        rig.set(self.data, value);
        let answer = self.read_data(rig);
        self.expect_driving(rig, reading && ours);
        rig.pass(pulse - valid_after);
        if reading && ours && self.read_data(rig) != answer {
            rig.fail(format!("the read data changes after the access time of {access} ns"));
        }

        self.open(rig, gate, false, reading);
        let mut waited = 0;
        for hold in [control.min(data_hold), control.max(data_hold)] {
            if hold > waited {
                rig.pass(hold - std::mem::replace(&mut waited, hold));
            }
            self.address(rig, dc, reading, hold < control);
            rig.set(self.data, if hold < data_hold { value } else { self.style.outside_window(value) });
            self.expect_driving(rig, false);
        }
        self.open(rig, Gate::Strobe, false, reading);
        // Without a hold time, the chip select would otherwise never outlast a strobe.
        let stays_selected = waited == 0 && gate == Gate::Strobe;
        self.open(rig, Gate::Select, stays_selected, reading);
        rig.pass(cycle.saturating_sub(pulse).max(rest) - waited);
        self.open(rig, Gate::Select, false, reading);
        answer
    }

    fn read_data(&self, rig: &mut Rig) -> u8 {
        self.driver.map_or(0xFF, |(output, _)| rig.get(output) as u8)
    }

    fn expect_driving(&self, rig: &mut Rig, expected: bool) {
        let Some((_, enable)) = self.driver else { return };
        let lines = (1 << enable.width().min(self.data.width())) - 1;
        match (rig.get(enable), expected) {
            (1.., false) => rig.fail("the core drives the data bus outside a read"),
            (driven, true) if driven != lines => rig.fail("the core does not drive just the data lines in a read"),
            _ => {}
        }
    }
}

impl Master for Parallel {
    fn act(&mut self, rig: &mut Rig, action: Action) -> Reply {
        let (dc, byte) = match action {
            Action::Write(dc, byte) => (dc, Some(byte)),
            Action::Read(dc, _) => (dc, None),
            _ => return Reply::None,
        };
        let gates = [Gate::Strobe, Gate::Select, if self.cs2.is_some() { Gate::SecondSelect } else { Gate::Select }];
        if self.style.once_in(16) {
            let (foreign, shut) = (self.style.pick(0..=511), gates[self.style.pick(1..=2) as usize]);
            self.cycle(rig, dc, u8::try_from(foreign).ok(), shut, false);
        }
        let gate = gates[self.style.choice(3) as usize];
        let answer = if self.data.width() == 8 {
            self.cycle(rig, dc, byte, gate, true)
        } else {
            if matches!(action, Action::Write(Dc::Command, _)) && self.style.once_in(16) {
                // Half a byte, which the change of D/C makes the chip forget.
                self.cycle(rig, Dc::Data, Some(0x0F), gate, true);
            }
            self.cycle(rig, dc, byte.map(|byte| byte >> 4), gate, true) << 4 | self.cycle(rig, dc, byte, gate, true)
        };
        if byte.is_none() { Reply::Byte(answer) } else { Reply::None }
    }

    /// 0 is within the first strobe; on four lines 1 is after it, and 2 within the second. Whatever the host does to
    /// end a strobe completes it.
    fn cuts(&self, by_reset: bool) -> Range<u32> {
        let halves = u32::from(self.data.width() < 8);
        if by_reset { 0..1 + 2 * halves } else { 1..1 + halves }
    }

    fn begin(&mut self, rig: &mut Rig, action: Action, cut: u32) -> bool {
        let Action::Write(dc, byte) = action else { return false };
        if cut > 0 {
            self.cycle(rig, dc, Some(byte >> 4), Gate::Strobe, true);
        }
        self.address(rig, dc, false, true);
        rig.set(self.data, byte);
        self.open(rig, Gate::Select, true, false);
        self.open(rig, Gate::Strobe, cut != 1, false);
        rig.pass(self.timing.pulse);
        false
    }

    /// A pulse on D/C, without a strobe.
    fn abandon(&mut self, rig: &mut Rig) {
        let level = rig.is_high(self.dc);
        rig.set(self.dc, !level);
        rig.pass(self.timing.pulse);
        rig.set(self.dc, level);
    }

    fn end_strobe_in_reset(&mut self, rig: &mut Rig) {
        self.open(rig, Gate::Strobe, false, false);
    }
}
