//! A virtual display and files: its panel and OTP, its pictures, and the picture that it should show.

use std::path::{Path, PathBuf};

use comseg_model::glass::Conditions;
use comseg_model::trace::{Overrides, Trace, TraceError};
use comseg_model::{Chip, Device, Drive, Fault, Picture, Player, Setup, Step, VirtualDisplay};

use crate::{Animation, FileError, Output, choose_panel, compare_picture, read_otp, read_png, write_png};

/// How a virtual display is wired, in the words of the command line.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DisplayOptions {
    /// A bundled module, or a panel file.
    pub panel: Option<PathBuf>,
    /// The bus's name. Without one, a chip is on its first, or on I2C if that is its first traffic.
    pub bus: Option<String>,
    /// Straps and their levels.
    pub straps: Vec<(String, bool)>,
    /// An OTP image.
    pub otp: Option<PathBuf>,
}

impl DisplayOptions {
    /// The chip of that name at power-on.
    pub fn open(&self, chip: &str) -> Result<VirtualDisplay, Box<dyn std::error::Error + Send + Sync>> {
        let mut setup = Setup::new(Chip::named(chip)?);
        if let Some(panel) = &self.panel {
            setup.set_panel(&choose_panel(panel)?.open(setup.chip())?)?;
        }
        self.bus.iter().try_for_each(|bus| setup.set_bus(bus))?;
        self.straps.iter().try_for_each(|(name, level)| setup.set_strap(name, *level))?;
        self.otp.iter().try_for_each(|path| read_otp(path, &mut setup))?;
        Ok(VirtualDisplay::open(&setup)?)
    }
}

/// A strap and its level, as the command line gives them: `SA0=1`.
#[doc(hidden)]
pub fn parse_strap(text: &str) -> Result<(String, bool), &'static str> {
    match text.split_once('=').map(|(name, level)| (name.trim(), level.trim())) {
        Some((name, level @ ("0" | "1"))) if !name.is_empty() => Ok((name.into(), level == "1")),
        _ => Err("write NAME=0 or NAME=1, such as SA0=1"),
    }
}

/// How a picture is drawn. The default is the ideal picture, with one image pixel for a pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Look {
    is_glass: bool,
    scale: usize,
}

impl Default for Look {
    fn default() -> Self {
        Look { is_glass: false, scale: 1 }
    }
}

impl Look {
    /// `view` is `ideal` or `glass`, and a pixel has `scale` x `scale` image pixels, from 1 to 64.
    pub fn new(view: &str, scale: usize) -> Result<Self, String> {
        if !(1..=64).contains(&scale) {
            return Err(format!("the scale is from 1 to 64, not {scale}"));
        }
        match view {
            "ideal" | "glass" => Ok(Look { is_glass: view == "glass", scale }),
            _ => Err(format!("the view is `ideal` or `glass`, not `{}`", view.escape_debug())),
        }
    }

    /// The picture of `drive`, and how much of the scale is still to be applied to it.
    pub fn draw(self, setup: &Setup, drive: &Drive, conditions: Conditions) -> (Picture, usize) {
        if self.is_glass {
            (setup.appearance(drive, conditions, self.scale), 1)
        } else {
            (setup.picture(drive), self.scale)
        }
    }

    /// Writes a GIF of what the model of `setup` shows through `steps`.
    pub fn film(
        self,
        output: &mut Output,
        setup: &Setup,
        steps: impl IntoIterator<Item = Result<Step, TraceError>>,
        conditions: Conditions,
    ) -> Result<(), FileError> {
        let path = output.path().to_owned();
        let mut animation = Animation::new(output);
        let last = Player::new(setup.chip(), &mut Device::new(setup)).film(steps, &mut |drive, time| {
            let (picture, scale) = self.draw(setup, drive, conditions);
            animation.push(picture, scale, time).map_err(|error| Fault::Broken(error.cause))
        });
        let last = last.map_err(|error| FileError::new(&path, error))?;
        let (picture, scale) = self.draw(setup, &last.with_flicker(), conditions);
        animation.finish(picture, scale)
    }
}

/// The pictures of a [`VirtualDisplay`] as files.
///
/// ```
/// use comseg_files::{DisplayFiles, Look};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("blank.png");
/// let display = comseg_model::VirtualDisplay::new("ssd1306")?;
/// display.save(&path, Look::default())?;
/// display.assert_picture(&path, 0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait DisplayFiles {
    /// Writes the picture as a `.png`, or the picture as it has changed as a `.gif`, which needs the trace.
    fn save(&self, path: impl AsRef<Path>, look: Look) -> Result<(), FileError>;

    /// Holds the ideal picture against a PNG, with a `tolerance` of 255 for each channel. If they differ, it says how, and
    /// leaves an image of the difference beside that file: `NAME.diff.png`.
    fn compare(&self, expected: impl AsRef<Path>, tolerance: u8) -> Result<Option<String>, FileError>;

    /// The same for a test.
    ///
    /// # Panics
    /// If the pictures differ, or the file cannot be read.
    #[track_caller]
    fn assert_picture(&self, expected: impl AsRef<Path>, tolerance: u8) {
        if let Some(complaint) = self.compare(expected, tolerance).unwrap_or_else(|error| Some(error.to_string())) {
            panic!("{complaint}");
        }
    }
}

impl DisplayFiles for VirtualDisplay {
    fn save(&self, path: impl AsRef<Path>, look: Look) -> Result<(), FileError> {
        let path = path.as_ref();
        let format = path.extension().unwrap_or_default().to_ascii_lowercase();
        if format != "png" && format != "gif" {
            return Err(FileError::new(path, "a picture's name ends in .png or .gif"));
        }
        let (mut output, setup) = (Output::create(path)?, self.setup());
        if format == "png" {
            let (picture, scale) = look.draw(&setup, &self.drive(), Conditions::default());
            write_png(&mut output, &picture, scale)?;
            return output.commit();
        }

        let text =
            self.kept_trace().ok_or_else(|| FileError::new(path, "a GIF needs the trace, which has been dropped"))?;
        let mut trace =
            Trace::from_text("the trace", text, Overrides::default()).map_err(|error| FileError::new(path, error))?;
        look.film(&mut output, &setup, trace.steps(), Conditions::default())?;
        output.commit()
    }

    fn compare(&self, expected: impl AsRef<Path>, tolerance: u8) -> Result<Option<String>, FileError> {
        let path = expected.as_ref();
        let complaint = compare_picture(&self.picture(), &read_png(path)?, tolerance, &path.with_extension("diff.png"));
        Ok(complaint.map(|complaint| format!("the picture is not {}: {complaint}", path.display())))
    }
}
