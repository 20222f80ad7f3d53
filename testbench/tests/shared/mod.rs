//! What both test programs use.

use comseg_hdl::Core;
use comseg_model::trace::{Overrides, Trace};
use comseg_model::{Bus, Chip, PlayError, Port, Setup};
use comseg_synth::Config;
use comseg_testbench::kit::plan_of;
use comseg_testbench::{Bench, Mode, Simulation, cosim};

pub fn open(text: &str) -> Trace {
    Trace::from_text("test", text, Overrides::default()).unwrap()
}

pub fn on_every_bus(chip: &'static Chip) -> Vec<Setup> {
    chip.ports.iter().map(|port| on_bus(chip, port.bus.name())).collect()
}

pub fn on_bus(chip: &'static Chip, bus: &str) -> Setup {
    let mut setup = Setup::new(chip);
    setup.set_bus(bus).unwrap();
    setup
}

/// The chip's core, with the OTP content that it is shipped with.
pub fn config(chip: &str) -> Config {
    let mut config = Config::new(Core::named(chip).unwrap());
    config.options.otp = Setup::new(Chip::named(chip).unwrap()).otp().to_vec();
    config
}

/// `verilog` with its only `right` replaced by `wrong`.
#[track_caller]
pub fn edited(verilog: &str, right: &str, wrong: &str) -> String {
    assert_eq!(verilog.matches(right).count(), 1, "{right}");
    verilog.replace(right, wrong)
}

/// The Verilog of `config` with its top module renamed to `lcd`, and the same inside another top of the old style.
pub fn renamed_and_nested(config: &Config) -> (String, String) {
    let (verilog, ports, top) = (config.verilog().unwrap(), config.ports(), config.top());
    let renamed = edited(&verilog, &format!("module {top} ("), "module /* ( */ inside #(parameter N = (1)) (");
    let renamed = edited(&renamed, "_core core (", "_core // module x(\n \\u0 (").replace("inside", "lcd");
    let names = Vec::from_iter(ports.iter().map(|port| port.name())).join(", ");
    let declare = |port: &comseg_hdl::Port| {
        format!("{} [{}:0] {};\n", if port.is_input { "input" } else { "output" }, port.width - 1, port.name())
    };
    let connections = Vec::from_iter(ports.iter().map(|port| format!(".{0}({0})", port.name()))).join(", ");
    let declarations = String::from_iter(ports.iter().map(declare));
    let nested = format!("{renamed}module {top}({names});\n{declarations}lcd it({connections});\nendmodule\n");
    (renamed, nested)
}

/// The chip's short trace on `port`, without its reads if that cannot carry them.
pub fn short_trace(chip: &Chip, port: &Port) -> Trace {
    let is_read = |line: &str| line.starts_with("read") || line.starts_with("status");
    let lines = plan_of(chip).unwrap().short_trace.lines().filter(|line| port.reads() || !is_read(line));
    let lines = lines.map(|line| if port.bus == Bus::I2c { on_i2c(line) } else { line.into() });
    let mut overrides = Overrides::default();
    overrides.bus = Some(port.bus.name().into());
    Trace::from_text(chip.name, Vec::from_iter(lines).join("\n"), overrides).unwrap()
}

/// A statement as it is written for I2C. Reads lose their expected values.
fn on_i2c(line: &str) -> String {
    let (keyword, rest) = line.split_once(' ').unwrap_or((line, ""));
    match keyword {
        "cmd" => format!("i2c 3C 00 {rest}"),
        "data" => format!("i2c 3C 40 {rest}"),
        "status" => "i2c 3C 00\ni2c-read 3C 1".into(),
        "read" => format!("i2c 3C 40\ni2c-read 3C {}", rest.split(' ').next().unwrap()),
        _ => line.into(),
    }
}

/// The frames in which core and model agree.
pub fn agreed_frames(simulation: &Simulation, mut trace: Trace) -> Result<u64, PlayError> {
    let bench = Bench::new(simulation, trace.setup(), Mode::Lockstep).unwrap();
    cosim(bench, trace.steps()).map(|agreement| agreement.frames)
}
