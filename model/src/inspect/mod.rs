//! Looks into a chip at any point of its traffic: the registers, the RAM, and where a pixel comes from.
//!
//! ```
//! use comseg_model::inspect::{Inspector, Value};
//! use comseg_model::trace::{Overrides, Trace};
//!
//! let mut trace = Trace::from_text("t", "chip ssd1812\ncmd 81 2A\ndata 0F", Overrides::default())?;
//! let mut chip = Inspector::new(trace.setup());
//! trace.steps().try_for_each(|step| step.map(|step| chip.step(step)))?;
//! assert!(chip.registers().contains(&("contrast", Value::Number(0x2A))));
//! let first = chip.memories()[0].cells[0];
//! assert_eq!((first.value, first.line), (0x0F, Some(3)));
//! # Ok::<(), comseg_model::trace::TraceError>(())
//! ```

mod memory;
mod pixel;

use std::convert::Infallible;
use std::time::Duration;

pub use memory::{Cell, Memory};
pub use pixel::{Pixel, PixelSource, PixelUpdate};

pub use crate::chip::{PhaseDrive, Registers, Value};
pub use crate::ram::{CellKind, Pointer};

use crate::bus::{Action, Dc, Step};
use crate::chip::{Incident, PaperController, Setup};
use crate::decode::{Entry, Listing};
use crate::device::{Device, Model, Player, SETTLE_LIMIT_MS};
use crate::glass::drive::Drive;

const MILLISECOND: Duration = Duration::from_millis(1);
/// E-paper keeps the frames of this many updates for a pixel's waveform. They are most of a copy's size.
const KEPT_UPDATES: u64 = 3;
/// No page blinks more slowly.
const LONGEST_BLINK_MS: u32 = 2000;

/// A model that notes which line writes each cell of its RAM. A copy goes on from the same point.
///
/// What a read is expected to give plays no part, and a wait for a BUSY that cannot fall takes no time.
#[derive(Clone)]
pub struct Inspector {
    setup: Setup,
    listing: Listing,
    line: u64,
    time: Duration,
    update: Option<Update>,
}

/// E-paper's latest update.
#[derive(Clone)]
struct Update {
    line: u64,
    /// The frames before it, and the chip as it was then.
    earlier_frames: u64,
    chip: Box<dyn PaperController>,
}

impl Inspector {
    /// The chip at power-on.
    pub fn new(setup: &Setup) -> Self {
        Inspector { setup: setup.clone(), listing: Listing::new(setup), line: 0, time: Duration::ZERO, update: None }
    }

    /// Its chip, panel and straps.
    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// Plays a step.
    pub fn step(&mut self, step: Step) {
        self.play(step, Listing::skip);
    }

    /// Plays the steps of one line, and hands `emit` the [entries](Listing) that end in it. A run of data ends with its
    /// line.
    pub fn list(&mut self, steps: &[Step], emit: &mut dyn FnMut(Entry)) {
        let mut emit = infallible(emit);
        steps.iter().for_each(|&step| self.play(step, |listing, step| _ = listing.step(step, &mut emit)));
        let Ok(()) = self.listing.end_run(&mut emit);
    }

    /// Hands `emit` the command that still lacks bytes at the end of the traffic.
    pub fn end_list(self, emit: &mut dyn FnMut(Entry)) {
        let Ok(()) = self.listing.finish(&mut infallible(emit));
    }

    #[inline]
    fn play(&mut self, step: Step, take: impl FnOnce(&mut Listing, Step)) {
        let device = &mut self.listing.device;
        if std::mem::replace(&mut self.line, step.line) != step.line {
            device.model.controller_mut().each_ram(&mut |_, ram| {
                let (columns, rows) = ram.size();
                ram.origins().begin_line(step.line, columns * rows);
            });
        }
        self.time = self.time.saturating_add(match step.action {
            Action::Wait(time) => time.saturating_mul(step.repeat),
            Action::WaitBusy => device.drawing_time() + device.model.wait_for_update(),
            _ => Duration::ZERO,
        });
        take(&mut self.listing, step);
        if !matches!(step.action, Action::Write(Dc::Data, _)) {
            self.note_update();
        }
    }

    fn note_update(&mut self) {
        let Model::Paper(chip, paper) = &mut self.listing.device.model else { return };
        if chip.take_incidents().contains(&Incident::UpdateStarted) {
            paper.keep_updates(KEPT_UPDATES - 1);
            self.update = Some(Update { line: self.line, earlier_frames: paper.frame_count(), chip: chip.clone() });
        }
    }

    /// Lets `time` pass.
    pub fn wait(&mut self, time: Duration) {
        self.step(Step::new(self.line, Action::Wait(time)));
    }

    /// Lets every timer end, as they do after a trace's last line.
    pub fn settle(&mut self) {
        for _ in 0..SETTLE_LIMIT_MS {
            if self.is_settled() {
                break;
            }
            self.wait(MILLISECOND);
        }
    }

    /// Whether no timer and no update is running.
    pub fn is_settled(&self) -> bool {
        self.device().model.is_settled()
    }

    /// Whether a settled chip goes on changing its picture by itself: it scrolls, fades or blinks.
    pub fn is_moving(&self) -> bool {
        match &self.device().model {
            Model::Oled(chip, _) => chip.is_showing() && chip.counts_frames(),
            Model::Paper(..) => false,
            Model::Stn(chip, _) => {
                let mut chip = chip.clone();
                (0..LONGEST_BLINK_MS).any(|_| {
                    chip.elapse(1);
                    !chip.is_settled()
                })
            }
        }
    }

    /// The time that the waits so far have taken.
    pub fn time(&self) -> Duration {
        self.time
    }

    /// The chip's registers, after the level of BUSY on a chip that has that pin.
    pub fn registers(&self) -> Registers {
        let device = self.device();
        let has_busy = device.model.paper_chip().is_some() || !self.setup.chip().drawing_opcodes().is_empty();
        let is_busy = device.model.is_busy() || !device.drawing_time().is_zero();
        has_busy.then_some(("busy", is_busy.into())).into_iter().chain(device.controller().registers()).collect()
    }

    /// Each of its RAMs.
    pub fn memories(&self) -> Vec<Memory> {
        memory::memories(self.device().model.clone().controller_mut())
    }

    /// What the glass gets now: the next modulation cycle, or the ink as it stands.
    pub fn drive(&self) -> Drive {
        drive_of(&self.setup, self.device().clone())
    }

    /// The phases of the waveform that an e-paper chip has loaded; none on other glass.
    pub fn waveform(&self) -> impl Iterator<Item = PhaseDrive> + '_ {
        self.device().model.paper_chip().into_iter().flat_map(PaperController::waveform)
    }

    /// The seconds for which e-paper has been playing that waveform, if it is playing.
    pub fn waveform_seconds(&self) -> Option<f32> {
        self.device().model.paper()?.update_seconds()
    }

    fn device(&self) -> &Device {
        &self.listing.device
    }
}

fn infallible(emit: &mut dyn FnMut(Entry)) -> impl FnMut(Entry) -> Result<(), Infallible> {
    |entry| {
        emit(entry);
        Ok(())
    }
}

fn drive_of(setup: &Setup, mut device: Device) -> Drive {
    Player::new(setup.chip(), &mut device).cycle().expect("a model always ends its cycle")
}
