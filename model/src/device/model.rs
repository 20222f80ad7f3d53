//! A chip's model together with its glass. This is where a device tells the kinds of glass apart.

use std::time::Duration;

use super::SETTLE_LIMIT_MS;
use crate::chip::{
    Controller, DisplayStatus, GlassSpec, GraphicsEngine, OledController, PaperController, Setup, StnController, Taken,
    Timebase,
};
use crate::glass::oled::Glow;
use crate::glass::paper::Paper;
use crate::scan::Frame;

// With this layout every arm has its controller at one offset, so `data` compiles to one call without a branch.
#[derive(Clone)]
#[repr(usize)]
pub(crate) enum Model {
    Stn(Box<dyn StnController>, Timebase),
    Paper(Box<dyn PaperController>, Box<Paper>),
    Oled(Box<dyn OledController>, Box<Glow>),
}

impl Model {
    pub fn new(setup: &Setup) -> Self {
        match &setup.chip().glass {
            GlassSpec::Stn(spec) => Model::Stn((spec.power_on)(setup), Timebase::new(setup.chip())),
            GlassSpec::Paper(spec) => {
                let paper = Paper::new(setup.paper_geometry().unwrap_or(spec.geometry));
                Model::Paper((spec.power_on)(setup), Box::new(paper))
            }
            GlassSpec::Oled(spec) => Model::Oled((spec.power_on)(setup), Box::new(Glow::new(setup.chip()))),
        }
    }

    pub fn controller(&self) -> &dyn Controller {
        match self {
            Model::Stn(chip, _) => &**chip,
            Model::Paper(chip, _) => &**chip,
            Model::Oled(chip, _) => &**chip,
        }
    }

    #[inline]
    pub fn controller_mut(&mut self) -> &mut dyn Controller {
        match self {
            Model::Stn(chip, _) => &mut **chip,
            Model::Paper(chip, _) => &mut **chip,
            Model::Oled(chip, _) => &mut **chip,
        }
    }

    #[inline]
    pub fn data(&mut self, byte: u8) -> Taken {
        self.controller_mut().data(byte)
    }

    pub fn reset(&mut self) {
        self.controller_mut().reset();
        if let Model::Paper(_, paper) = self {
            paper.rest();
        }
    }

    pub fn wait(&mut self, time: Duration) {
        match self {
            Model::Stn(chip, timebase) => chip.elapse(timebase.advance(time)),
            Model::Paper(chip, paper) => chip.elapse(time, &mut **paper),
            Model::Oled(chip, glow) => {
                let Ok(()) = glow.pass(&mut **chip, time);
            }
        }
    }

    /// Lets an e-paper update run to its end, and returns how long that takes. It gives up where a player does, and at
    /// once in deep sleep.
    pub fn wait_for_update(&mut self) -> Duration {
        let Model::Paper(chip, paper) = self else { return Duration::ZERO };
        let mut waited = 0;
        while waited < SETTLE_LIMIT_MS && !chip.is_settled() {
            chip.elapse(Duration::from_millis(1), &mut **paper);
            waited += 1;
        }
        Duration::from_millis(waited.into())
    }

    /// Brings an e-paper update to its end, without the frames that it still has to play.
    pub fn end_update(&mut self) {
        if let Model::Paper(chip, paper) = self {
            chip.skip_frames();
            paper.rest();
        }
        self.wait_for_update();
    }

    /// The next whole frame of a glass of `segs` SEGs that is scanned all the time.
    pub fn scan(&mut self, segs: usize) -> Option<Frame> {
        match self {
            Model::Stn(chip, _) => chip.scan(),
            Model::Paper(..) => None,
            Model::Oled(chip, _) => chip.is_showing().then(|| {
                chip.finish_frame();
                let first = chip.scan_row();
                [first].iter().chain(&chip.finish_frame()).map(|row| row.line(segs)).collect()
            }),
        }
    }

    pub fn is_settled(&self) -> bool {
        match self {
            Model::Stn(chip, _) => chip.is_settled(),
            Model::Paper(chip, _) => chip.is_settled(),
            // A scroll or a fade is pictured as it stands.
            Model::Oled(..) => true,
        }
    }

    /// Whether BUSY is high for another reason than a graphics engine.
    pub fn is_busy(&self) -> bool {
        self.paper_chip().is_some_and(PaperController::is_busy)
    }

    pub fn is_in_deep_sleep(&self) -> bool {
        self.paper_chip().is_some_and(PaperController::is_in_deep_sleep)
    }

    pub fn engine(&mut self) -> Option<&mut dyn GraphicsEngine> {
        if let Model::Stn(chip, _) = self { chip.engine() } else { None }
    }

    pub fn stn_chip(&self) -> Option<&dyn StnController> {
        if let Model::Stn(chip, _) = self { Some(&**chip) } else { None }
    }

    /// The chip of a glass that is scanned all the time.
    pub fn display_status(&self) -> Option<&dyn DisplayStatus> {
        match self {
            Model::Stn(chip, _) => Some(&**chip),
            Model::Paper(..) => None,
            Model::Oled(chip, _) => Some(&**chip),
        }
    }

    pub fn paper_chip(&self) -> Option<&dyn PaperController> {
        if let Model::Paper(chip, _) = self { Some(&**chip) } else { None }
    }

    pub fn paper(&self) -> Option<&Paper> {
        if let Model::Paper(_, paper) = self { Some(paper) } else { None }
    }
}
