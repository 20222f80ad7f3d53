//! Finds the bundled modules on which a finding does not occur.

use super::report::Reported;
use super::{Checker, Finding};
use crate::bus::{Action, Dc, Step};
use crate::chip::{PanelWiring, Setup};
use crate::trace::TraceError;

impl Checker {
    /// As [`Checker::check`], and names in each finding the chip's bundled modules on which that finding is gone and no
    /// new one appears.
    ///
    /// `play` hands all steps of the trace to its argument. It is called a second time only if there is a finding that
    /// another module can change.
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
        let mut found = self.finish();
        let rules = self.glass.rules_that_a_module_changes();
        let can_change = |reported: &Reported| rules.contains(&reported.finding.rule);

        let changeable: Vec<_> = found.iter().filter(|reported| can_change(reported)).collect();
        let mut trials = if changeable.is_empty() { Vec::new() } else { self.on_other_modules() };
        if !trials.is_empty() {
            play(&mut |step| {
                trials.iter_mut().for_each(|(_, trial)| trial.take(step));
                // A module that has drawn all of them already need not see the rest.
                if matches!(step.action, Action::Write(Dc::Command, _)) {
                    trials.retain(|(_, trial)| !changeable.iter().all(|reported| trial.findings.repeats(reported)));
                }
            })?;
        }
        for (name, mut trial) in trials {
            let there = trial.finish();
            if there.iter().all(|other| found.iter().any(|own| own.is_same_mistake(other))) {
                let is_gone = |own: &Reported| can_change(own) && !there.iter().any(|other| own.is_same_mistake(other));
                found.iter_mut().filter(|own| is_gone(own)).for_each(|own| own.finding.modules.push(name.into()));
            }
        }
        Ok(found.into_iter().map(|reported| with_modules_in_message(reported.finding)).collect())
    }

    /// For each other bundled module, its name and a checker that has been told all that this one has.
    fn on_other_modules(&self) -> Vec<(&'static str, Checker)> {
        let trial = |module: &PanelWiring| {
            let mut checker = Checker::new(&on_module(&self.setup, module)?, None);
            (checker.conditions, checker.findings) = (self.conditions, self.findings.as_at_the_start());
            // A state that is of another glass is refused, and that module starts from power-on.
            self.state.iter().for_each(|state| _ = checker.restore(state));
            Some((module.name()?, checker))
        };
        self.setup
            .chip()
            .modules()
            .iter()
            .filter(|&module| self.setup.panel() != Some(module))
            .filter_map(trial)
            .collect()
    }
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
