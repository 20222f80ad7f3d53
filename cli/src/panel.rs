//! `--panel`: a bundled module or a panel file.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use comseg_files::choose_panel;
use comseg_model::{Chip, PanelChoice, Setup};

use crate::console;
use crate::failure::Outcome;

#[derive(clap::Args)]
pub struct PanelOption {
    /// The module: a name that `comseg list` gives, or a panel file. Pictures are then as a viewer sees them [default: the
    /// `panel` line, where there is a trace]
    #[arg(long, value_name = "NAME|FILE.toml")]
    panel: Option<PathBuf>,
    #[arg(skip)]
    read: OnceLock<Option<PanelChoice>>,
}

impl PanelOption {
    pub fn is_given(&self) -> bool {
        self.panel.is_some()
    }

    /// The file that no output may replace, for [`keep_apart`](crate::outputs::keep_apart).
    pub fn input(&self) -> (&'static str, Option<&Path>) {
        ("--panel", self.panel.as_deref().filter(|path| path.exists() && !path.is_dir()))
    }

    /// It is read once, since it may be a pipe.
    pub fn choice(&self) -> Outcome<Option<PanelChoice>> {
        if let Some(choice) = self.read.get() {
            return Ok(choice.clone());
        }
        let choice = self.panel.as_deref().map(choose_panel).transpose()?;
        Ok(self.read.get_or_init(|| choice).clone())
    }

    /// `chip` behind this panel.
    pub fn setup(&self, chip: &'static Chip) -> Outcome<Setup> {
        let mut setup = Setup::new(chip);
        if let Some(choice) = self.choice()? {
            setup.set_panel(&choice.open(chip)?)?;
            self.note_version(&setup);
        }
        Ok(setup)
    }

    /// Says how to upgrade the panel file of `setup`, if its version gives a key another meaning.
    pub fn note_version(&self, setup: &Setup) {
        if let Some((path, panel)) = self.panel.as_deref().zip(setup.panel().filter(|panel| panel.inverts_drive())) {
            console::note(format!(
                "note: {} has version 1, in which `normally` has the opposite meaning on the {}; to upgrade it, write \
                 `version = 2` and `normally = \"{}\"`",
                path.display(),
                setup.chip().name,
                if panel.is_normally_black() { "white" } else { "black" }
            ));
        }
    }
}
