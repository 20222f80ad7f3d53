//! Plays the waveform table: twelve groups of four phases, with their repeats.

use rust_hdl::prelude::*;

use super::stage::Stage;

/// What holds for one frame.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Phase {
    /// The level codes of LUT0 to LUT4.
    pub lut0: Bits<2>,
    pub lut1: Bits<2>,
    pub lut2: Bits<2>,
    pub lut3: Bits<2>,
    pub vcom: Bits<2>,
    /// XON.
    pub all_gates: Bit,
    /// FR.
    pub rate: Bits<3>,
}

/// The table's bytes that concern one group, in the order in which they are fetched.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Group {
    vs0: Bits<8>,
    vs1: Bits<8>,
    vs2: Bits<8>,
    vs3: Bits<8>,
    vs4: Bits<8>,
    tp_a: Bits<8>,
    tp_b: Bits<8>,
    sr_ab: Bits<8>,
    tp_c: Bits<8>,
    tp_d: Bits<8>,
    sr_cd: Bits<8>,
    rp: Bits<8>,
    fr: Bits<8>,
    xon: Bits<8>,
}

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Doing {
    Idle,
    Fetching,
    /// Whether the phase has a frame left.
    Checking,
    Playing,
    /// To the next phase.
    Advancing,
    /// After the last group.
    Ending,
    Discharging,
}

#[derive(LogicBlock, Default)]
pub struct Waveform {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub stage: Signal<In, Stage>,
    /// High for one cycle as a stage begins.
    pub start: Signal<In, Bit>,
    /// High: two frames at VSS follow the table.
    pub discharge: Signal<In, Bit>,
    /// The store's byte, two cycles after `address`.
    pub stored: Signal<In, Bits<8>>,
    /// High for one cycle when the scanner has ended a frame.
    pub frame_done: Signal<In, Bit>,
    pub address: Signal<Out, Bits<13>>,
    /// High while a frame is due or under way; `phase` holds then.
    pub playing: Signal<Out, Bit>,
    pub phase: Signal<Out, Phase>,
    /// High from the cycle after `start` until the last frame has ended.
    pub working: Signal<Out, Bit>,
    doing: DFF<Doing>,
    number: DFF<Bits<4>>,
    beat: DFF<Bits<4>>,
    pointer: DFF<Bits<8>>,
    group: DFF<Group>,
    /// A to D.
    letter: DFF<Bits<2>>,
    frames: DFF<Bits<8>>,
    pair_runs: DFF<Bits<8>>,
    group_runs: DFF<Bits<8>>,
    /// What had no frame is not repeated: that could take longer than a line.
    pair_played: DFF<Bit>,
    group_played: DFF<Bit>,
    shown: DFF<Phase>,
    wide_number: Signal<Local, Bits<8>>,
    length: Signal<Local, Bits<8>>,
    pair_repeats: Signal<Local, Bits<8>>,
    vs_shift: Signal<Local, Bits<3>>,
    xon_place: Signal<Local, Bits<3>>,
    xon: Signal<Local, Bits<8>>,
}

