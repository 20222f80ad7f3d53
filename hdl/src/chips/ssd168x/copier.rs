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
    sets_end: Constant<Bits<13>>,
    ranges_end: Constant<Bits<13>>,
    ranges_in_ram: Constant<Bits<13>>,
    /// The stage's first byte, and the address after its last target; 0 for a stage that moves none.
    stage_job: Signal<Local, Job>,
    target_end: Signal<Local, Bits<13>>,
    vcom_slot: Signal<Local, Bits<13>>,
    next_target: Signal<Local, Bits<13>>,
}

impl Copier {
    pub fn new(sets: usize) -> Self {
        with_defaults!(Copier {
            sets_end: Constant::new((336 + sets * SET_BYTES).to_bits()),
            ranges_end: Constant::new((224 + sets * 3).to_bits()),
            ranges_in_ram: Constant::new((ALL_SETS * SET_BYTES).to_bits()),
        })
    }
}

impl Logic for Copier {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, job, running, cycle, moved_byte);
        self.vcom_slot.next = bits::<13>(216) | bit_cast::<13, 1>(self.spare_vcom.val().into());
        self.stage_job.next.source = 0.into();
        self.stage_job.next.target = 0.into();
        self.target_end.next = 0.into();
        match self.stage.val() {
            Stage::ClearTable => self.target_end.next = 153.into(),
            Stage::RestoreRegisters => {
                self.stage_job.next.source = 192.into();
                self.stage_job.next.target = 160.into();
                self.target_end.next = 184.into();
            }
            Stage::RestoreVcom => {
                self.stage_job.next.source = self.vcom_slot.val();
                self.stage_job.next.target = 158.into();
                self.target_end.next = 159.into();
            }
            Stage::KeepVcom => {
                self.stage_job.next.target = 158.into();
                self.target_end.next = 159.into();
            }
            Stage::Load => {
                self.stage_job.next.source = self.found_set.val();
                self.target_end.next = 159.into();
            }
            Stage::BurnSelection => {
                self.stage_job.next.source = 160.into();
                self.stage_job.next.target = 192.into();
                self.target_end.next = 212.into();
            }
            Stage::BurnCode => {
                self.stage_job.next.source = 180.into();
                self.stage_job.next.target = 212.into();
                self.target_end.next = 216.into();
            }
            Stage::BurnVcom => {
                self.stage_job.next.source = 158.into();
                self.stage_job.next.target = self.vcom_slot.val();
                self.target_end.next = self.vcom_slot.val() + 1;
            }
            Stage::BurnRanges => {
                self.stage_job.next.source = self.ranges_in_ram.val();
                self.stage_job.next.target = 224.into();
                self.target_end.next = self.ranges_end.val();
            }
            Stage::BurnSets => {
                self.stage_job.next.target = 336.into();
                self.target_end.next = self.sets_end.val();
            }
            _ => {}
        }
        self.from_ram.next =
            self.running.q.val() && ((self.stage.val() == Stage::BurnRanges) || (self.stage.val() == Stage::BurnSets));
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

        self.next_target.next = self.job.q.val().target + 1;
        self.cycle.d.next = self.cycle.q.val() + 1;
        if !self.running.q.val() {
            self.job.d.next = self.stage_job.val();
            self.cycle.d.next = 0.into();
            self.running.d.next = self.start.val() && (self.target_end.val() != 0);
        } else if self.cycle.q.val() == 7 {
            self.job.d.next.source = self.job.q.val().source + 1;
            self.job.d.next.target = self.next_target.val();
            self.running.d.next = self.next_target.val() != self.target_end.val();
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
