use std::sync::Arc;

use comseg_model::{Chip, Setup};
use rayon::prelude::*;

use super::activity::{Cycles, Interpreter};
use super::{cells, netlist, rewrite, text};
use crate::bench::Mode;
use crate::engine::verilator::{self, Recipe};
use crate::engine::{Launcher, Simulation, Simulator, config_of, launcher_of, wrapper};
use crate::random::Program;
use crate::top::Top;

/// The text as it is, and the flat one.
struct Both([Box<dyn Simulator>; 2]);

impl Simulator for Both {
    fn eval(&mut self, inputs: u64) -> Option<u128> {
        let [plain, flat] = self.0.each_mut().map(|simulator| simulator.eval(inputs));
        assert_eq!(plain, flat);
        plain
    }

    fn pulse(&mut self, inputs: u64, outputs: &mut u128) -> bool {
        let mut flat = 0;
        assert!(self.0[0].pulse(inputs, outputs) && self.0[1].pulse(inputs, &mut flat));
        assert_eq!(*outputs, flat);
        true
    }
}

fn both(verilog: &str, wrapper: &str, flat: &str) -> Launcher {
    let plain = launcher_of(verilator::compile_core(verilog, wrapper, Recipe::SOURCE).unwrap());
    let flat = launcher_of(verilator::compile_task(flat).unwrap());
    Arc::new(move || Ok(Box::new(Both([plain()?, flat()?]))))
}

#[test]
fn each_core_is_flattened_and_gives_what_its_text_gives_at_every_edge() {
    Chip::all().par_iter().for_each(|&chip| {
        let mut setup = Setup::new(chip);
        let config = config_of(&setup).unwrap();
        let top = Top::new(&config, None).unwrap();
        let wrapper = wrapper::around_top(&top);
        let flat = rewrite(&config, &top.verilog, &wrapper, crate::prepare::rehearse).unwrap();
        let simulation = Simulation::new(config, both(&top.verilog, &wrapper, &flat));
        for (seed, port) in (1..).zip(chip.ports) {
            setup.set_bus(port.bus.name()).unwrap();
            for mode in [Mode::Lockstep, Mode::FreeRunning(seed), Mode::OwnTime] {
                assert!(Program::brief(&setup, seed).run(&simulation, mode).unwrap().unwrap().actions > 0);
            }
        }
    });
}

#[test]
fn every_kind_of_cell_gives_what_verilator_gives_however_it_is_grouped() {
    let verilog = include_str!("every_cell.v");
    let graph = cells::read(&netlist("", verilog).unwrap()).unwrap();
    // Each input changes at a rate of its own, so that there are groups of every class.
    let (mut rng, mut inputs) = (fastrand::Rng::with_seed(1), 0);
    let mut next = |_| {
        inputs ^= (0..32).filter(|place| rng.u32(..1 << (place / 3)) == 0).fold(0, |bits, place| bits | 1 << place);
        inputs
    };
    let stimulus: Vec<u64> = Vec::from_iter((0..200_000).map(&mut next));

    let (mut interpreter, mut clock) = (Interpreter::new(Arc::new(graph.clone())), false);
    let interpret =
        |&inputs: &u64| interpreter.step(inputs & !1, !std::mem::replace(&mut clock, inputs & 1 == 1) && clock);
    let interpreted = Vec::from_iter(stimulus.iter().map(interpret));
    for changes in [interpreter.changes().into(), vec![Cycles::NONE; graph.nodes.len()]] {
        let mut simulator = both("", verilog, &text::module(graph.clone(), changes))().unwrap();
        assert!(stimulus.iter().map(|&inputs| simulator.eval(inputs)).eq(interpreted.iter().copied()));
    }
}

#[test]
fn what_a_graph_cannot_express_is_refused() {
    for (logic, cause) in [
        ("assign low = $signed(inputs[7:4]) < $signed(inputs[3:0]);", "a signed $lt"),
        ("assign low = inputs * inputs[9:2];", "a cell $mul"),
        ("assign low = inputs[2] & clock;", "logic on the clock, or an undriven wire"),
        ("assign low = (low << 1) + inputs;", "a loop of logic"),
        ("assign {high, low} = {inputs, inputs} + 1;", "a word of more than 64 bits"),
    ] {
        let verilog =
            format!("module bench(input clock, input [63:0] inputs, output [63:0] low, high); {logic} endmodule");
        assert_eq!(cells::read(&netlist("", &verilog).unwrap()).err().as_deref(), Some(cause));
    }
}