impl Logic for Waveform {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, doing, number, beat, pointer, group, letter, frames, pair_runs, group_runs);
        dff_setup!(self, clock, pair_played, group_played, shown);
        self.wide_number.next = bit_cast::<8, 4>(self.number.q.val());
        match self.letter.q.val().index() {
            0 => self.length.next = self.group.q.val().tp_a,
            1 => self.length.next = self.group.q.val().tp_b,
            2 => self.length.next = self.group.q.val().tp_c,
            _ => self.length.next = self.group.q.val().tp_d,
        }
        self.pair_repeats.next = self.group.q.val().sr_ab;
        if self.letter.q.val().get_bit(1) {
            self.pair_repeats.next = self.group.q.val().sr_cd;
        }
        // Phase A is in the top bits of a VS byte, and the first group's XON in those of its byte.
        self.vs_shift.next = (bit_cast::<3, 2>(self.letter.q.val()) ^ 3) << 1;
        self.xon_place.next =
            ((bit_cast::<3, 4>(self.number.q.val()) << 1) | (bit_cast::<3, 2>(self.letter.q.val()) >> 1)) ^ 7;
        self.xon.next = self.group.q.val().xon;

        match self.doing.q.val() {
            Doing::Idle => {
                self.number.d.next = 0.into();
                self.beat.d.next = 0.into();
                self.pointer.d.next = 0.into();
                self.letter.d.next = 0.into();
                self.frames.d.next = 0.into();
                self.pair_runs.d.next = 0.into();
                self.pair_played.d.next = false;
                if self.start.val() && (self.stage.val() == Stage::Display) {
                    self.doing.d.next = Doing::Fetching;
                }
            }
            Doing::Fetching => {
                self.group_runs.d.next = 0.into();
                self.group_played.d.next = false;
                self.beat.d.next = self.beat.q.val() + 1;
                self.pointer.d.next = self.pointer.q.val() + 1;
                if self.beat.q.val() < 4 {
                    self.pointer.d.next = self.pointer.q.val() + 12;
                }
                match self.beat.q.val().index() {
                    4 => self.pointer.d.next = (self.wide_number.val() << 3) + 60 - self.wide_number.val(),
                    11 => self.pointer.d.next = (self.wide_number.val() >> 1) + 144,
                    12 => self.pointer.d.next = (self.wide_number.val() >> 2) + 150,
                    15 => {
                        self.pointer.d.next = self.wide_number.val() + 1;
                        self.doing.d.next = Doing::Checking;
                    }
                    _ => {}
                }
                self.group.d.next.vs0 = self.group.q.val().vs1;
                self.group.d.next.vs1 = self.group.q.val().vs2;
                self.group.d.next.vs2 = self.group.q.val().vs3;
                self.group.d.next.vs3 = self.group.q.val().vs4;
                self.group.d.next.vs4 = self.group.q.val().tp_a;
                self.group.d.next.tp_a = self.group.q.val().tp_b;
                self.group.d.next.tp_b = self.group.q.val().sr_ab;
                self.group.d.next.sr_ab = self.group.q.val().tp_c;
                self.group.d.next.tp_c = self.group.q.val().tp_d;
                self.group.d.next.tp_d = self.group.q.val().sr_cd;
                self.group.d.next.sr_cd = self.group.q.val().rp;
                self.group.d.next.rp = self.group.q.val().fr;
                self.group.d.next.fr = self.group.q.val().xon;
                self.group.d.next.xon = self.stored.val();
            }
            Doing::Checking => {
                self.shown.d.next.lut0 = bit_cast::<2, 8>(self.group.q.val().vs0 >> self.vs_shift.val());
                self.shown.d.next.lut1 = bit_cast::<2, 8>(self.group.q.val().vs1 >> self.vs_shift.val());
                self.shown.d.next.lut2 = bit_cast::<2, 8>(self.group.q.val().vs2 >> self.vs_shift.val());
                self.shown.d.next.lut3 = bit_cast::<2, 8>(self.group.q.val().vs3 >> self.vs_shift.val());
                self.shown.d.next.vcom = bit_cast::<2, 8>(self.group.q.val().vs4 >> self.vs_shift.val());
                self.shown.d.next.all_gates = self.xon.val().get_bit(self.xon_place.val().index());
                self.shown.d.next.rate = bit_cast::<3, 8>(self.group.q.val().fr >> 4);
                if self.number.q.val().get_bit(0) {
                    self.shown.d.next.rate = bit_cast::<3, 8>(self.group.q.val().fr);
                }
                self.doing.d.next = Doing::Playing;
                if self.frames.q.val() == self.length.val() {
                    self.doing.d.next = Doing::Advancing;
                }
            }
            Doing::Playing => {
                self.pair_played.d.next = true;
                self.group_played.d.next = true;
                if self.frame_done.val() {
                    self.frames.d.next = self.frames.q.val() + 1;
                    self.doing.d.next = Doing::Checking;
                }
            }
            Doing::Advancing => {
                self.frames.d.next = 0.into();
                self.letter.d.next = self.letter.q.val() + 1;
                self.doing.d.next = Doing::Checking;
                if self.letter.q.val().get_bit(0) {
                    self.pair_runs.d.next = 0.into();
                    self.pair_played.d.next = false;
                    if self.pair_played.q.val() && (self.pair_runs.q.val() != self.pair_repeats.val()) {
                        self.pair_runs.d.next = self.pair_runs.q.val() + 1;
                        self.letter.d.next = self.letter.q.val() & 2;
                    } else if self.letter.q.val() == 3 {
                        if self.group_played.q.val() && (self.group_runs.q.val() != self.group.q.val().rp) {
                            self.group_runs.d.next = self.group_runs.q.val() + 1;
                        } else if self.number.q.val() == 11 {
                            self.doing.d.next = Doing::Ending;
                        } else {
                            self.number.d.next = self.number.q.val() + 1;
                            self.doing.d.next = Doing::Fetching;
                        }
                    }
                }
            }
            Doing::Ending => {
                self.shown.d.next.lut0 = 0.into();
                self.shown.d.next.lut1 = 0.into();
                self.shown.d.next.lut2 = 0.into();
                self.shown.d.next.lut3 = 0.into();
                self.shown.d.next.vcom = 0.into();
                self.shown.d.next.all_gates = false;
                self.doing.d.next = Doing::Idle;
                if self.discharge.val() && (self.frames.q.val() != 2) {
                    self.doing.d.next = Doing::Discharging;
                }
            }
            _ => {
                if self.frame_done.val() {
                    self.frames.d.next = self.frames.q.val() + 1;
                    self.doing.d.next = Doing::Ending;
                }
            }
        }
        if self.reset.val() {
            self.doing.d.next = Doing::Idle;
        }

        self.address.next = bit_cast::<13, 8>(self.pointer.q.val());
        self.playing.next = (self.doing.q.val() == Doing::Playing) || (self.doing.q.val() == Doing::Discharging);
        self.phase.next = self.shown.q.val();
        self.working.next = self.doing.q.val() != Doing::Idle;
    }
}
