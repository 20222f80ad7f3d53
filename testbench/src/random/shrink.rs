//! Cuts a failing program down, for as long as it still fails.

use comseg_model::{Action, Setup};

use super::{Failure, Program};
use crate::Simulation;

pub(super) fn shrink(simulation: &Simulation, mut failure: Box<Failure>) -> Box<Failure> {
    let attempt = |failure: &mut Failure, program: Program| match program.run(simulation, failure.mode) {
        Ok(Err(error)) => {
            (failure.program, failure.error) = (program, error);
            true
        }
        _ => false,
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

/// The program with the second half of one statement's bytes left out.
fn halved(program: &Program, index: usize) -> Option<Program> {
    let mut program = program.clone();
    let actions = &mut program.statements[index];
    let bytes = actions.len() - usize::from(actions.last() == Some(&Action::I2cStop));
    (bytes > 1).then(|| drop(actions.drain(bytes.div_ceil(2)..bytes)))?;
    Some(program)
}
