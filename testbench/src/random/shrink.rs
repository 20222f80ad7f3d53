//! Cuts a failing program down, for as long as it still fails.

use comseg_model::{Action, Device, Player, Setup};

use super::{Failure, Program};
use crate::engine::Simulation;

pub(super) fn shrink(simulation: &Simulation, mut failure: Box<Failure>) -> Box<Failure> {
    let budget = cost(&failure.program);
    let attempt = |failure: &mut Failure, program: Program| {
        let is_no_longer = cost(&program).is_some_and(|cost| Some(cost) <= budget);
        let Some(Ok(Err(error))) = is_no_longer.then(|| program.run(simulation, failure.mode)) else { return false };
        (failure.program, failure.error) = (program, error);
        true
    };

    let mut span = failure.program.statements.len();
    while span > 0 {
        let (mut start, before) = (0, failure.program.statements.len());
        while start < failure.program.statements.len() {
            let mut program = failure.program.clone();
            program.statements.drain(start..program.statements.len().min(start + span));
            if !attempt(&mut failure, program) {
                start += span;
            }
        }
        if span > 1 || failure.program.statements.len() == before {
            span /= 2;
        }
    }

    for index in 0..failure.program.statements.len() {
        while halved(&failure.program, index).is_some_and(|program| attempt(&mut failure, program)) {}
    }
    for (name, default) in Setup::new(failure.program.setup.chip()).straps() {
        let mut program = failure.program.clone();
        if program.setup.set_strap(name, default).is_ok() && program != failure.program {
            attempt(&mut failure, program);
        }
    }
    failure
}

/// The e-paper frames of `program`, which a lost command can multiply; `None` if the model alone does not get through
/// it, as when the reset after a deep sleep is lost, so that it would fail on any core.
fn cost(program: &Program) -> Option<u64> {
    let drive = Player::new(program.setup.chip(), &mut Device::new(&program.setup)).play(program.steps().map(Ok));
    Some(drive.ok()?.paper.map_or(0, |paper| paper.frame_count()))
}

/// The program with the second half of one statement's bytes left out.
fn halved(program: &Program, index: usize) -> Option<Program> {
    let mut program = program.clone();
    let actions = &mut program.statements[index];
    let bytes = actions.len() - usize::from(actions.last() == Some(&Action::I2cStop));
    // An I2C read keeps a byte after its address.
    let least = if matches!(actions.get(1), Some(Action::I2cRead(_))) { 2 } else { 1 };
    (bytes > least).then(|| drop(actions.drain(bytes.div_ceil(2)..bytes)))?;
    Some(program)
}
