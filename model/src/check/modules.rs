//! Finds the bundled modules, and the relatives of the chip, on which a finding does not occur.

use super::report::Reported;
use super::{Checker, Finding, Rule};
use crate::bus::{Action, Dc, Step};
use crate::chip::{Chip, PanelWiring, Setup};
use crate::trace::TraceError;

/// The same traffic on another module or chip.
#[derive(Clone)]
pub(super) struct Trial {
    /// It has been told all that the first checker has.
    pub checker: Checker,
    /// The module's name, or `None` on a relative.
    module: Option<&'static str>,
    /// The rules that the difference can change.
    rules: &'static [Rule],
}

impl Trial {
    /// Whether `reported` can be gone here, and has not come up so far.
    fn may_lose(&self, reported: &Reported) -> bool {
        self.rules.contains(&reported.finding.rule) && !self.checker.findings.repeats(reported)
    }

    /// Whether that holds for one of `found`.
    pub fn may_lose_one_of(&self, found: &[Reported]) -> bool {
        found.iter().any(|own| self.may_lose(own))
    }
}

/// A mistake that does not occur on a module, or with `None` on a relative.
pub(super) struct Gone {
    mistake: Reported,
    module: Option<&'static str>,
    chip: &'static Chip,
}

impl Checker {
    /// As [`Checker::check`], and names in each finding the chip's bundled modules on which that finding is gone and no
    /// new one appears. On an OLED, its message also names another chip on which it is gone, if the data fits that better.
    ///
    /// `play` hands all steps of the trace to its argument. It is called a second time only if there is a finding that
    /// another module or chip can change.
    ///
    /// ```
    /// use comseg_model::check::Checker;
    /// use comseg_model::trace::{Overrides, Trace};
    ///
    /// // Only the first RAM is filled, and this glass shows the second in red.
    /// let text = "chip ssd1681\npanel gdeh0154z90\ncmd 47\ndata F7\nwait-busy\ncmd 22\ndata F7\ncmd 20";
    /// let mut trace = Trace::from_text("t", text, Overrides::default())?;
    /// let checker = Checker::new(trace.setup(), None);
    /// let findings = checker.check_with_modules(|take| trace.steps().try_for_each(|step| step.map(&mut *take)))?;
    /// assert_eq!(findings[0].modules, ["gdey0154d67"]);
    /// # Ok::<(), comseg_model::trace::TraceError>(())
    /// ```
    pub fn check_with_modules(
        mut self,
        mut play: impl FnMut(&mut dyn FnMut(Step)) -> Result<(), TraceError>,
    ) -> Result<Vec<Finding>, TraceError> {
        play(&mut |step| self.take(step))?;
        let found = self.finish();
        let mut trials = self.trials(|rules| has_one_of(&found, rules));
        if !trials.is_empty() {
            play(&mut |step| {
                trials.iter_mut().for_each(|trial| trial.checker.take(step));
                // A trial that has drawn all of them already need not see the rest.
                if matches!(step.action, Action::Write(Dc::Command, _) | Action::I2cStop) {
                    trials.retain(|trial| trial.may_lose_one_of(&found));
                }
            })?;
        }
        let gone = self.gone_in(trials, &found);
        Ok(self.naming(found, &gone))
    }

    /// Finishes `trials`, and gives those of this checker's findings that are gone in one.
    pub(super) fn gone_in(&self, trials: Vec<Trial>, found: &[Reported]) -> Vec<Gone> {
        let mut gone = Vec::new();
        for mut trial in trials {
            let there = trial.checker.finish();
            let fits = match trial.module {
                Some(_) => there.iter().all(|other| found.iter().any(|own| own.is_same_mistake(other))),
                None => self.has_data_for(&trial.checker),
            };
            let is_gone =
                |own: &&Reported| fits && trial.may_lose(own) && !there.iter().any(|other| own.is_same_mistake(other));
            let (module, chip) = (trial.module, trial.checker.setup.chip());
            gone.extend(found.iter().filter(is_gone).map(|own| Gone { mistake: own.clone(), module, chip }));
        }
        gone
    }

    /// The findings, each with the modules and the relative on which it is gone.
    pub(super) fn naming(&self, mut found: Vec<Reported>, gone: &[Gone]) -> Vec<Finding> {
        for own in &mut found {
            for Gone { mistake, module, chip } in gone {
                match module {
                    _ if !own.is_same_mistake(mistake) => {}
                    Some(name) => own.finding.modules.push(name.to_string()),
                    None => self.name_relative(&mut own.finding, chip),
                }
            }
        }
        found.into_iter().map(|reported| with_modules_in_message(reported.finding)).collect()
    }

    /// Whether one of `found` may be gone on another module or on a relative.
    pub(super) fn wants_trials(&self, found: &[Reported]) -> bool {
        [self.glass.rules_that_a_module_changes(), self.glass.rules_that_a_relative_changes()]
            .iter()
            .any(|rules| has_one_of(found, rules))
    }

    /// The other bundled modules and the relatives at power-on, as far as `is_drawn` holds for the rules that they change.
    pub(super) fn trials(&self, is_drawn: impl Fn(&[Rule]) -> bool) -> Vec<Trial> {
        let trial = |setup: &Setup, module, rules| {
            let mut checker = Checker::new(setup, None);
            (checker.conditions, checker.findings) = (self.conditions, self.findings.as_at_the_start());
            // A state that is of another glass is refused, and that module starts from power-on.
            self.state.iter().for_each(|state| _ = checker.restore(state));
            Trial { checker, module, rules }
        };
        let (mut trials, rules) = (Vec::new(), self.glass.rules_that_a_module_changes());
        if is_drawn(rules) {
            let modules = self.setup.chip().modules();
            let others = modules.iter().filter(|&module| self.setup.panel() != Some(module));
            trials.extend(
                others.filter_map(|module| Some(trial(&on_module(&self.setup, module)?, module.name(), rules))),
            );
        }
        let rules = self.glass.rules_that_a_relative_changes();
        if is_drawn(rules) {
            trials.extend(self.setups_of_relatives().iter().map(|setup| trial(setup, None, rules)));
        }
        trials
    }
}

fn has_one_of(found: &[Reported], rules: &[Rule]) -> bool {
    found.iter().any(|own| rules.contains(&own.finding.rule))
}

/// `setup` on `module`. It keeps the straps and the OTP content that do not come from the chip or its present panel.
fn on_module(setup: &Setup, module: &PanelWiring) -> Option<Setup> {
    let (usual, mut moved) = (Setup::new(setup.chip()).behind(setup.panel()), setup.clone());
    moved.set_panel(module).ok()?;
    for (name, level) in setup.straps_unlike(&usual) {
        moved.set_strap(name, level).ok()?;
    }
    if setup.otp() != usual.otp() {
        moved.set_otp(setup.otp()).ok()?;
    }
    Some(moved)
}

fn with_modules_in_message(mut finding: Finding) -> Finding {
    finding.message += &match &finding.modules[..] {
        [] => String::new(),
        [only] => format!("; this does not happen on the module {only}"),
        [others @ .., last] => format!("; this does not happen on the modules {} and {last}", others.join(", ")),
    };
    finding
}
