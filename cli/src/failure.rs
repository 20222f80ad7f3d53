//! From the libraries' errors to a message and an exit status.

use std::process::ExitCode;

use comseg_capture::CaptureError;
use comseg_files::FileError;
use comseg_hdl::BuildError;
use comseg_link::LinkError;
use comseg_model::trace::TraceError;
use comseg_model::{Fault, PlayError, SetupError};
use comseg_synth::{SynthError, ToolError};
use comseg_testbench::EngineError;

use crate::console;

#[derive(Debug)]
pub enum Failure {
    /// A mismatch, or timing not met.
    Mismatch(String),
    BadInput(String),
    Tool(String),
    /// Whoever read the output has seen enough.
    ReaderGone,
}

pub type Outcome<T = ()> = Result<T, Failure>;

impl Failure {
    pub fn report(self) -> ExitCode {
        let (status, kind, message) = match self {
            Failure::ReaderGone => return ExitCode::SUCCESS,
            Failure::Mismatch(message) => (1, "failed", message),
            Failure::BadInput(message) => (2, "error", message),
            Failure::Tool(message) => (3, "error", message),
        };
        console::note(format!("{kind}: {message}"));
        ExitCode::from(status)
    }

    /// What went wrong while the trace `name` was played.
    pub fn playing(name: &str, error: PlayError) -> Self {
        match error {
            PlayError::Target { line, fault: Fault::Mismatch(message) } => {
                Failure::Mismatch(format!("{}: {message}", place(name, line)))
            }
            PlayError::Target { fault, .. } => Failure::BadInput(fault.to_string()),
            other => Failure::BadInput(other.to_string()),
        }
    }

    /// The same on a board.
    pub fn on_board(name: &str, error: LinkError) -> Self {
        match error {
            LinkError::Play(error) => Failure::playing(name, error),
            // A simulated host's trouble comes through the wire.
            LinkError::Broken(error) => match error.downcast() {
                Ok(error) => Failure::playing(name, error),
                Err(error) => LinkError::Broken(error).into(),
            },
            other => other.into(),
        }
    }
}

/// A line of a trace, or its end.
pub fn place(name: &str, line: Option<u64>) -> String {
    line.map_or(format!("{name}: after the last line"), |line| format!("{name}:{line}"))
}

macro_rules! bad_input {
    ($($error:ty),*) => {$(
        impl From<$error> for Failure {
            fn from(error: $error) -> Self {
                Failure::BadInput(error.to_string())
            }
        }
    )*};
}

bad_input!(CaptureError, FileError, TraceError, SetupError, BuildError);

impl From<EngineError> for Failure {
    fn from(error: EngineError) -> Self {
        match error {
            EngineError::Tool(error) => Failure::Tool(error.to_string()),
            other => Failure::BadInput(other.to_string()),
        }
    }
}

impl From<SynthError> for Failure {
    fn from(error: SynthError) -> Self {
        match error {
            SynthError::Tool(_) | SynthError::Scratch(_) => Failure::Tool(error.to_string()),
            other => Failure::BadInput(other.to_string()),
        }
    }
}

impl From<ToolError> for Failure {
    fn from(error: ToolError) -> Self {
        Failure::Tool(error.to_string())
    }
}

impl From<LinkError> for Failure {
    fn from(error: LinkError) -> Self {
        match error {
            LinkError::Port(_) | LinkError::Unfit(_) | LinkError::Play(_) => Failure::BadInput(error.to_string()),
            other => Failure::Tool(other.to_string()),
        }
    }
}
