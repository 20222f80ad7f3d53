//! From actions to the text of a trace.

use crate::bus::{Action, Dc};
use crate::chip::{PanelWiring, Setup};

/// The trace of `statements`, one to a line, after a `chip` line, a `panel` line for a bundled module that is not the
/// default, and the straps that those two do not give.
///
/// A statement is writes of one kind, data reads, one I2C write or read from its start to its stop, or one other action.
pub fn write<'a>(setup: &Setup, statements: impl IntoIterator<Item = &'a [Action]>) -> String {
    let mut lines = vec![format!("chip {}", setup.chip().name)];
    let module = setup.panel().filter(|panel| panel.name().is_some() && panel.chip == setup.chip());
    let usual = Setup::new(setup.chip());
    lines.extend(
        module.filter(|_| module != usual.panel()).and_then(PanelWiring::name).map(|name| format!("panel {name}")),
    );
    let straps = setup.straps_unlike(&usual.behind(module));
    lines.extend(straps.into_iter().map(|(name, level)| format!("pin {name} {}", u8::from(level))));
    let mut text = lines.join("\n") + "\n";
    statements.into_iter().for_each(|actions| write_statement(&mut text, actions));
    text
}

/// Adds the line of one statement to `text`.
pub(crate) fn write_statement(text: &mut String, actions: &[Action]) {
    let Some(&first) = actions.first() else { return };
    let reads = actions.iter().filter(|action| matches!(action, Action::I2cRead(_))).count();
    *text += &match first {
        Action::Reset => "reset".into(),
        Action::Write(Dc::Command, _) => "cmd".into(),
        Action::Write(Dc::Data, _) => "data".into(),
        Action::Read(Dc::Command, _) => "status =".into(),
        Action::Read(Dc::Data, _) => format!("read {} =", actions.len()),
        Action::I2cStart(byte) if reads > 0 => format!("i2c-read {:02X} {reads} =", byte >> 1),
        Action::I2cStart(byte) => format!("i2c {:02X}", byte >> 1),
        Action::I2cWrite(_) | Action::I2cRead(_) | Action::I2cStop => "i2c".into(),
        Action::Wait(time) => match time.as_nanos() {
            nanos if nanos % 1_000_000 == 0 => format!("wait {}ms", time.as_millis()),
            nanos if nanos % 1000 == 0 => format!("wait {}us", time.as_micros()),
            nanos => format!("wait {}.{:03}us", time.as_micros(), nanos % 1000),
        },
        Action::WaitBusy => "wait-busy".into(),
    };
    for run in actions.chunk_by(PartialEq::eq) {
        let word = match run[0] {
            Action::Write(_, byte) | Action::I2cWrite(byte) => digits(byte),
            Action::Read(_, expected) | Action::I2cRead(expected) => expected.map_or(['?'; 2], digits),
            Action::Reset | Action::I2cStart(_) | Action::I2cStop | Action::Wait(_) | Action::WaitBusy => continue,
        };
        (0..if run.len() == 2 { 2 } else { 1 }).for_each(|_| text.extend([' ', word[0], word[1]]));
        if run.len() > 2 {
            *text += &format!("*{}", run.len());
        }
    }
    text.push('\n');
}

/// A trace file is written while a driver runs, and `format!` would take most of that time.
fn digits(byte: u8) -> [char; 2] {
    [byte >> 4, byte & 15].map(|digit| char::from(b"0123456789ABCDEF"[usize::from(digit)]))
}
