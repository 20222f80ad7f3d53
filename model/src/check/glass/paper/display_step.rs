//! The rules about what a display step makes of the second RAM: the old image, or the red plane.

use std::collections::HashMap;

use crate::check::{Checker, Finding, Rule};
use crate::chip::{DisplayStep, PhaseDrive};
use crate::device::SETTLE_LIMIT_MS;
use crate::glass::paper::{Ink, Pigments, RED_LIMIT_VOLTS};
use crate::scan::paper::{Geometry, InkKind, Rows};

/// A longer waveform is followed only so far, as a wait for BUSY is.
pub(super) const LONGEST_SECONDS: f32 = SETTLE_LIMIT_MS as f32 / 1000.0;

/// The bits of a pixel's choice: that of the new picture, and that of the second RAM.
const WHITE: u8 = 1;
const SECOND: u8 = 2;

/// The choice of each pixel of the glass, row by row; `None` for one that is not driven.
type Choices = Vec<Option<u8>>;

fn choices(rows: &Rows, glass: Geometry) -> Choices {
    let mut choices = vec![None; glass.width * glass.height];
    for (gate, sources) in rows.iter().filter(|&(gate, _)| gate < glass.height) {
        for (pixel, &choice) in
            choices[gate * glass.width..][..glass.width].iter_mut().zip(&sources[glass.first_source..])
        {
            *pixel = (choice != Rows::UNAVAILABLE).then_some(choice);
        }
    }
    choices
}

fn is_light(pixel: Pigments) -> bool {
    pixel.shares().0 >= Pigments::WHOLE / 2
}

/// Works out on which side of mid-gray a waveform leaves black and white ink.
struct Outcomes<'a> {
    phases: &'a [PhaseDrive],
    known: HashMap<(Pigments, u8), bool>,
}

impl Outcomes<'_> {
    fn ends_light(&mut self, start: Pigments, choice: u8) -> bool {
        let drive = |pixel: Pigments, phase: &PhaseDrive| {
            pixel.after(InkKind::BlackWhite, phase.volts[usize::from(choice)], phase.seconds)
        };
        *self.known.entry((start, choice)).or_insert_with(|| is_light(self.phases.iter().fold(start, drive)))
    }

    /// Whether the pixel ends wrong, and would have ended right if the old image had held what it showed.
    #[inline]
    fn is_harmed(&mut self, start: Pigments, choice: u8) -> bool {
        let true_choice = choice & WHITE | if is_light(start) { SECOND } else { 0 };
        choice != true_choice && self.ends_wrong(start, choice, true_choice)
    }

    #[cold]
    fn ends_wrong(&mut self, start: Pigments, choice: u8, true_choice: u8) -> bool {
        let wants_light = choice & WHITE != 0;
        self.ends_light(start, choice) != wants_light
            && self.ends_light(start, true_choice) == wants_light
            // A waveform that ends alike from any ink needs no old image. Its second bit chooses a gray.
            && self.ends_light(Pigments::WHITE, choice) != self.ends_light(Pigments::BLACK, choice)
    }
}

impl Checker {
    /// Checks the display step that has begun. `steps` has that of the chip, and then that of each variant.
    pub(super) fn check_display_step(&mut self, line: u64, steps: &[DisplayStep]) {
        let (Some(chip), Some(paper)) = (self.device.model.paper_chip(), self.device.model.paper()) else { return };
        let (glass, step, mut seconds) = (paper.geometry(), &steps[0], 0.0);
        let is_followed = |phase: &PhaseDrive| {
            seconds += phase.seconds;
            seconds - phase.seconds < LONGEST_SECONDS
        };
        let phases: Vec<_> = chip.waveform().take_while(is_followed).collect();
        let choices: Vec<_> = steps.iter().map(|step| choices(&step.rows, glass)).collect();
        self.updates.latest.seconds = Some(seconds);
        self.note_driven(line, &step.rows, &choices[0]);
        if self.updates.latest.has_failed {
            return;
        }
        self.updates.is_ink_spoiled &= step.is_partial;
        match glass.ink {
            InkKind::BlackWhite if step.is_partial && !step.bypasses_second_ram && !self.updates.is_ink_spoiled => {
                self.updates.latest.mistake = self.stale_old_image(line, &choices, &phases);
            }
            InkKind::BlackWhite => {}
            InkKind::BlackWhiteRed => self.check_red(line, step, &choices, &phases),
        }
    }

    /// Describes the pixels of the glass at whose places, counted along the rows, `is_among` holds.
    pub(super) fn describe_places(&self, mut is_among: impl FnMut(usize) -> bool) -> Option<String> {
        let Geometry { width, height, .. } = self.setup.paper_geometry()?;
        // As a rule there is none, and a plain loop finds that out more quickly.
        (0..width * height)
            .any(&mut is_among)
            .then(|| self.describe_pixels((width, height), |x, y| is_among(y * width + x)))?
    }

    fn stale_old_image(&self, line: u64, choices: &[Choices], phases: &[PhaseDrive]) -> Option<Finding> {
        let mut outcomes = Outcomes { phases, known: HashMap::new() };
        let harmed = |(ink, choices): (&Ink, &Choices)| {
            let (pixels, _) = ink.pigments();
            self.describe_places(|place| choices[place].is_some_and(|choice| outcomes.is_harmed(pixels[place], choice)))
        };
        // An old image that does harm with only some power-on content is RAM that was never written.
        let harmed: Vec<_> = self.updates.latest.inks.iter().zip(choices).map(harmed).collect::<Option<_>>()?;
        let message =
            format!("{} end wrong in a partial update, since RAM 26h differs from the glass", harmed.first()?);
        Some(Finding::new(Rule::StaleOldImage, line, message))
    }

    fn check_red(&mut self, line: u64, step: &DisplayStep, choices: &[Choices], phases: &[PhaseDrive]) {
        let is_red = |choices: &Choices, place: usize| choices[place].is_some_and(|choice| choice & SECOND != 0);
        let red_count = |place| choices.iter().filter(|choices| is_red(choices, place)).count();
        let unwritten = self.describe_places(|place| (1..choices.len()).contains(&red_count(place)));
        self.updates.latest.unwritten_red =
            unwritten.map(|pixels| format!("{pixels} take their red from RAM 26h that was never written"));

        let mut red_volts = phases.iter().flat_map(|phase| &phase.volts[usize::from(SECOND)..]);
        if step.is_partial || !step.is_uploaded || red_volts.any(|&volts| 0.0 < volts && volts < RED_LIMIT_VOLTS) {
            return;
        }
        self.updates.latest.mistake = self.describe_places(|place| red_count(place) == choices.len()).map(|pixels| {
            let message = format!(
                "{pixels} are red in RAM 26h, but LUT2 and LUT3 of the uploaded waveform never drive between 0 and \
                 +{RED_LIMIT_VOLTS} V"
            );
            let fix = "use the OTP's waveform, with F7h in 22h, or upload one for three-colour glass".into();
            Finding { effect: "nothing turns red".into(), fix, ..Finding::new(Rule::WrongPanel, line, message) }
        });
    }
}
