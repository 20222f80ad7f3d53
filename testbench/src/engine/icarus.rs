//! Four-state simulation: a core's Verilog under Icarus Verilog, in a process of its own.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{ChildStdin, ChildStdout, Command, Stdio};
use std::sync::Arc;

use comseg_hdl::Port;
use comseg_synth::{Tool, ToolError};

use super::{Launcher, Simulator, wrapper};
use crate::pins::{Pin, SHOW_OUTER, is_outer};
use crate::scratch::Scratch;
use crate::top::Top;

const IVERILOG: Tool = Tool::new("iverilog", "iverilog");
const VVP: Tool = Tool::new("vvp", "iverilog");

/// Compiles `top`. That takes no time worth a cache.
pub(super) fn build(top: &Top) -> Result<Launcher, ToolError> {
    let ports = Vec::from_iter(top.ports.iter().map(|(port, _)| port.clone()));
    let wrapper = wrapper::around_top(top);
    let sources = [("core.v", top.verilog.as_str()), ("bench.v", &wrapper), ("pipe.v", include_str!("icarus.v"))];
    let folder = Scratch::new(IVERILOG, &sources)?;
    IVERILOG.run(folder.path(), &["-s", "pipe", "-o", "pipe.vvp", "pipe.v", "bench.v", "core.v"], "iverilog.log")?;
    Ok(Arc::new(move || Ok(Box::new(Process::start(folder.path(), &ports)?))))
}

struct Process {
    _child: comseg_synth::Process,
    requests: ChildStdin,
    answers: BufReader<ChildStdout>,
    line: String,
    ports: Vec<Port>,
    failure: String,
}

impl Process {
    fn start(folder: &Path, ports: &[Port]) -> Result<Self, ToolError> {
        let mut command = Command::new(VVP.find()?);
        command.current_dir(folder).args(["-n", "pipe.vvp"]).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child =
            comseg_synth::Process::spawn(command.stderr(Stdio::null())).map_err(|error| VVP.failed(error))?;
        let (requests, answers) = child.take_pipes().expect("both are piped");
        let mut process = Process {
            _child: child,
            requests,
            answers: BufReader::new(answers),
            line: String::new(),
            ports: ports.to_vec(),
            failure: "the simulation under Icarus Verilog has ended".into(),
        };
        process.answer("ready").ok_or_else(|| VVP.failed("the simulation does not start"))?;
        Ok(process)
    }

    /// The rest of the next line that begins with `word`. An edited core may print lines of its own.
    fn answer(&mut self, word: &str) -> Option<&str> {
        self.line.clear();
        while !self.line.starts_with(word) {
            self.line.clear();
            self.answers.read_line(&mut self.line).ok().filter(|&length| length > 0)?;
        }
        Some(self.line[word.len()..].trim())
    }

    /// The first output with `unknown` bits, unless they are all those of a pin that is released.
    fn first_unknown_output(&self, ones: u128, unknown: u128, shows_outer: bool) -> Option<&Port> {
        self.ports.iter().filter(|port| !port.is_input && is_outer(port) == shows_outer).find(|port| {
            let enable = port.name().strip_suffix("_out").and_then(|pin| Pin::find(&self.ports, &format!("{pin}_oe")));
            let driven = match enable {
                Some(enable) if enable.width() == port.width => enable.read(ones),
                Some(enable) if !enable.is_high(ones) => 0,
                _ => u64::MAX,
            };
            Pin::of(port).read(unknown) & driven != 0
        })
    }
}

impl Simulator for Process {
    fn eval(&mut self, inputs: u64) -> Option<u128> {
        self.requests.write_all(format!("{inputs:x}\n").as_bytes()).ok()?;
        let levels = self.answer("outputs ").filter(|levels| levels.len() == 128)?;
        let mask =
            |wanted: &[u8]| levels.bytes().fold(0, |mask, level| mask << 1 | u128::from(wanted.contains(&level)));
        let (ones, unknown) = (mask(b"1"), mask(b"xz"));
        if unknown == 0 {
            return Some(ones);
        }
        let levels = levels.to_string();
        let Some(port) = self.first_unknown_output(ones, unknown, inputs & SHOW_OUTER != 0) else { return Some(ones) };
        let shown = &levels[128 - port.offset - port.width..128 - port.offset];
        self.failure = format!("the output `{}` is {}'b{shown}", port.name(), port.width);
        None
    }

    fn failure(&self) -> String {
        self.failure.clone()
    }
}
