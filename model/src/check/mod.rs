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

mod bytes;
mod finding;
mod inspect;
mod picture;

pub use finding::{Finding, Rule};
pub(crate) use inspect::{Incident, Inspect, outside};

use crate::trace::TraceError;
use crate::{Action, Device, PanelWiring, Setup, Step};
use finding::Findings;

/// Follows traffic with a model, and gathers findings.
pub struct Checker {
    setup: Setup,
    panel: Option<PanelWiring>,
    /// Its RAM starts as zeros.
    device: Device,
    /// The same chip with other content in its RAM at power-on. Where they show something else, it was never written.
    twins: Vec<Device>,
    findings: Findings,
    traffic: bytes::Traffic,
    /// The line at which the display came on, or at which the latest update was started.
    shown_at: Option<u64>,
    was_showing: bool,
    /// The e-paper frames whose result has been looked at.
    compared_frames: u64,
    stale: Option<String>,
    last_line: u64,
}

impl Checker {
    /// A checker for a chip at power-on, behind `panel` if one is known.
    pub fn new(setup: &Setup, panel: Option<&PanelWiring>) -> Self {
        // E-paper tells its two RAMs apart, so it needs each pair of contents.
        let fills: &[[bool; 2]] =
            if setup.chip().is_paper() { &[[true; 2], [true, false], [false, true]] } else { &[[true; 2]] };
        Checker {
            setup: setup.clone(),
            panel: panel.cloned(),
            device: Device::new(setup),
            twins: fills.iter().map(|&ones| Device::scrambled(setup, ones)).collect(),
            findings: Findings::default(),
            traffic: bytes::Traffic::default(),
            shown_at: None,
            was_showing: false,
            compared_frames: 0,
            stale: None,
            last_line: 1,
        }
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
        Ok(self.findings.into_sorted())
    }

    fn act(&mut self, line: u64, action: Action) {
        for twin in &mut self.twins {
            twin.apply(action);
        }
        if self.follow(line, action) {
            self.look_at_chip(line);
        }
    }

    /// After anything that may have changed a setting, or let a timer run.
    fn look_at_chip(&mut self, line: u64) {
        let began = self.traffic.command_line;
        let incidents = self.device.take_incidents();
        let is_stale =
            |incidents: &[Incident]| incidents.iter().any(|incident| matches!(incident, Incident::StaleOldImage(_)));
        let twins_agree =
            self.twins.iter_mut().map(Device::take_incidents).filter(|theirs| !is_stale(theirs)).count() == 0;
        for incident in incidents {
            match incident {
                Incident::StaleOldImage(message) => self.stale = twins_agree.then_some(message),
                Incident::UpdateStarted => self.shown_at = Some(began),
                // E-paper goes on with an earlier command, whatever it makes of the latest.
                Incident::Mistake(..) | Incident::RamFilled
                    if self.traffic.is_excused && !self.setup.chip().is_paper() => {}
                Incident::RamFilled => self.traffic.written_at = self.traffic.written_at.or(Some(began)),
                Incident::Overvoltage(message) => self.judge_voltage(message),
                Incident::Mistake(rule, message) => self.findings.add(rule, "", began, || message),
            }
        }
        self.judge_voltage(self.device.controller().overvoltage());
        let shows = self.device.controller().is_showing();
        if !std::mem::replace(&mut self.was_showing, shows) && shows {
            self.shown_at = Some(line);
        }
        if self.device.controller().is_settled() {
            self.look_at_paper();
        }
    }

    /// A voltage is reported as it comes about, not for as long as it lasts.
    fn judge_voltage(&mut self, overvoltage: Option<String>) {
        if std::mem::replace(&mut self.traffic.overvoltage, overvoltage.clone()) != overvoltage
            && let Some(message) = overvoltage
        {
            self.findings.add(Rule::LcdVoltage, "", self.traffic.command_line, || message);
        }
    }
}
