//! `comseg check`.

use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use comseg_capture::Note;
use comseg_model::Setup;
use comseg_model::check::{Checker, Finding, Rule};
use comseg_model::trace::Trace;
use serde_json::{Value, json};

use crate::ambient::Ambient;
use crate::console;
use crate::failure::{Failure, Outcome};
use crate::input::stop_after;
use crate::options::{Wiring, keep_apart, with_otp};
use crate::state::StateFile;

#[derive(clap::Args)]
pub struct Check {
    /// The trace, capture or source code, or - for the standard input
    file: PathBuf,
    #[command(flatten)]
    wiring: Wiring,
    /// Check as if the trace ended after this line
    #[arg(long, value_name = "LINE")]
    until: Option<u64>,
    #[command(flatten)]
    allowed: Allowed,
    /// The content of the OTP, from `run --otp`
    #[arg(long, value_name = "FILE")]
    otp: Option<PathBuf>,
    #[command(flatten)]
    state: StateFile,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    ambient: Ambient,
}

#[derive(clap::Args)]
pub struct Allowed {
    /// Say nothing about this rule; may be given several times
    #[arg(long, value_name = "RULE", value_delimiter = ',', value_parser = PossibleValuesParser::new(Rule::all().iter().map(|rule| rule.name())))]
    allow: Vec<String>,
}

impl Allowed {
    pub fn rules(&self) -> impl Iterator<Item = Rule> {
        self.allow.iter().filter_map(|name| Rule::named(name).ok())
    }
}

impl Check {
    pub fn execute(self) -> Outcome {
        let inputs =
            [("the trace", Some(self.file.as_path())), ("--otp", self.otp.as_deref()), self.wiring.panel.input()];
        keep_apart(&inputs, &[("--state", self.state.path())])?;
        let (mut trace, notes) = self.wiring.open_with_notes(&self.file)?;
        stop_after(&mut trace, self.until);
        let mut setup = with_otp(trace.setup(), self.otp.as_deref())?;
        setup.set_surroundings(self.ambient.surroundings(setup.chip())?);
        let (mut checker, kept) = (self.checker(&setup), self.state.open(&setup)?);
        if let Some(kept) = &kept {
            kept.give(|state| checker.restore(state))?;
        }
        let played = notes.into_iter().filter(|note| self.until.is_none_or(|line| note.line <= line));
        played.filter_map(Note::finding).for_each(|finding| checker.add(finding));
        let findings = checker.check_with_modules(|take| trace.steps().try_for_each(|step| step.map(&mut *take)))?;
        if let Some(kept) = kept {
            kept.after(&setup, &mut trace)?.commit()?;
        }

        if self.json {
            let describe = |Finding { rule, line, count, message, effect, fix, modules, .. }: &Finding| {
                let mut finding = json!({"rule": rule.name(), "line": line, "message": message, "count": count});
                (finding["effect"], finding["fix"], finding["modules"]) = (json!(effect), json!(fix), json!(modules));
                capture_time(&mut trace, *line).into_iter().for_each(|time| finding["time_ms"] = json!(time));
                finding
            };
            console::say(format!("{:#}", json!({"findings": Value::from_iter(findings.iter().map(describe))})))?;
        } else if findings.is_empty() {
            console::say(format!("{}: no findings", trace.name()))?;
        } else {
            findings.iter().try_for_each(|finding| console::say(in_place(finding, &mut trace)))?;
        }
        if findings.is_empty() { Ok(()) } else { Err(Failure::Mismatch(format!("{} finding(s)", findings.len()))) }
    }

    fn checker(&self, setup: &Setup) -> Checker {
        let mut checker = Checker::new(setup, None);
        checker.set_conditions(self.ambient.conditions());
        self.allowed.rules().for_each(|rule| checker.allow(rule));
        checker
    }
}

/// The milliseconds with which `import` ends each line.
fn capture_time(trace: &mut Trace, line: u64) -> Option<f64> {
    trace.excerpt(line)?.rsplit_once("# at ")?.1.strip_suffix(" ms")?.parse().ok()
}

/// A finding as a compiler would show it.
fn in_place(Finding { rule, line, count, message, effect, fix, .. }: &Finding, trace: &mut Trace) -> String {
    let (text, gutter) = (trace.excerpt(*line).unwrap_or_default(), " ".repeat(line.to_string().len()));
    let repeats = if *count > 1 { format!(" (the first of {count})") } else { String::new() };
    format!(
        "{rule}: {message}\n{gutter}--> {}:{line}{repeats}\n{line} | {text}\n{gutter} = result: {effect}\n{gutter} = fix: {fix}\n",
        trace.name()
    )
}
