//! The 6800 and 8080 buses.

use comseg_model::{Action, BusTiming, Dc, Reply};

use super::{Master, Style};
use crate::{Pin, Rig};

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
    cs2: Pin,
    dc: Pin,
    /// WR, or R/W.
    wr: Pin,
    /// RD, or E.
    rd: Pin,
    data: Pin,
    driven: Pin,
    driving: Pin,
}

impl Parallel {
    pub fn new(rig: &mut Rig, is_6800: bool, timing: BusTiming, style: Style) -> Self {
        let [wr, rd] = if is_6800 { ["RW", "E"] } else { ["WR", "RD"] }.map(|signal| rig.wire(signal));
        let [cs, cs2, dc, data] = ["CS", "CS2", "DC", "D"].map(|signal| rig.wire(signal));
        let (driven, driving) = (rig.pin("d_out"), rig.pin("d_oe"));
        let master = Parallel { is_6800, timing, style, cs, cs2, dc, wr, rd, data, driven, driving };
        master.open(rig, Gate::Strobe, false, false);
        master.open(rig, Gate::Select, false, false);
        master.open(rig, Gate::SecondSelect, true, false);
        master
    }

    fn open(&self, rig: &mut Rig, gate: Gate, open: bool, reading: bool) {
        match gate {
            Gate::Select => rig.set(self.cs, !open),
            Gate::SecondSelect => rig.set(self.cs2, open),
            Gate::Strobe if self.is_6800 => {
                rig.set(self.rd, open);
                // Where the address hold time is 0, R/W may turn as E falls.
                rig.set(self.wr, reading != (!open && self.style.is_awkward()));
            }
            Gate::Strobe => {
                rig.set(self.wr, !open || reading);
                rig.set(self.rd, !open || !reading);
            }
        }
    }

    /// One bus cycle: a write of `byte`, or a read. With `gate` left shut, it is another chip's.
    fn cycle(&mut self, rig: &mut Rig, dc: Dc, byte: Option<u8>, gate: Gate, ours: bool) -> Reply {
        let BusTiming { cycle, pulse, rest, data_setup, data_hold, access, .. } = self.timing;
        let (reading, is_data) = (byte.is_none(), u8::from(dc == Dc::Data));
        let least = if reading { pulse.max(access) } else { pulse };
        let pulse = if self.style.once_in(3) { self.style.pick(least..=least.max(cycle - rest)) } else { least };
        let value = byte.unwrap_or(0xFF);

        self.open(rig, gate, false, reading);
        for other in [Gate::Strobe, Gate::Select, Gate::SecondSelect].into_iter().filter(|&other| other != gate) {
            self.open(rig, other, true, reading);
        }
        self.style.drift(rig);
        self.open(rig, gate, ours, reading);
        rig.set(self.dc, is_data);
        rig.set(self.data, self.style.spoil(value));
        let valid_after = if reading { access } else { pulse - data_setup };
        rig.pass(valid_after);
        rig.set(self.data, value);
        let answer = rig.get(self.driven) as u8;
        self.expect_driving(rig, reading && ours);
        rig.pass(pulse - valid_after);

        self.open(rig, gate, false, reading);
        rig.set(self.dc, self.style.spoil(is_data));
        self.expect_driving(rig, false);
        rig.pass(data_hold);
        rig.set(self.data, self.style.spoil(value));
        self.open(rig, Gate::Strobe, false, reading);
        self.open(rig, Gate::Select, false, reading);
        rig.pass(cycle.saturating_sub(pulse).max(rest) - data_hold);
        if reading { Reply::Byte(answer) } else { Reply::None }
    }

    fn expect_driving(&self, rig: &mut Rig, expected: bool) {
        match (rig.is_high(self.driving), expected) {
            (true, false) => rig.fail("the core drives the data bus outside a read"),
            (false, true) => rig.fail("the core does not drive the data bus in a read"),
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
        let gates = [Gate::Strobe, Gate::Select, if self.cs2.exists() { Gate::SecondSelect } else { Gate::Select }];
        if self.style.once_in(16) {
            let (foreign, shut) = (self.style.pick(0..=511), gates[self.style.pick(1..=2) as usize]);
            self.cycle(rig, dc, u8::try_from(foreign).ok(), shut, false);
        }
        let gate = gates[self.style.pick(0..=2) as usize];
        self.cycle(rig, dc, byte, gate, true)
    }
}
