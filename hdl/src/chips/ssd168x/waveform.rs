//! Plays the waveform table: twelve groups of four phases, with their repeats.

use rust_hdl::prelude::*;

use super::stage::Stage;
use crate::paper::frame::Phase;

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum PlayState {
    Idle,
    /// Compares a count with its limit in the table.
    Checking,
    /// Reads the phase's levels, its rate and XON.
    Fetching,
    Playing,
}

/// The bytes of a group's timing, in the table's order: two lengths and their repeats, twice, then the group's repeats.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Item {
    FirstLength,
    SecondLength,
    PairRepeats,
    GroupRepeats,
}

/// The table stays in the store. A check takes five cycles, so even twelve empty groups pass in less than a line.
#[derive(LogicBlock, Fields, WithDefaults)]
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
    play_state: DFF<PlayState>,
    /// The cycle within `play_state`. The byte that is asked for in one cycle comes three cycles later.
    cycle: DFF<Bits<4>>,
    /// The group, and whether its phases C and D are being played.
    number: DFF<Bits<4>>,
    second_pair: DFF<Bit>,
    item: DFF<Item>,
    /// High after the last group.
    ended: DFF<Bit>,
    pointer: DFF<Bits<8>>,
    frames: DFF<Bits<8>>,
    pair_runs: DFF<Bits<8>>,
    group_runs: DFF<Bits<8>>,
    /// The one of those three that `item` limits, a cycle later; and whether it is at that limit.
    count: DFF<Bits<8>>,
    reached: DFF<Bit>,
    /// A pair or group without a frame is not repeated, since that could take longer than a line.
    pair_played: DFF<Bit>,
    group_played: DFF<Bit>,
    current_phase: DFF<Phase>,
    /// Where each group's timing begins.
    timings: ROM<Bits<8>, 4>,
    is_empty: Signal<Local, Bit>,
    base: Signal<Local, Bits<8>>,
    offset: Signal<Local, Bits<4>>,
    /// A to D.
    phase_index: Signal<Local, Bits<3>>,
    vs_shift: Signal<Local, Bits<3>>,
    xon_place: Signal<Local, Bits<3>>,
}

impl Default for Waveform {
    fn default() -> Self {
        with_defaults!(Waveform { timings: (0..12).map(|number| bits(60 + 7 * number)).into() })
    }
}

