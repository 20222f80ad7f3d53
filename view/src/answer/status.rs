//! What there is to open, what is open, and how far it has been read and checked.

use comseg_model::check::Finding;
use comseg_model::identify::Fit;
use comseg_model::{Chip, GlassKind, PanelWiring};
use serde_json::{Value, json};

use crate::UPLOAD_LIMIT;
use crate::load::{Kind, Problem};
use crate::workbench::{Document, Progress, State, Workbench};

pub fn catalog(workbench: &Workbench) -> Value {
    let module = |module: PanelWiring| json!({"name": module.name(), "description": module.description()});
    let chip = |&chip: &&'static Chip| {
        json!({
            "name": chip.name,
            "description": chip.panel.description,
            "buses": Value::from_iter(chip.ports.iter().map(|port| port.bus.name())),
            "modules": Value::from_iter(chip.modules().into_iter().map(module)),
            "hasOwnGlass": chip.default_module().is_none(),
        })
    };
    json!({
        "chips": Value::from_iter(Chip::all().iter().map(chip)),
        "given": workbench.given().map(|(input, _)| &input.name),
        "uploadLimit": UPLOAD_LIMIT,
    })
}

pub fn status(state: &State) -> Value {
    let input = state.input.as_ref().map(|(input, choices)| {
        json!({
            "name": input.name,
            "kind": match state.kind {
                Kind::Trace => "trace",
                Kind::Capture => "capture",
                Kind::SourceCode => "source code",
            },
            "chip": choices.wiring.chip.map(|chip| chip.name),
            "bus": choices.wiring.bus,
        })
    });
    let problem = |Problem { message, excerpt, is_waiting }: &Problem| json!({"message": message, "excerpt": excerpt, "isWaiting": is_waiting});
    json!({
        "version": state.version,
        "input": input,
        "progress": match state.progress {
            Progress::Reading => "reading",
            Progress::Growing => "growing",
            Progress::Watching => "watching",
            Progress::Complete => "complete",
        },
        "problem": state.problem.as_ref().map(problem),
        "document": state.document.as_ref().map(|own| document(own, state.opened)),
    })
}

fn document(document: &Document, opened: u64) -> Value {
    let (timeline, setup) = (&document.timeline, &*document.timeline.setup);
    let (width, height) = setup.panel().map_or(setup.pin_size(), PanelWiring::size);
    let guess = |fit: &Fit| fit.is_likely.then_some(fit.setup.chip().name);
    json!({
        "id": document.id,
        "name": document.source.0.name,
        "isEarlier": document.opened != opened,
        "chip": setup.chip().name,
        "module": setup.panel().map(|panel| panel.name().unwrap_or("file")),
        "straps": Value::from_iter(setup.straps().map(|(name, level)| json!({"name": name, "isHigh": level}))),
        "isPaper": setup.chip().panel.kind == GlassKind::Paper,
        "width": width,
        "height": height,
        "lines": timeline.lines(),
        "revision": document.revision,
        "seconds": timeline.end().time.as_secs_f64(),
        "guesses": (!document.guesses.is_empty()).then(|| Value::from_iter(document.guesses.iter().filter_map(guess))),
        "notes": document.notes,
        "findings": Value::from_iter(document.findings.iter().map(finding)),
        "checkedLine": document.checked_line,
    })
}

fn finding(Finding { rule, line, count, message, effect, fix, modules, .. }: &Finding) -> Value {
    json!({"rule": rule.name(), "line": line, "count": count, "message": message, "effect": effect, "fix": fix, "modules": modules})
}
