//! The plans that can be asked for by a chip's name: the built-in ones, and those that a program has added.

use std::sync::{LazyLock, PoisonError, RwLock};

use comseg_model::Chip;

use crate::chips::BUILT_IN;
use crate::plan::{Plan, PlanError};

static PLANS: LazyLock<RwLock<Vec<&'static Plan>>> = LazyLock::new(|| RwLock::new(BUILT_IN.to_vec()));

/// The plan for `chip`.
///
/// # Errors
/// If the chip is not a built-in one, and no plan has been [registered](register) for it.
pub fn plan_of(chip: &Chip) -> Result<&'static Plan, PlanError> {
    find(chip.name)
}

pub(crate) fn find(chip: &str) -> Result<&'static Plan, PlanError> {
    let plans = PLANS.read().unwrap_or_else(PoisonError::into_inner);
    let missing = || PlanError(format!("there is no test plan for the {chip}; `kit::register` adds one"));
    plans.iter().copied().find(|plan| plan.chip == chip).ok_or_else(missing)
}

/// Adds the plan of a chip. Adding the same one again does nothing.
///
/// # Errors
/// If the chip has another plan already, or if the parts of this one do not fit together.
pub fn register(plan: &'static Plan) -> Result<(), PlanError> {
    let (chip, pins) = (plan.chip, plan.scan_pins);
    if plan.corners.slot_bytes < 2 {
        return Err(PlanError(format!("the plan for the {chip} has slots of fewer than 2 bytes")));
    }
    if pins.cascade.is_some() && !pins.clock.is_some_and(|clock| clock.is_bidirectional) {
        return Err(PlanError(format!("the plan for the {chip} has a cascade without a bidirectional clock pin")));
    }
    let mut plans = PLANS.write().unwrap_or_else(PoisonError::into_inner);
    match plans.iter().find(|known| known.chip == chip) {
        Some(&known) if std::ptr::eq(known, plan) => {}
        Some(_) => return Err(PlanError(format!("there is already a plan for the {chip}"))),
        None => plans.push(plan),
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plan::{CornerScript, Programs};

    fn plan(chip: &'static str, slot_bytes: usize) -> &'static Plan {
        let known = BUILT_IN[0];
        let (programs, corners) = (Programs::Own(|_, _| Vec::new()), CornerScript { slot_bytes, ..known.corners });
        Box::leak(Box::new(Plan { chip, programs, corners, benchmarks: None, ..*known }))
    }

    #[test]
    fn every_chip_has_a_plan_that_could_be_registered() {
        for chip in Chip::all() {
            assert_eq!(register(plan_of(chip).unwrap()), Ok(()));
        }
    }

    #[test]
    fn a_plan_is_found_once_it_is_registered_and_cannot_be_replaced() {
        let complaint = |result: Result<(), PlanError>| result.unwrap_err().to_string();
        assert!(complaint(find("new").map(drop)).starts_with("there is no test plan for the new"));
        assert!(complaint(register(plan("new", 1))).ends_with("slots of fewer than 2 bytes"));
        let first = plan("new", 2);
        register(first).unwrap();
        assert_eq!(complaint(register(plan("new", 2))), "there is already a plan for the new");
        assert!(std::ptr::eq(find("new").unwrap(), first));
    }
}
