//! `comseg board run`.

use std::path::PathBuf;

use comseg_files::{Animation, Output, write_png};
use comseg_link::Session;
use comseg_model::Picture;
use comseg_model::trace::Trace;

use super::port::Port;
use super::{Showing, choose_glass, seen};
use crate::board_choice::board_input;
use crate::console;
use crate::failure::{Failure, Outcome};
use crate::input::Wiring;
use crate::options::keep_apart;
use crate::picture::{Expectation, is_gif};

#[derive(clap::Args)]
pub struct Run {
    /// The trace, capture or source code, or - for the standard input
    file: PathBuf,
    #[command(flatten)]
    port: Port,
    /// With --port sim: let waits and e-paper updates take their real time, as on a board
    #[arg(long)]
    real_time: bool,
    #[command(flatten)]
    wiring: Wiring,
    #[command(flatten)]
    showing: Showing,
    #[command(flatten)]
    expectation: Expectation,
}

impl Run {
    pub fn execute(self) -> Outcome {
        let Showing { out, scale } = &self.showing;
        let inputs = [
            ("the trace", Some(self.file.as_path())),
            ("--expect", self.expectation.expect.as_deref()),
            self.wiring.panel.input(),
            ("--bitstream", self.port.bitstream.as_deref()),
            board_input(self.port.board.as_deref()),
        ];
        keep_apart(&inputs, &[("--out", out.as_deref())])?;
        let (trace, is_gif) = (self.wiring.open(&self.file)?, is_gif(out.as_deref())?);
        let expected = self.expectation.read()?;
        let output = out.as_deref().map(Output::create).transpose()?;

        let picture = if self.port.lacks_link()? { self.through_pins(trace)? } else { self.over_link(trace)? };
        match output {
            Some(mut output) => {
                match is_gif {
                    true => Animation::new(&mut output).finish(picture.clone(), usize::from(*scale))?,
                    false => write_png(&mut output, &picture, usize::from(*scale))?,
                }
                output.commit()?;
            }
            None if expected.is_none() => console::print(console::terminal().render(&picture))?,
            None => {}
        }
        self.expectation.judge(&picture, expected)
    }

    fn over_link(&self, mut trace: Trace) -> Outcome<Picture> {
        let (name, setup) = (trace.name().to_string(), trace.setup().clone());
        let mut wire = self.port.connect(Some(&setup))?;
        let mut board = Session::open(&mut *wire)?;
        choose_glass(&mut board, &setup);
        if self.port.is_simulated() && !self.real_time {
            board.hurry();
        }
        let asked_bus = self.wiring.bus.as_ref().filter(|_| board.chip() == setup.chip());
        if let Some((asked, built)) =
            asked_bus.zip(board.bus()).filter(|(asked, built)| !asked.eq_ignore_ascii_case(built))
        {
            return Err(Failure::BadInput(format!("the board was built with only the {built} bus, and not {asked}")));
        }
        let progress = console::progress("line", Some(trace.last_line()));
        let steps = trace.steps().inspect(|step| step.iter().for_each(|step| progress.set_position(step.line)));
        let picture = board.play(&setup, steps).and_then(|()| board.picture());
        drop(progress);
        Ok(seen(picture.map_err(|error| Failure::on_board(&name, error))?, &board, &setup))
    }

    /// With a simulated host on the headers, and driver chips on the panel port.
    fn through_pins(&self, mut trace: Trace) -> Outcome<Picture> {
        // SPI leaves the most pins to the panel port.
        let mut setup = trace.setup().clone();
        let carries = |port: &&comseg_model::Port| trace.steps().flatten().all(|step| port.carries(step.action));
        if let Some(port) = setup.chip().port("spi4").ok().filter(|_| self.wiring.bus.is_none()).filter(carries) {
            setup.set_bus(port.bus.name())?;
        }
        let simulation = self.port.simulation(Some(&setup))?;
        let _progress = console::progress("playing in real time", None);
        let drive =
            simulation.drive_at_pins(&setup, &mut trace)?.map_err(|error| Failure::playing(trace.name(), error))?;
        Ok(trace.setup().picture(&drive))
    }
}
