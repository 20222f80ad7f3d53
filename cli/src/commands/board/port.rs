//! The way to a board: a serial port, or a simulation.

use std::path::PathBuf;

use comseg_bsp::Layout;
use comseg_files::read_bitstream;
use comseg_link::{Serial, Wire};
use comseg_model::Setup;
use comseg_testbench::BoardSimulation;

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
}

impl Port {
    pub fn is_simulated(&self) -> bool {
        self.port.as_deref().is_some_and(|port| port.eq_ignore_ascii_case("sim"))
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
            (None, Some(setup)) => Ok(BoardSimulation::of_source(setup, false, &Layout::default())?),
            (None, None) => Err(Failure::BadInput("--port sim needs --host, --chip or --bitstream".into())),
        }
    }
}
