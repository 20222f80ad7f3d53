//! Checks traffic that is still coming, at a cost that does not grow with it.

use super::modules::{Gone, Trial};
use super::{Checker, Finding, Rule};
use crate::analog::Conditions;
use crate::bus::Step;
use crate::chip::Setup;

/// Hands its argument all the steps of the opening so far.
type Replay<'a> = &'a dyn Fn(&mut dyn FnMut(Step));

/// The traffic is tried on the other modules and the relatives only during its opening.
enum Stage {
    Opening,
    /// The checker as it was at the end of that.
    Ended(Box<Checker>),
    Tried(Vec<Gone>),
}

/// A checker that can be asked at any time. It answers from a copy of itself.
pub struct Watch {
    checker: Checker,
    stage: Stage,
    /// They cost as much as the checker each, so they begin only once a finding that needs them is asked for.
    trials: Option<Vec<Trial>>,
}

impl Watch {
    /// A checker for a chip at power-on, which says nothing about the `allowed` rules.
    pub fn new(setup: &Setup, allowed: &[Rule]) -> Self {
        let mut checker = Checker::new(setup, None);
        allowed.iter().for_each(|&rule| checker.allow(rule));
        Watch { checker, stage: Stage::Opening, trials: None }
    }

    /// See [`Checker::set_conditions`]. Call it before the first step.
    pub fn set_conditions(&mut self, conditions: Conditions) {
        self.checker.set_conditions(conditions);
    }

    /// Takes the next step.
    pub fn take(&mut self, step: Step) {
        self.checker.take(step);
        if self.is_in_opening() {
            self.trials.iter_mut().flatten().for_each(|trial| trial.checker.take(step));
        }
    }

    /// Whether the other modules and the relatives are still judged by the steps that come.
    pub fn is_in_opening(&self) -> bool {
        matches!(self.stage, Stage::Opening)
    }

    /// Judges them by the steps so far.
    pub fn end_opening(&mut self) {
        self.stage = Stage::Ended(Box::new(self.checker.clone()));
    }

    /// Says no more about `rule`. What its findings have hidden so far may stay hidden.
    pub fn allow(&mut self, rule: Rule) {
        self.checker.allow(rule);
        self.checker.findings.forget(rule);
    }

    /// The findings if the traffic ends with `rest`. `given` are those that the steps cannot show.
    pub fn findings(&mut self, rest: &[Step], given: &[Finding], replay: Replay) -> Vec<Finding> {
        let end = |checker: &mut Checker| {
            given.iter().for_each(|finding| checker.add(finding.clone()));
            rest.iter().for_each(|&step| checker.take(step));
        };
        let mut checker = self.checker.clone();
        end(&mut checker);
        let found = checker.finish();
        if !checker.wants_trials(&found) {
            return checker.naming(found, &[]);
        }
        if let Stage::Ended(earlier) = &mut self.stage {
            let trials = self.trials.take().unwrap_or_else(|| begin_trials(earlier, replay));
            let found_earlier = earlier.finish();
            self.stage = Stage::Tried(earlier.gone_in(trials, &found_earlier));
        }
        if let Stage::Tried(gone) = &self.stage {
            return checker.naming(found, gone);
        }
        let trials = self.trials.get_or_insert_with(|| begin_trials(&self.checker, replay));
        let mut trials = Vec::from_iter(trials.iter().filter(|trial| trial.may_lose_one_of(&found)).cloned());
        trials.iter_mut().for_each(|trial| end(&mut trial.checker));
        let gone = checker.gone_in(trials, &found);
        checker.naming(found, &gone)
    }
}

fn begin_trials(checker: &Checker, replay: Replay) -> Vec<Trial> {
    let mut trials = checker.trials(|_| true);
    replay(&mut |step| trials.iter_mut().for_each(|trial| trial.checker.take(step)));
    trials
}
