//! What `run` and `board` do with a picture alike.

use std::path::{Path, PathBuf};

use comseg_files::read_png;
use comseg_model::{Fault, Picture, PlayError, Setup};
use comseg_testbench::Agreement;

use crate::console;
use crate::failure::{Failure, Outcome};

/// Whether `--out` asks for an animation. A name that promises another format is refused.
pub fn is_gif(out: Option<&Path>) -> Outcome<bool> {
    match out.and_then(Path::extension).unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
        format @ ("jpg" | "jpeg" | "bmp" | "svg" | "webp") => {
            Err(Failure::BadInput(format!("--out writes PNG or GIF, not {format}")))
        }
        format => Ok(format == "gif"),
    }
}

#[derive(clap::Args)]
pub struct Expectation {
    /// Compare the ideal picture with this one
    #[arg(long, value_name = "PIC.png")]
    pub expect: Option<PathBuf>,
    /// How far a channel may be from the expected one, of 255
    #[arg(long, value_name = "N", default_value_t = 0)]
    tolerance: u8,
}

impl Expectation {
    pub fn read(&self) -> Outcome<Option<Picture>> {
        Ok(self.expect.as_deref().map(read_png).transpose()?)
    }

    /// Holds the picture of a core that has agreed with its model against what [`Expectation::read`] gave.
    pub fn of_core(
        &self,
        agreement: Agreement,
        setup: &Setup,
        expected: Option<&Picture>,
    ) -> Result<Agreement, PlayError> {
        let picture = || agreement.picture.clone().unwrap_or_else(|| setup.picture(&agreement.drive));
        match expected.and_then(|expected| self.complaint(&picture(), expected)) {
            Some(complaint) => Err(PlayError::Target { line: None, fault: Fault::Mismatch(complaint) }),
            None => Ok(agreement),
        }
    }

    fn complaint(&self, picture: &Picture, expected: &Picture) -> Option<String> {
        let difference = picture.difference(expected, self.tolerance)?;
        Some(format!("the picture is not {}: {difference}", self.expect.as_deref()?.display()))
    }

    /// Holds `picture` against what [`Expectation::read`] gave.
    pub fn judge(&self, picture: &Picture, expected: Option<Picture>) -> Outcome {
        let Some((expected, path)) = expected.zip(self.expect.as_deref()) else { return Ok(()) };
        match self.complaint(picture, &expected) {
            Some(complaint) => Err(Failure::Mismatch(complaint)),
            None => {
                console::note(format!("the picture matches {}", path.display()));
                Ok(())
            }
        }
    }
}
