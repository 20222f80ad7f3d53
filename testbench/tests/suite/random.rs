//! Random programs: a sample on each engine, and what they are made of. `make soak` runs hundreds.

use comseg_model::{Action, Chip, Dc, Setup};
use comseg_testbench::kit::plan_of;
use comseg_testbench::random::{Campaign, Program};
use comseg_testbench::{Engine, Mode};

use crate::every_bus;

#[test]
fn ten_programs_a_bus_show_no_mismatch_under_verilator() {
    for setup in every_bus() {
        // Each program takes one mode. Few take the core's own time, which does not depend on the bus.
        let turns = [(Mode::Lockstep, 5), (Mode::FreeRunning(0), 4), (Mode::OwnTime, 1)];
        for (seed, (mode, programs)) in (10 * setup.port().bus as u64..).zip(turns) {
            let mut campaign = Campaign::new(vec![setup.clone()], programs, seed);
            campaign.modes = vec![mode];
            let tally = campaign.run(&crate::verilated(&setup), &|| {}).unwrap().unwrap();
            assert!(tally.actions > 100 && (tally.frames > 0 || mode == Mode::OwnTime), "{tally:?}");
        }
    }
}

#[test]
fn rusthdls_own_simulator_agrees_too() {
    // A chip's first and last bus are of different kinds, and the chips take turns with them.
    let quick = Chip::all().iter().filter(|chip| plan_of(chip).unwrap().is_quick_on_rtl);
    for (turn, &chip) in quick.enumerate() {
        let setup = crate::on_every_bus(chip).swap_remove(turn % 2 * (chip.ports.len() - 1));
        let simulation = Engine::Rtl.prepare(&setup).unwrap();
        let mut campaign = Campaign::new(vec![setup], 1, 2);
        campaign.modes.truncate(2);
        assert!(campaign.run(&simulation, &|| {}).unwrap().unwrap().frames > 0);
    }
}

#[test]
fn a_program_is_the_trace_that_it_writes() {
    for (setup, seed) in every_bus().flat_map(|setup| (0..10).map(move |seed| (setup.clone(), seed))) {
        let program = Program::generate(&setup, seed);
        let mut trace = crate::open(&program.trace());
        assert!(trace.setup().straps().eq(program.setup().straps()));
        let read =
            trace.steps().map(Result::unwrap).flat_map(|step| vec![(step.line, step.action); step.repeat as usize]);
        assert!(read.eq(program.steps().map(|step| (step.line, step.action))));
        assert_ne!(program, Program::generate(&setup, seed + 1));
    }
}

#[test]
fn twenty_programs_hold_every_command_with_reads_resets_and_unknown_opcodes() {
    let setup = Setup::new(Chip::named("ssd1812").unwrap());
    let mut heads = Vec::new();
    for program in (0..20).map(|seed| Program::generate(&setup, seed)) {
        let steps: Vec<_> = program.steps().collect();
        heads.extend(steps.chunk_by(|a, b| a.line == b.line).map(|statement| statement[0].action));
    }
    let opcodes = || {
        heads.iter().filter_map(|&head| if let Action::Write(Dc::Command, opcode) = head { Some(opcode) } else { None })
    };
    let rows = setup.chip().commands();
    for row in &rows {
        assert!(opcodes().any(|opcode| row.matches(opcode)), "{}", row.name);
    }
    assert!(opcodes().any(|opcode| !rows.iter().any(|row| row.matches(opcode))));
    for action in [Action::Reset, Action::Read(Dc::Data, None), Action::Read(Dc::Command, None)] {
        assert!(heads.contains(&action), "{action:?}");
    }
}
