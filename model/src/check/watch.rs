//! Checks traffic that is still coming, at a cost that does not grow with it.

use super::modules::Trial;
use super::report::Reported;
use super::{Checker, Finding, Rule};
use crate::bus::Step;
use crate::chip::Setup;

/// Hands its argument all the steps that a [`Watch`] has had.
type Replay<'a> = &'a dyn Fn(&mut dyn FnMut(Step));

/// A checker that can be asked at any time. It answers from a copy of itself.
pub(crate) struct Watch {
    checker: Checker,
    /// The other modules and the relatives. They cost as much as the checker each, so they begin only once a finding
    /// needs them.
    trials: Option<Vec<Trial>>,
}

impl Watch {
    pub fn new(setup: &Setup, allowed: &[Rule]) -> Self {
        let mut checker = Checker::new(setup, None);
        allowed.iter().for_each(|&rule| checker.allow(rule));
        Watch { checker, trials: None }
    }

    pub fn take(&mut self, step: Step) {
        self.checkers().for_each(|checker| checker.take(step));
    }

    /// Says no more about `rule`. What its findings have hidden so far may stay hidden.
    pub fn allow(&mut self, rule: Rule) {
        for checker in self.checkers() {
            checker.allow(rule);
            checker.findings.forget(rule);
        }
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
        self.begin_trials(&found, replay);
        let mut trials = Vec::from_iter(self.trials.iter().flatten().filter(|it| it.may_lose_one_of(&found)).cloned());
        trials.iter_mut().for_each(|trial| end(&mut trial.checker));
        checker.compare_with(trials, found)
    }

    /// Keeps the trials that bear on a finding so far. No other begins from now on, so no replay is needed again.
    pub fn fix_trials(&mut self, replay: Replay) {
        let found = self.checker.clone().finish();
        self.begin_trials(&found, replay);
        self.trials.get_or_insert_default().retain(|trial| trial.may_lose_one_of(&found));
    }

    fn begin_trials(&mut self, found: &[Reported], replay: Replay) {
        if self.trials.is_none() && self.checker.wants_trials(found) {
            let trials = self.trials.insert(self.checker.trials(|_| true));
            replay(&mut |step| trials.iter_mut().for_each(|trial| trial.checker.take(step)));
        }
    }

    fn checkers(&mut self) -> impl Iterator<Item = &mut Checker> {
        self.trials.iter_mut().flatten().map(|trial| &mut trial.checker).chain([&mut self.checker])
    }
}
