//! Moves bytes within the store and into it: the work of power-on and 12h, of a waveform load and of OTP programming.
//! The addresses are those of the table in `store.rs`.

use rust_hdl::prelude::*;

use super::stage::Stage;
use super::store::{ALL_SETS, SET_BYTES, StoreRequest};

/// The next byte to move.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Job {
    source: Bits<13>,
    target: Bits<13>,
}

/// Takes eight cycles for a byte: the source is read in the first four and the target in the next three.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Copier {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub stage: Signal<In, Stage>,
    /// High for one cycle as a stage begins.
    pub start: Signal<In, Bit>,
    /// Where the set that the search has found begins.
    pub found_set: Signal<In, Bits<13>>,
    pub spare_vcom: Signal<In, Bit>,
    pub sensed_vcom: Signal<In, Bits<8>>,
    /// What `request` reads.
    pub stored: Signal<In, Bits<8>>,
    /// The RAMs' byte at `offset`.
    pub pixels: Signal<In, Bits<8>>,
    /// Valid while `working` is high.
    pub request: Signal<Out, StoreRequest>,
    /// High while the source is the RAMs.
    pub from_ram: Signal<Out, Bit>,
    pub offset: Signal<Out, Bits<13>>,
    /// High from the cycle after `start` until the last byte is on its way.
    pub working: Signal<Out, Bit>,
    job: DFF<Job>,
    running: DFF<Bit>,
    cycle: DFF<Bits<3>>,
    moved_byte: DFF<Bits<8>>,
    /// From a stage's second cycle on: whether it moves bytes, whether from the RAMs, and where its last one goes.
    moves: DFF<Bit>,
    reads_ram: DFF<Bit>,
    last_target: DFF<Bits<13>>,
    last_of_sets: Constant<Bits<13>>,
    last_of_ranges: Constant<Bits<13>>,
    ranges_in_ram: Constant<Bits<13>>,
    /// The stage's first byte.
    stage_job: Signal<Local, Job>,
    vcom_slot: Signal<Local, Bits<13>>,
}

impl Copier {
    pub fn new(sets: usize) -> Self {
        with_defaults!(Copier {
            last_of_sets: Constant::new((336 + sets * SET_BYTES - 1).to_bits()),
            last_of_ranges: Constant::new((224 + sets * 3 - 1).to_bits()),
            ranges_in_ram: Constant::new((ALL_SETS * SET_BYTES).to_bits()),
        })
    }
}

impl Logic for Copier {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, job, running, cycle, moved_byte, moves, reads_ram, last_target);
        self.vcom_slot.next = bits::<13>(216) | bit_cast::<13, 1>(self.spare_vcom.val().into());
        self.stage_job.next.source = 0.into();
        self.stage_job.next.target = 0.into();
        self.last_target.d.next = 0.into();
        self.moves.d.next = true;
        match self.stage.val() {
            Stage::ClearTable => self.last_target.d.next = 152.into(),
            Stage::RestoreRegisters => {
                self.stage_job.next.source = 192.into();
                self.stage_job.next.target = 160.into();
                self.last_target.d.next = 183.into();
            }
            Stage::RestoreVcom => {
                self.stage_job.next.source = self.vcom_slot.val();
                self.stage_job.next.target = 158.into();
                self.last_target.d.next = 158.into();
            }
            Stage::KeepVcom => {
                self.stage_job.next.target = 158.into();
                self.last_target.d.next = 158.into();
            }
            Stage::Load => {
                self.stage_job.next.source = self.found_set.val();
                self.last_target.d.next = 158.into();
            }
            Stage::BurnSelection => {
                self.stage_job.next.source = 160.into();
                self.stage_job.next.target = 192.into();
                self.last_target.d.next = 211.into();
            }
            Stage::BurnCode => {
                self.stage_job.next.source = 180.into();
                self.stage_job.next.target = 212.into();
                self.last_target.d.next = 215.into();
            }
            Stage::BurnVcom => {
                self.stage_job.next.source = 158.into();
                self.stage_job.next.target = self.vcom_slot.val();
                self.last_target.d.next = self.vcom_slot.val();
            }
            Stage::BurnRanges => {
                self.stage_job.next.source = self.ranges_in_ram.val();
                self.stage_job.next.target = 224.into();
                self.last_target.d.next = self.last_of_ranges.val();
            }
            Stage::BurnSets => {
                self.stage_job.next.target = 336.into();
                self.last_target.d.next = self.last_of_sets.val();
            }
            _ => self.moves.d.next = false,
        }
        self.reads_ram.d.next = (self.stage.val() == Stage::BurnRanges) || (self.stage.val() == Stage::BurnSets);
        self.from_ram.next = self.running.q.val() && self.reads_ram.q.val();
        self.offset.next = self.job.q.val().source;

        self.request.next.address = self.job.q.val().target;
        if (self.cycle.q.val() < 4) && !self.from_ram.val() {
            self.request.next.address = self.job.q.val().source;
        }
        if self.cycle.q.val() == 3 {
            if self.from_ram.val() {
                self.moved_byte.d.next = self.pixels.val();
            } else if self.stage.val() == Stage::KeepVcom {
                self.moved_byte.d.next = self.sensed_vcom.val();
            } else {
                self.moved_byte.d.next = self.stored.val();
            }
        }
        // A fuse that is blown stays blown.
        if (self.cycle.q.val() == 6) && (self.job.q.val().target >= 192) {
            self.moved_byte.d.next = self.moved_byte.q.val() | self.stored.val();
        }
        self.request.next.write = self.running.q.val() && (self.cycle.q.val() == 7);
        self.request.next.value = self.moved_byte.q.val();

        self.cycle.d.next = self.cycle.q.val() + 1;
        if !self.running.q.val() {
            self.job.d.next = self.stage_job.val();
            self.cycle.d.next = 0.into();
            self.running.d.next = self.start.val() && self.moves.q.val();
        } else if self.cycle.q.val() == 7 {
            self.job.d.next.source = self.job.q.val().source + 1;
            self.job.d.next.target = self.job.q.val().target + 1;
            self.running.d.next = self.job.q.val().target != self.last_target.q.val();
        }
        // Zeros need no reading, and the bus waits for them after power-on.
        if self.stage.val() == Stage::ClearTable {
            self.cycle.d.next = 7.into();
            self.moved_byte.d.next = 0.into();
        }
        if self.reset.val() {
            self.running.d.next = false;
        }
        self.working.next = self.running.q.val();
    }
}
