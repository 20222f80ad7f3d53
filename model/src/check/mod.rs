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
mod columns;
mod dc;
mod finding;
mod glass;
mod history;
mod i2c;
mod modules;
mod picture;
mod relatives;
mod report;
mod values;
mod watch;

pub use finding::{Finding, Rule};
#[doc(hidden)]
pub use watch::Watch;

use crate::analog::Conditions;
use crate::bus::{Action, Step};
use crate::chip::{PanelWiring, Setup};
use crate::device::{Device, Fault, State};
use crate::trace::TraceError;
use glass::GlassRules;
use report::{Findings, Reported};

/// Follows traffic with a model, and gathers findings.
#[derive(Clone)]
pub struct Checker {
    setup: Setup,
    glass: &'static dyn GlassRules,
    conditions: Conditions,
    /// What it starts from, if not from power-on.
    state: Option<State>,
    /// Its RAM starts as it does in a run.
    device: Device,
    /// Copies of the chip with other content in their RAM at power-on. A pixel in which they differ was never written.
    variants: Vec<Device>,
    findings: Findings,
    traffic: bytes::Traffic,
    transfers: i2c::Transfers,
    dc_levels: dc::DcLevels,
    values: values::Values,
    showing: blank::Showing,
    updates: glass::Updates,
    oled: glass::OledTraffic,
    last_line: u64,
}

impl Checker {
    /// A checker for a chip at power-on, at the temperature of the setup's surroundings. `panel` takes the place of the
    /// setup's own.
    pub fn new(setup: &Setup, panel: Option<&PanelWiring>) -> Self {
        let setup = &setup.behind(panel);
        let glass = glass::rules_for(setup.chip().panel.kind);
        let celsius = f64::from(setup.surroundings().temperature) / 16.0;
        let device = Device::new(setup);
        Checker {
            setup: setup.clone(),
            glass,
            conditions: Conditions { celsius, external_volts: None },
            state: None,
            variants: glass.variants_of(&device),
            device,
            findings: Findings::default(),
            traffic: bytes::Traffic::default(),
            transfers: i2c::Transfers::default(),
            dc_levels: dc::DcLevels::default(),
            values: values::Values::default(),
            showing: blank::Showing::default(),
            updates: glass::Updates::default(),
            oled: glass::OledTraffic::default(),
            last_line: 1,
        }
    }

    /// Says nothing about `rule`. Findings that would be left out because they follow from it are then given.
    pub fn allow(&mut self, rule: Rule) {
        self.findings.allow(rule);
    }

    /// Sets an LCD's temperature, and the external supply of an LCD or an OLED that has one.
    pub fn set_conditions(&mut self, conditions: Conditions) {
        self.conditions = conditions;
    }

    /// Starts an e-paper chip from `state`, and not from power-on. It fails if the state is of another glass.
    pub fn restore(&mut self, state: &State) -> Result<(), Fault> {
        self.variants.iter_mut().chain([&mut self.device]).try_for_each(|device| state.restore(device))?;
        if !state.commands.is_empty() {
            self.glass.note_restored(self);
        }
        self.state = Some(state.clone());
        Ok(())
    }

    /// Adds a mistake that the steps cannot show, such as one of a capture. It hides findings, and is hidden, as any other.
    pub fn add(&mut self, finding: Finding) {
        self.findings.add_given(finding);
    }

    /// The findings of a whole trace, in the order of their lines. One that repeats is given once, with its count.
    pub fn check(
        mut self,
        steps: impl IntoIterator<Item = Result<Step, TraceError>>,
    ) -> Result<Vec<Finding>, TraceError> {
        for step in steps {
            self.take(step?);
        }
        Ok(self.finish().into_iter().map(|reported| reported.finding).collect())
    }

    /// The findings, and on an OLED a weighted count of the bytes that have missed the glass.
    pub(crate) fn check_with_misses(mut self, steps: &[Step]) -> (Vec<Finding>, u64) {
        steps.iter().for_each(|&step| self.take(step));
        (self.finish().into_iter().map(|reported| reported.finding).collect(), self.oled.columns.misses(&self.setup))
    }

    fn take(&mut self, step: Step) {
        self.last_line = step.line;
        (0..step.repeat).for_each(|_| self.act(step.line, step.action));
    }

    fn finish(&mut self) -> Vec<Reported> {
        self.end_traffic();
        self.check_probes();
        self.check_last_picture();
        self.check_dc();
        self.findings.sorted()
    }

    fn act(&mut self, line: u64, action: Action) {
        for variant in &mut self.variants {
            variant.apply(action);
        }
        if self.follow(line, action) {
            self.glass.check_chip(self, line, if let Action::Wait(time) = action { Some(time) } else { None });
        }
    }
}
