//! The way to a board: a serial port, or a simulation.

use std::path::PathBuf;
use std::sync::OnceLock;

use comseg_bsp::{BoardSpec, Layout, Output, Revision};
use comseg_files::read_bitstream;
use comseg_link::{Serial, Wire};
use comseg_model::Setup;
use comseg_testbench::BoardSimulation;

use crate::board_choice::{BoardParser, choose_board};
use crate::console;
use crate::failure::{Failure, Outcome};

#[derive(clap::Args)]
pub struct Port {
    /// The board's serial port, or `sim` for the simulated board
    #[arg(long, value_name = "PORT|sim")]
    port: Option<String>,
    /// With --port sim: simulate this very bitstream, and not the Verilog
    #[arg(long, value_name = "FILE.bin")]
    pub bitstream: Option<PathBuf>,
    /// With --port sim: the board whose Verilog is simulated, one of these or a board file [default: cu]
    #[arg(long, value_name = "NAME|FILE.toml", value_parser = BoardParser, conflicts_with = "bitstream")]
    pub board: Option<PathBuf>,
    /// It is read once, since its file may be a pipe.
    #[arg(skip)]
    spec: OnceLock<&'static BoardSpec>,
}

impl Port {
    pub fn is_simulated(&self) -> bool {
        self.port.as_deref().is_some_and(|port| port.eq_ignore_ascii_case("sim"))
    }

    /// Whether it is a simulated board that can only be reached through its headers.
    pub fn lacks_link(&self) -> Outcome<bool> {
        Ok(self.is_simulated() && !self.spec()?.has_serial_port())
    }

    fn spec(&self) -> Outcome<&'static BoardSpec> {
        if let Some(&spec) = self.spec.get() {
            return Ok(spec);
        }
        let spec = self.board.as_deref().map_or(Ok(Revision::default().spec()), choose_board)?;
        Ok(self.spec.get_or_init(|| spec))
    }

    /// A simulated board holds the chip of `setup` with its OTP, unless it is a bitstream.
    pub fn connect(&self, setup: Option<&Setup>) -> Outcome<Box<dyn Wire>> {
        match &self.port {
            _ if self.is_simulated() => Ok(Box::new(self.simulation(setup)?.start()?)),
            _ if self.bitstream.is_some() => Err(Failure::BadInput(
                "--bitstream goes with --port sim; `comseg board flash` loads a real board".into(),
            )),
            Some(name) => Ok(Box::new(Serial::open(name)?)),
            None => Err(Failure::BadInput(format!(
                "give --port, or --port sim for a simulated board; {}",
                Serial::choices()
            ))),
        }
    }

    pub fn simulation(&self, setup: Option<&Setup>) -> Outcome<BoardSimulation> {
        let _progress = console::progress("building the simulated board", None);
        match (&self.bitstream, setup) {
            (Some(path), _) => Ok(BoardSimulation::of_bitstream(&read_bitstream(path)?.1)?),
            (None, Some(setup)) => {
                // A small board has no pins for several buses, nor for the panel port beside a parallel one.
                let (spec, mut layout) = (self.spec()?, Layout::default());
                if !spec.has_all_pins() && spec.has_serial_port() {
                    layout.output = Output::None;
                }
                Ok(BoardSimulation::of_source_on(spec, setup, !spec.has_all_pins(), &layout)?)
            }
            (None, None) => Err(Failure::BadInput("--port sim needs --host, --chip or --bitstream".into())),
        }
    }
}
