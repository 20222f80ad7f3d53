//! Gives an OLED core a tick for each row that begins within a wait, and tells it of the frames that are left out.

mod own_time;
mod scanner;

use std::time::Duration;

use comseg_model::kit::OledController;
use comseg_model::oled::{Glow, RowScanner};
use comseg_model::{Chip, Device, Fault, Frame, Target};

use super::Mode;
use super::glass::{Glass, check_pace, require_blank, stop_ticks};
use crate::compare::{self, same};
use crate::error::EngineError;
use crate::pins::Pin;
use crate::rig::Rig;
use own_time::OwnTime;
use scanner::CoreScanner;

pub(super) struct OledGlass {
    chip: &'static Chip,
    mode: Mode,
    /// Without it, the panel port has no segments while the core keeps its own time.
    uses_panel_port: bool,
    dispoff_n: Pin,
    glow: Glow,
    own_time: OwnTime,
    /// The frames that have begun, of those that were compared.
    frames: u64,
}

impl OledGlass {
    pub fn new(rig: &Rig, chip: &'static Chip, mode: Mode, uses_panel_port: bool) -> Result<Self, EngineError> {
        let dispoff_n = rig.try_pin("panel_dispoff_n")?;
        Ok(OledGlass {
            chip,
            mode,
            uses_panel_port,
            dispoff_n,
            glow: Glow::new(chip),
            own_time: OwnTime::default(),
            frames: 0,
        })
    }

    /// Whether the scan runs. If it does not, the panel must be blanked.
    fn is_scanning(&self, rig: &mut Rig) -> Result<bool, Fault> {
        let is_scanning = rig.checked_level(rig.bench.scanning)?;
        if is_scanning { Ok(true) } else { require_blank(rig, self.dispoff_n).map(|()| false) }
    }
}

fn chip_of(model: &mut Device) -> Result<&mut dyn OledController, Fault> {
    model.oled_chip().ok_or_else(|| Fault::Broken("the model drives no OLED".into()))
}

impl Glass for OledGlass {
    fn scans_continuously(&self) -> bool {
        true
    }

    fn finish_work(&mut self, _: &mut Rig) {}

    fn after_reset(&mut self, _: &mut Rig) {}

    fn wait(&mut self, rig: &mut Rig, began: Duration, time: Duration) -> Result<(), Fault> {
        stop_ticks(rig);
        self.is_scanning(rig)?;
        self.glow.pass(&mut CoreScanner::from(rig, self.chip, began)?, time)?;
        rig.skip_to(began.saturating_add(time));
        rig.check()
    }

    /// The port is low while a scroll or a fade counts frames.
    fn may_run_freely(&self, rig: &mut Rig) -> bool {
        rig.is_high(rig.bench.settled)
    }

    /// A scroll or a fade is no timer that a picture waits for.
    fn is_settled(&self, rig: &mut Rig) -> Result<bool, Fault> {
        rig.check().map(|()| true)
    }

    fn stop_scan(&mut self, rig: &mut Rig) -> Result<(), Fault> {
        stop_ticks(rig);
        rig.check()
    }

    fn scan_frame(&mut self, rig: &mut Rig) -> Result<Option<Frame>, Fault> {
        if !self.is_scanning(rig)? {
            return Ok(None);
        }
        let mut scanner = CoreScanner::new(rig, self.chip)?;
        scanner.finish_frame()?;
        let rows = [vec![scanner.next_row()?], scanner.finish_frame()?].concat();
        check_pace(rig)?;
        if (0..rows.len()).any(|place| rows[place].is_first != (place == 0)) {
            return Err(Fault::Mismatch("FLM is not high in just the first row of a frame".into()));
        }
        Ok(Some(rows.iter().map(|row| row.line(self.chip.panel.segs)).collect()))
    }

    fn glow(&mut self) -> Option<&mut Glow> {
        Some(&mut self.glow)
    }

    fn before_wait(&mut self, rig: &mut Rig, model: &mut Device) -> Result<(), Fault> {
        stop_ticks(rig);
        let model = chip_of(model)?;
        match self.mode {
            Mode::Lockstep => Ok(()),
            // The core has scanned any number of rows beside the bus, so the two meet at the end of a frame.
            Mode::FreeRunning(_) => {
                model.finish_frame();
                CoreScanner::new(rig, self.chip)?.finish_frame().map(drop)
            }
            Mode::OwnTime => {
                let rows = self.own_time.measure(rig, self.chip, model.has_outside_clock())?;
                let expected = Vec::from_iter(rows.iter().map(|_| OledController::scan_row(model)));
                if !self.uses_panel_port {
                    return Ok(());
                }
                compare::oled::rows(&mut self.frames, self.chip.panel.segs, &expected, &rows)
            }
        }
    }

    fn compare_step(&mut self, rig: &mut Rig, model: &mut Device) -> Result<u64, Fault> {
        let (before, expected) = (self.frames, model.glow().map_or(&[][..], |glow| glow.latest_rows()));
        compare::oled::rows(&mut self.frames, self.chip.panel.segs, expected, self.glow.latest_rows())?;
        let (Ok(model), core) = (chip_of(model)?.status(), CoreScanner::new(rig, self.chip)?.status()?);
        same("whether the scan runs", model.is_scanning, core.is_scanning)?;
        same("whether a frame is under way", model.is_in_frame, core.is_in_frame)?;
        same("whether a scroll or a fade runs", model.counts_frames, core.counts_frames)?;
        Ok(self.frames - before)
    }
}
