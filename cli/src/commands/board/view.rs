//! `comseg board view`.

use std::io::IsTerminal;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use comseg_files::{Animation, Output, write_png};
use comseg_link::{LinkError, Session, Wire};
use comseg_model::{Picture, Setup};

use super::port::Port;
use super::{Showing, choose_glass, seen};
use crate::board_choice::board_input;
use crate::console;
use crate::failure::{Failure, Outcome};
use crate::input::Wiring;
use crate::options::{keep_apart, within};
use crate::picture::is_gif;

/// Set by Ctrl-C, and when a simulated host has ended.
static STOP: AtomicBool = AtomicBool::new(false);
static HOST_DONE: AtomicBool = AtomicBool::new(false);

#[derive(clap::Args)]
pub struct View {
    #[command(flatten)]
    port: Port,
    /// With --port sim: the trace or capture that an outside host plays into the board's headers
    #[arg(long, value_name = "FILE", conflicts_with = "bitstream")]
    host: Option<PathBuf>,
    #[command(flatten)]
    wiring: Wiring,
    #[command(flatten)]
    showing: Showing,
    /// Stop after this long; 0 takes one picture [default: at Ctrl-C, or when the simulated host has ended]
    #[arg(long, value_parser = within(0.0..=1e7), allow_negative_numbers = true)]
    seconds: Option<f64>,
}

impl View {
    pub fn execute(self) -> Outcome {
        let out = &self.showing.out;
        let (host, bitstream) = (("--host", self.host.as_deref()), ("--bitstream", self.port.bitstream.as_deref()));
        keep_apart(
            &[host, self.wiring.panel.input(), bitstream, board_input(self.port.board.as_deref())],
            &[("--out", out.as_deref())],
        )?;
        let is_gif = is_gif(out.as_deref())?;
        let mut output = out.as_deref().map(Output::create).transpose()?.filter(|_| is_gif);
        if self.port.lacks_link()? {
            return Err(Failure::BadInput(
                "this board has no link to view it by; `comseg board run` shows its panel port".into(),
            ));
        }
        let mut trace = self.host.as_deref().map(|path| self.wiring.open(path)).transpose()?;
        let setup = match &trace {
            Some(trace) => Some(trace.setup().clone()),
            None => self.wiring.chip.map(|chip| self.wiring.panel.setup(chip)).transpose()?,
        };
        let mut wire = match &mut trace {
            Some(_) if !self.port.is_simulated() => {
                return Err(Failure::BadInput("--host goes with --port sim".into()));
            }
            Some(trace) => {
                let setup = trace.setup().clone();
                let board = self.port.simulation(Some(&setup))?.start_with_host(&setup, trace.steps(), &HOST_DONE);
                Box::new(board.ok_or_else(|| Failure::BadInput("a bitstream takes no --host".into()))??)
                    as Box<dyn Wire>
            }
            None => self.port.connect(setup.as_ref())?,
        };
        let mut board = Session::open(&mut *wire).map_err(|error| self.failure(error))?;
        if let Some(wanted) = self.wiring.chip.filter(|&wanted| wanted != board.chip()) {
            return Err(Failure::BadInput(format!(
                "the board holds the {}, not the {}",
                board.chip().name,
                wanted.name
            )));
        }
        let setup = setup.map_or_else(|| self.wiring.panel.setup(board.chip()), Ok)?;
        choose_glass(&mut board, &setup);
        crate::interrupt::ask_to_stop_with(&STOP);

        let (mut animation, mut last) = (output.as_mut().map(Animation::new), None);
        let watched = self.watch(&mut board, &setup, animation.as_mut(), &mut last);
        // What was seen before a board was unplugged is kept.
        let finished = animation.zip(last).map(|(animation, last)| animation.finish(last, self.showing.scale.into()));
        if finished.transpose()?.is_some() {
            output.into_iter().try_for_each(Output::commit)?;
        }
        if board.lost_records() > 0 {
            console::note(format!(
                "note: {} record(s) were lost on the link, so some ink may be wrong",
                board.lost_records()
            ));
        }
        watched
    }

    fn watch(
        &self,
        board: &mut Session,
        setup: &Setup,
        mut animation: Option<&mut Animation>,
        last: &mut Option<Picture>,
    ) -> Outcome {
        let failure = |error| self.failure(error);
        // Nothing draws on a simulated board without a host.
        let is_alone = self.port.is_simulated() && self.host.is_none();
        let limit = self.seconds.or(is_alone.then_some(0.0)).map_or(Duration::MAX, Duration::from_secs_f64);
        if !self.port.is_simulated() && self.seconds.is_none() {
            console::note(format!("watching the {}; Ctrl-C stops", board.chip().name));
        }
        board.release().map_err(failure)?;
        let began = board.now();
        let (mut looked, mut was_running) = (began, true);
        loop {
            // The host's last command may have begun an update, which the first look after it finds.
            let host_done = !was_running && board.is_settled();
            was_running = !HOST_DONE.load(Ordering::Relaxed);
            let picture = seen(if host_done { board.picture() } else { board.look() }.map_err(failure)?, board, setup);
            let lasted = board.now() - std::mem::replace(&mut looked, board.now());
            match animation.as_mut() {
                Some(animation) => animation.push(picture.clone(), self.showing.scale.into(), lasted)?,
                None if last.as_ref() != Some(&picture) => self.show(&picture, last.is_some())?,
                None => {}
            }
            *last = Some(picture);
            if host_done || STOP.load(Ordering::Relaxed) || looked - began >= limit {
                return Ok(());
            }
        }
    }

    fn failure(&self, error: LinkError) -> Failure {
        Failure::on_board(&self.host.as_deref().map(|path| path.display().to_string()).unwrap_or_default(), error)
    }

    /// Replaces the PNG, or the picture in the terminal.
    fn show(&self, picture: &Picture, is_later: bool) -> Outcome {
        if let Some(path) = &self.showing.out {
            let mut output = Output::create(path)?;
            write_png(&mut output, picture, self.showing.scale.into())?;
            return console::deliver(output);
        }
        // To the top left corner, of a screen that is cleared for the first picture.
        let before = match (std::io::stdout().is_terminal(), is_later) {
            (true, false) => "\x1B[2J\x1B[H",
            (true, true) => "\x1B[H",
            (false, true) => "\n",
            (false, false) => "",
        };
        console::print(format_args!("{before}{}", console::terminal().render(picture)))
    }
}
