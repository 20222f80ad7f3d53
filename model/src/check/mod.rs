//! Names a driver's mistakes.
//!
//! ```
//! use comseg_model::check::{Checker, Rule};
//! use comseg_model::trace::{Overrides, Trace};
//!
//! let mut trace = Trace::from_text("t", "chip ssd1812\ndata FF", Overrides::default())?;
//! let findings = Checker::new(trace.setup(), None).check(trace.steps())?;
//! assert_eq!((findings[0].rule, findings[0].line), (Rule::NeverOn, 2));
//! # Ok::<(), comseg_model::trace::TraceError>(())
//! ```

mod blank;
mod bytes;
mod dc;
mod finding;
mod inspect;
mod picture;
mod report;
mod values;

use std::time::Duration;

pub use finding::{Finding, Rule};
pub(crate) use inspect::{Flaw, Incident, Inspect, POWER, Switch, dividing_inversion, outside, reversed};

use crate::glass::Conditions;
use crate::trace::TraceError;
use crate::{Action, Device, PanelWiring, Setup, Step};
use report::Findings;

/// Follows traffic with a model, and gathers findings.
pub struct Checker {
    setup: Setup,
    panel: Option<PanelWiring>,
    conditions: Conditions,
    /// Its RAM starts as zeros.
    device: Device,
    /// The same chip with other content in its RAM at power-on. Where they show something else, it was never written.
    twins: Vec<Device>,
    findings: Findings,
    traffic: bytes::Traffic,
    dc_levels: dc::DcLevels,
    values: values::Values,
    showing: blank::Showing,
    /// The e-paper frames whose result has been looked at.
    compared_frames: u64,
    stale: Option<String>,
    last_line: u64,
}

impl Checker {
    /// A checker for a chip at power-on, behind `panel` if one is known, at the temperature of the setup's surroundings.
    pub fn new(setup: &Setup, panel: Option<&PanelWiring>) -> Self {
        // E-paper tells its two RAMs apart, so it needs each pair of contents.
        let fills: &[[bool; 2]] =
            if setup.chip().is_paper() { &[[true; 2], [true, false], [false, true]] } else { &[[true; 2]] };
        let celsius = f64::from(setup.surroundings().temperature) / 16.0;
        Checker {
            setup: setup.clone(),
            panel: panel.cloned(),
            conditions: Conditions { celsius, external_volts: None },
            device: Device::new(setup),
            twins: fills.iter().map(|&ones| Device::scrambled(setup, ones)).collect(),
            findings: Findings::default(),
            traffic: bytes::Traffic::default(),
            dc_levels: dc::DcLevels::default(),
            values: values::Values::default(),
            showing: blank::Showing::default(),
            compared_frames: 0,
            stale: None,
            last_line: 1,
        }
    }

    /// Says nothing about `rule`. Findings that would be left out because they follow from it are then given.
    pub fn allow(&mut self, rule: Rule) {
        self.findings.allow(rule);
    }

    /// Sets an LCD's temperature, and its external supply if it has one.
    pub fn set_conditions(&mut self, conditions: Conditions) {
        self.conditions = conditions;
    }

    /// Adds a mistake that the steps cannot show, such as one of a capture. It is weighed with the others.
    pub fn add(&mut self, finding: Finding) {
        self.findings.add_given(finding);
    }

    /// The findings of a whole trace, in the order of their lines. One that repeats is given once, with its count.
    pub fn check(
        mut self,
        steps: impl IntoIterator<Item = Result<Step, TraceError>>,
    ) -> Result<Vec<Finding>, TraceError> {
        for step in steps {
            let step = step?;
            self.last_line = step.line;
            (0..step.repeat).for_each(|_| self.act(step.line, step.action));
        }
        self.end_traffic();
        self.look_at_last_picture();
        self.judge_dc();
        Ok(self.findings.into_sorted())
    }

    fn act(&mut self, line: u64, action: Action) {
        for twin in &mut self.twins {
            twin.apply(action);
        }
        if self.follow(line, action) {
            self.look_at_chip(line, if let Action::Wait(time) = action { Some(time) } else { None });
        }
    }

    /// After anything that may have changed a setting, or after `waited` has passed.
    fn look_at_chip(&mut self, line: u64, waited: Option<Duration>) {
        let began = self.traffic.command_line;
        let incidents = self.device.take_incidents();
        let is_stale =
            |incidents: &[Incident]| incidents.iter().any(|incident| matches!(incident, Incident::StaleOldImage(_)));
        let twins_agree =
            self.twins.iter_mut().map(Device::take_incidents).filter(|theirs| !is_stale(theirs)).count() == 0;
        for incident in incidents {
            match incident {
                Incident::StaleOldImage(message) => {
                    self.stale = (twins_agree && !self.showing.update_failed).then_some(message);
                }
                Incident::UpdateStarted => self.start_update(began),
                Incident::UpdateFailed(rule, message) => self.fail_update(began, rule, message),
                // E-paper goes on with an earlier command, whatever it makes of the latest.
                Incident::Mistake(..) | Incident::RamFilled
                    if self.traffic.is_excused && !self.setup.chip().is_paper() => {}
                Incident::RamFilled => self.note_written(began),
                Incident::Overvoltage(message) => self.judge_voltage(message),
                Incident::Mistake(rule, message) => self.findings.add(rule, "", began, || message),
            }
        }
        self.look_at_values(waited);
        self.look_at_showing(line);
        if self.device.controller().is_settled() {
            self.look_at_paper();
        }
    }

    /// Brings an update that takes too long to follow to its end.
    fn end_update(&mut self) {
        self.twins.iter_mut().chain([&mut self.device]).for_each(Device::end_update);
    }
}
