//! Each core at gate level, and with four states.

use comseg_hdl::Core;
use comseg_model::trace::{Overrides, Trace};
use comseg_model::{Chip, PlayError};
use comseg_synth::Config;
use comseg_testbench::{Bench, Engine, Mode, Simulation, cosim};

/// The chip's short trace on `bus`, without its reads if that cannot carry them.
fn short(chip: &str, bus: &str) -> Trace {
    let text = comseg_testbench::kit::plan_of(Chip::named(chip).unwrap()).unwrap().short_trace;
    let reads = Chip::named(chip).unwrap().port(bus).unwrap().reads();
    let lines = text.lines().filter(|line| reads || !line.starts_with("read") && !line.starts_with("status"));
    let mut overrides = Overrides::default();
    overrides.bus = Some(bus.into());
    Trace::from_text(chip, Vec::from_iter(lines).join("\n"), overrides).unwrap()
}

fn frames(simulation: &Simulation, mut trace: Trace) -> Result<u64, PlayError> {
    let bench = Bench::new(simulation, trace.setup(), Mode::Lockstep).unwrap();
    cosim(bench, trace.steps()).map(|agreement| agreement.frames)
}

fn agrees(engine: Engine, chip: &str) {
    let ports = Chip::named(chip).unwrap().ports;
    let simulation = engine.prepare(short(chip, ports[0].bus.name()).setup()).unwrap();
    for port in ports {
        assert!(frames(&simulation, short(chip, port.bus.name())).unwrap() > 0, "{}", port.bus);
    }
}

macro_rules! each_chip {
    ($($chip:ident),*) => {$(
        mod $chip {
            use comseg_testbench::Engine;

            #[test]
            fn the_netlist_agrees_with_the_model_on_every_bus() {
                super::agrees(Engine::Netlist, stringify!($chip));
            }

            #[test]
            fn no_output_is_unknown_under_icarus_on_any_bus() {
                super::agrees(Engine::Icarus, stringify!($chip));
            }
        }
    )*};
}

each_chip!(ssd1812, ssd0858, ssd1788, uc1681, ssd1680);

#[test]
fn icarus_finds_a_ram_without_initial_content() {
    let verilog = Config::new(Core::named("ssd1812").unwrap()).verilog().unwrap().replace("words[i] = 0;", ";");
    let trace = short("ssd1812", "8080");
    let error = frames(&Engine::Icarus.prepare_verilog(trace.setup(), &verilog).unwrap(), trace).unwrap_err();
    assert!(error.to_string().ends_with("the output `d_out` is 8'bxxxxxxxx"), "{error}");
}