impl Logic for Waveform {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self,
            clock,
            play_state,
            cycle,
            number,
            second_pair,
            item,
            ended,
            pointer,
            frames,
            pair_runs,
            group_runs
        );
        dff_setup!(self, clock, count, reached, pair_played, group_played, current_phase);
        self.timings.address.next = self.number.q.val();
        self.base.next = self.timings.data.val();
        self.offset.next = 0.into();
        self.count.d.next = self.frames.q.val();
        self.is_empty.next = false;
        match self.item.q.val() {
            Item::FirstLength => {
                if self.second_pair.q.val() {
                    self.offset.next = 3.into();
                }
            }
            Item::SecondLength => {
                self.offset.next = 1.into();
                if self.second_pair.q.val() {
                    self.offset.next = 4.into();
                }
            }
            Item::PairRepeats => {
                self.count.d.next = self.pair_runs.q.val();
                self.is_empty.next = !self.pair_played.q.val();
                self.offset.next = 2.into();
                if self.second_pair.q.val() {
                    self.offset.next = 5.into();
                }
            }
            _ => {
                self.count.d.next = self.group_runs.q.val();
                self.is_empty.next = !self.group_played.q.val();
                self.offset.next = 6.into();
            }
        }
        self.reached.d.next = self.is_empty.val() || (self.count.q.val() == self.stored.val());
        if self.ended.q.val() {
            self.reached.d.next = !self.discharge.val() || self.frames.q.val().get_bit(1);
        }
        // VS of LUT0 to LUT4, then FR and XON.
        if self.play_state.q.val() == PlayState::Fetching {
            self.offset.next = self.number.q.val();
            match bit_cast::<3, 4>(self.cycle.q.val()).index() {
                0 => self.base.next = 0.into(),
                1 => self.base.next = 12.into(),
                2 => self.base.next = 24.into(),
                3 => self.base.next = 36.into(),
                4 => self.base.next = 48.into(),
                5 => {
                    self.base.next = 144.into();
                    self.offset.next = self.number.q.val() >> 1;
                }
                _ => {
                    self.base.next = 150.into();
                    self.offset.next = self.number.q.val() >> 2;
                }
            }
        }
        self.pointer.d.next = self.base.val() + bit_cast::<8, 4>(self.offset.val());

        // Phase A is in the top bits of a VS byte, and the first group's XON in those of its byte.
        self.phase_index.next = bits::<3>(0).replace_bit(1, self.second_pair.q.val());
        self.phase_index.next = self.phase_index.val().replace_bit(0, self.item.q.val() == Item::SecondLength);
        self.vs_shift.next = (self.phase_index.val() ^ 3) << 1;
        self.xon_place.next = ((bit_cast::<3, 4>(self.number.q.val()) << 1) | (self.phase_index.val() >> 1)) ^ 7;

        self.cycle.d.next = self.cycle.q.val() + 1;
        match self.play_state.q.val() {
            PlayState::Idle => {
                self.cycle.d.next = 0.into();
                self.number.d.next = 0.into();
                self.second_pair.d.next = false;
                self.item.d.next = Item::FirstLength;
                self.ended.d.next = false;
                self.frames.d.next = 0.into();
                self.pair_runs.d.next = 0.into();
                self.group_runs.d.next = 0.into();
                self.pair_played.d.next = false;
                self.group_played.d.next = false;
                if self.start.val() && (self.stage.val() == Stage::Display) {
                    self.play_state.d.next = PlayState::Checking;
                }
            }
            PlayState::Checking => {
                if self.cycle.q.val().get_bit(2) {
                    self.cycle.d.next = 0.into();
                    match self.item.q.val() {
                        Item::PairRepeats => {
                            self.pair_played.d.next = false;
                            self.pair_runs.d.next = self.pair_runs.q.val() + 1;
                            self.item.d.next = Item::FirstLength;
                            if self.reached.q.val() {
                                self.pair_runs.d.next = 0.into();
                                self.second_pair.d.next = !self.second_pair.q.val();
                                if self.second_pair.q.val() {
                                    self.item.d.next = Item::GroupRepeats;
                                }
                            }
                        }
                        Item::GroupRepeats => {
                            self.group_played.d.next = false;
                            self.group_runs.d.next = self.group_runs.q.val() + 1;
                            self.item.d.next = Item::FirstLength;
                            if self.reached.q.val() {
                                self.group_runs.d.next = 0.into();
                                if self.number.q.val() == 11 {
                                    self.ended.d.next = true;
                                } else {
                                    self.number.d.next = self.number.q.val() + 1;
                                }
                            }
                        }
                        _ => {
                            if !self.reached.q.val() {
                                self.play_state.d.next = PlayState::Fetching;
                            } else if self.ended.q.val() {
                                self.play_state.d.next = PlayState::Idle;
                            } else {
                                self.frames.d.next = 0.into();
                                self.item.d.next = Item::PairRepeats;
                                if self.item.q.val() == Item::FirstLength {
                                    self.item.d.next = Item::SecondLength;
                                }
                            }
                        }
                    }
                }
            }
            PlayState::Fetching => {
                if !self.cycle.q.val().get_bit(3) {
                    self.current_phase.d.next.lut0 = self.current_phase.q.val().lut1;
                    self.current_phase.d.next.lut1 = self.current_phase.q.val().lut2;
                    self.current_phase.d.next.lut2 = self.current_phase.q.val().lut3;
                    self.current_phase.d.next.lut3 = self.current_phase.q.val().vcom;
                    self.current_phase.d.next.vcom = bit_cast::<2, 8>(self.stored.val() >> self.vs_shift.val());
                    if self.ended.q.val() {
                        self.current_phase.d.next.vcom = 0.into();
                    }
                } else if !self.cycle.q.val().get_bit(0) {
                    self.current_phase.d.next.rate = self.stored.val().get_bits::<3>(4);
                    if self.number.q.val().get_bit(0) {
                        self.current_phase.d.next.rate = self.stored.val().get_bits::<3>(0);
                    }
                } else {
                    self.current_phase.d.next.all_gates =
                        self.stored.val().get_bit(self.xon_place.val().index()) && !self.ended.q.val();
                    self.play_state.d.next = PlayState::Playing;
                }
            }
            _ => {
                self.cycle.d.next = 0.into();
                self.pair_played.d.next = true;
                self.group_played.d.next = true;
                if self.frame_done.val() {
                    self.frames.d.next = self.frames.q.val() + 1;
                    self.play_state.d.next = PlayState::Checking;
                }
            }
        }
        if self.reset.val() {
            self.play_state.d.next = PlayState::Idle;
        }

        self.address.next = bit_cast::<13, 8>(self.pointer.q.val());
        self.playing.next = self.play_state.q.val() == PlayState::Playing;
        self.phase.next = self.current_phase.q.val();
        self.working.next = self.play_state.q.val() != PlayState::Idle;
    }
}
