//! `comseg run`.

use std::io::Write;
use std::path::PathBuf;
use std::time::Duration;

use comseg_files::{Animation, Output, plot, write_otp, write_png};
use comseg_model::glass::{self, Blank, Supply};
use comseg_model::trace::{self, Trace};
use comseg_model::{Drive, Fault, GlassKind, PanelWiring, Picture, Player, Setup};
use comseg_testbench::{Backend, Variant};

use crate::ambient::Ambient;
use crate::console;
use crate::failure::{Failure, Outcome};
use crate::input::stop_after;
use crate::options::{WaveformSets, Wiring, keep_apart, one_of, prepare, require_otp, with_otp};
use crate::picture::{Expectation, is_gif};
use crate::state::{Kept, StateFile};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum View {
    /// The part of its time that each pixel is on; the voltages play no part
    Ideal,
    /// As a panel would look, from the voltages; on an OLED, what flickers is gray
    Glass,
}

#[derive(clap::Args)]
pub struct Run {
    /// The trace, capture or source code, or - for the standard input
    file: PathBuf,
    #[command(flatten)]
    wiring: Wiring,
    /// Play as if the trace ended after this line
    #[arg(long, value_name = "LINE")]
    until: Option<u64>,
    /// What plays the chip
    #[arg(long, default_value = "model", ignore_case = true, value_parser = one_of(Backend::all(), Backend::name, Backend::description))]
    engine: Backend,
    /// Write the picture here; a .gif shows it changing through the trace [default: show it in the terminal]
    #[arg(long, value_name = "PIC.png|FILE.gif")]
    out: Option<PathBuf>,
    /// How the picture is drawn
    #[arg(long, default_value = "ideal", ignore_case = true)]
    view: View,
    /// On an OLED, average the picture over the last TIME that the trace waits, such as 100ms, to see grays that are made
    /// of several frames
    #[arg(long, value_name = "TIME", value_parser = stretch)]
    average: Option<Duration>,
    /// N x N image pixels for a pixel
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..=64))]
    scale: u8,
    #[command(flatten)]
    expectation: Expectation,
    /// Write the waveforms of the bus and panel pins
    #[arg(long, value_name = "FILE")]
    vcd: Option<PathBuf>,
    /// Draw the COM, SEG and difference waveforms of one pixel
    #[arg(long, value_name = "FILE.svg", requires = "pixel")]
    plot: Option<PathBuf>,
    /// The pixel for --plot
    #[arg(long, value_name = "X,Y", requires = "plot", value_parser = coordinates)]
    pixel: Option<(usize, usize)>,
    /// Keep the OTP in this file between runs; a file that does not exist yet is the OTP as it is shipped
    #[arg(long, value_name = "FILE")]
    otp: Option<PathBuf>,
    #[command(flatten)]
    sets: WaveformSets,
    #[command(flatten)]
    state: StateFile,
    #[command(flatten)]
    ambient: Ambient,
}

fn coordinates(text: &str) -> Result<(usize, usize), &'static str> {
    let pair = text.split_once(',').and_then(|(x, y)| x.trim().parse().ok().zip(y.trim().parse().ok()));
    pair.ok_or("give two whole numbers, such as 10,4")
}

fn stretch(text: &str) -> Result<Duration, &'static str> {
    let time = trace::duration(text).filter(|time| !time.is_zero() && *time <= Duration::from_secs(10));
    time.ok_or("give a time of up to 10 s with its unit, such as 100ms")
}

impl Run {
    pub fn execute(self) -> Outcome {
        let outputs = [("--out", &self.out), ("--vcd", &self.vcd), ("--plot", &self.plot), ("--otp", &self.otp)];
        let inputs = [
            ("the trace", Some(self.file.as_path())),
            ("--expect", self.expectation.expect.as_deref()),
            self.wiring.panel.input(),
        ];
        let outputs = outputs.map(|(option, path)| (option, path.as_deref()));
        keep_apart(&inputs, &[&outputs[..], &[("--state", self.state.path())]].concat())?;
        let mut trace = self.wiring.open(&self.file)?;
        stop_after(&mut trace, self.until);
        let setup = self.setup(&trace)?;
        let kept = self.state.open(&setup)?;
        let (expected, is_gif) = (self.expectation.read()?, is_gif(self.out.as_deref())?);
        if is_gif && self.average.is_some() {
            return Err(Failure::BadInput("--average makes one picture; a GIF shows grays without it".into()));
        }
        let create = |path: &Option<PathBuf>| path.as_deref().map(Output::create).transpose();
        let (mut picture, mut waves, mut figure) = (create(&self.out)?, create(&self.vcd)?, create(&self.plot)?);

        let mut animation = picture.as_mut().filter(|_| is_gif).map(Animation::new);
        let drive = self.play(&mut trace, &setup, kept.as_ref(), waves.as_mut(), animation.as_mut())?;

        let (image, scale) =
            self.draw(&setup, &if is_gif { drive.with_flicker() } else { drive.clone() }, self.scale.into());
        if animation.map(|animation| animation.finish(image.clone(), scale)).transpose()?.is_none() {
            picture.iter_mut().try_for_each(|output| write_png(output, &image, scale))?;
        }
        if let Some((output, (x, y))) = figure.as_mut().zip(self.pixel) {
            output.put(plot(&drive, Supply::of(&drive, self.ambient.conditions()), x, y))?;
        }
        let otp = self.changed_otp(&setup, &drive)?;
        let state = kept.map(|kept| kept.after(&setup, &mut trace)).transpose()?;
        [otp, picture, waves, figure].into_iter().flatten().try_for_each(Output::commit)?;

        if self.out.is_none() && expected.is_none() {
            console::print(console::terminal().render(&self.draw(&setup, &drive, 1).0))?;
        }
        self.note_blank(&setup, &drive);
        if expected.is_some() {
            self.expectation.judge(&setup.picture(&drive), expected)?;
        }
        Ok(state.into_iter().try_for_each(Output::commit)?)
    }

    /// The trace's setup with the OTP, once the options are known to fit the chip.
    fn setup(&self, trace: &Trace) -> Outcome<Setup> {
        let (chip, (width, height)) = (trace.setup().chip(), trace.setup().pin_size());
        if let Some((x, y)) = self.pixel.filter(|&(x, y)| x >= width || y >= height) {
            let name = chip.name;
            return Err(Failure::BadInput(format!(
                "--pixel {x},{y} is outside the {width} x {height} panel of the {name}"
            )));
        }
        let (name, is_oled) = (chip.name, chip.panel.kind == GlassKind::Oled);
        if self.average.is_some() && !is_oled {
            return Err(Failure::BadInput(format!("--average is for an OLED, and the {name} drives none")));
        }
        if self.plot.is_some() && is_oled {
            return Err(Failure::BadInput(format!(
                "--plot draws voltages, and the {name} drives its pixels with a current; --vcd has its rows"
            )));
        }
        if self.otp.is_some() {
            require_otp(chip)?;
        }
        let surroundings = self.ambient.surroundings(chip)?;
        let mut setup = with_otp(trace.setup(), self.otp.as_deref().filter(|path| path.try_exists().unwrap_or(true)))?;
        setup.set_surroundings(surroundings);
        self.sets.apply(&mut setup)?;
        Ok(setup)
    }

    fn play(
        &self,
        trace: &mut Trace,
        setup: &Setup,
        kept: Option<&Kept>,
        waves: Option<&mut Output>,
        animation: Option<&mut Animation>,
    ) -> Outcome<Drive> {
        let (name, chip) = (trace.name().to_string(), setup.chip());
        let (mut needs_core, waves) = (false, waves.map(|waves| waves as &mut dyn Write));
        let mut target = self.engine.target(setup, waves, self.otp.is_some(), |engine| {
            needs_core = true;
            prepare(engine, setup, &Variant::default())
        })?;
        if let Some(kept) = kept {
            kept.give(|state| state.restore(&mut *target))?;
        }
        let progress = needs_core.then(|| console::progress("line", Some(trace.last_line())));
        let steps = trace.steps().inspect(|step| {
            if let Some((progress, step)) = progress.as_ref().zip(step.as_ref().ok()) {
                progress.set_position(step.line);
            }
        });
        let player = Player::new(chip, &mut *target);
        let drive = match (animation, self.average) {
            (None, None) => player.play(steps),
            (None, Some(time)) => player.play_averaged(steps, time),
            (Some(animation), _) => player.film(steps, &mut |drive, time| {
                let (image, scale) = self.draw(setup, drive, self.scale.into());
                animation.push(image, scale, time).map_err(|error| Fault::Broken(error.to_string()))
            }),
        };
        if self.average.is_some() && drive.as_ref().is_ok_and(|drive| !drive.is_averaged()) {
            console::note(
                "note: only waits take time, and no row is scanned in the time to average, so this is one frame",
            );
        }
        drive.map_err(|error| Failure::playing(&name, error))
    }

    /// The picture, and how much of `scale` is still to be applied to it.
    fn draw(&self, setup: &Setup, drive: &Drive, scale: usize) -> (Picture, usize) {
        match self.view {
            View::Ideal => (setup.picture(drive), scale),
            View::Glass => (setup.appearance(drive, self.ambient.conditions(), scale), 1),
        }
    }

    fn changed_otp(&self, setup: &Setup, drive: &Drive) -> Outcome<Option<Output>> {
        let changed = self.otp.as_deref().filter(|path| drive.otp() != setup.otp() || !path.exists());
        let Some(path) = changed else { return Ok(None) };
        let mut output = Output::create(path)?;
        write_otp(&mut output, setup.chip(), &drive.otp())?;
        Ok(Some(output))
    }

    fn note_blank(&self, setup: &Setup, drive: &Drive) {
        let conditions = self.ambient.conditions();
        let conditions = setup.panel().map_or(conditions, |panel| panel.supplying(conditions));
        let (kind, is_ideal) = (setup.chip().panel.kind, self.view == View::Ideal);
        let Some(blank) = glass::why_blank(drive, conditions) else {
            if let Some(why) = glass::contrast_note(drive, conditions, setup.panel()).filter(|_| !is_ideal) {
                console::note(format!("note: {why}"));
            }
            return;
        };
        match blank {
            Blank::NotScanning => console::note(format!("note: {blank}; `comseg check` may say why")),
            Blank::DisplayOff if kind == GlassKind::Oled => {
                console::note("note: the display is off at the end; `comseg check` may say why");
            }
            Blank::Unpowered if kind == GlassKind::Oled => console::note(
                "note: the glass is dark, since the chip's pump is off; `comseg check` names the command for it, \
                 and --vlcd gives an external supply",
            ),
            // The ideal picture needs no voltage, and a panel file may have a supply whose voltage it does not give.
            Blank::Unpowered if is_ideal || setup.panel().is_some_and(PanelWiring::has_external_supply) => {}
            Blank::Unpowered => console::note(format!("note: {blank}; --vlcd gives an external supply")),
            Blank::Faded if is_ideal => {}
            _ => console::note(format!("note: {blank}")),
        }
    }
}
