//! `comseg inspect`.

use std::path::PathBuf;

use comseg_model::inspect::{Cell, CellKind, Inspector, Memory, Value};
use serde_json::json;

use crate::console;
use crate::failure::Outcome;
use crate::input::stop_after;
use crate::options::{Wiring, with_otp};
use crate::sensors::Sensors;

/// A dump has about this many characters of cells in a line.
const DUMP_WIDTH: usize = 100;

#[derive(clap::Args)]
pub struct Inspect {
    /// The trace, capture or source code, or - for the standard input
    file: PathBuf,
    /// Look after this line; 0 is power-on [default: the last line]
    #[arg(long, value_name = "LINE")]
    at: Option<u64>,
    #[command(flatten)]
    wiring: Wiring,
    /// The content of the OTP, from `run --otp`
    #[arg(long, value_name = "FILE")]
    otp: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    sensors: Sensors,
}

impl Inspect {
    pub fn execute(self) -> Outcome {
        let mut trace = self.wiring.open(&self.file)?;
        stop_after(&mut trace, self.at);
        let mut setup = with_otp(trace.setup(), self.otp.as_deref())?;
        setup.set_surroundings(self.sensors.surroundings());
        let (mut chip, line) = (Inspector::new(&setup), trace.last_line());
        trace.steps().try_for_each(|step| step.map(|step| chip.step(step)))?;
        let (name, registers) = (setup.chip().name, chip.registers());

        if self.json {
            let registers =
                serde_json::Map::from_iter(registers.iter().map(|(name, value)| (name.to_string(), value_json(value))));
            let ram = Vec::from_iter(chip.memories().iter().map(memory_json));
            let seconds = chip.time().as_secs_f64();
            return console::say(
                json!({"chip": name, "line": line, "seconds": seconds, "registers": registers, "ram": ram}),
            );
        }
        console::say(format!("{name} after line {line}, at {:?}\n", chip.time()))?;
        let width = registers.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
        registers.iter().try_for_each(|(name, value)| console::say(format!("{name:width$}  {value}")))?;
        chip.memories().iter().try_for_each(|memory| console::say(format!("\n{}", dump(memory))))
    }
}

fn value_json(value: &Value) -> serde_json::Value {
    match value {
        Value::Flag(flag) => json!(flag),
        Value::Number(number) => json!(number),
        Value::Bytes(bytes) => json!(bytes),
        other => json!(other.to_string()),
    }
}

fn memory_json(memory: &Memory) -> serde_json::Value {
    let grid = |of: &dyn Fn(&Cell) -> serde_json::Value| {
        Vec::from_iter(memory.cells.chunks(memory.columns).map(|row| Vec::from_iter(row.iter().map(of))))
    };
    let value = |cell: &Cell| match (cell.line, memory.kind) {
        (None, _) => json!(null),
        (_, CellKind::Color(_)) => json!(cell.value.to_be_bytes()[1..]),
        _ => json!(cell.value),
    };
    let place = |(column, row): (usize, usize)| json!({"column": column, "row": row});
    json!({
        "name": memory.name,
        "pointer": place(memory.pointer.at),
        "window": memory.pointer.window.map(|corners| corners.map(place)),
        "cells": grid(&value),
        "lines": grid(&|cell| json!(cell.line)),
    })
}

/// As `hexdump` does, it gives `*` for lines that repeat the one before.
fn dump(memory: &Memory) -> String {
    let (word, (column, row)) = (memory.row_word, memory.pointer.at);
    let mut text = format!(
        "{}: {} {word}s of {} columns; the next access is at {word} {row}, column {column}",
        memory.name,
        memory.rows(),
        memory.columns
    );
    if let Some([(left, top), (right, bottom)]) = memory.pointer.window {
        text += &format!("; the window is {word}s {top} to {bottom}, columns {left} to {right}");
    }
    let digits = if let CellKind::Color(_) = memory.kind { 6 } else { 2 };
    text += &format!("\n{word:>5} column  {} was never written", "-".repeat(digits));
    let cell = |cell: &Cell| cell.line.map_or("-".repeat(digits), |_| format!("{:0digits$X}", cell.value));
    let (across, mut previous, mut is_repeat) = (1 << (DUMP_WIDTH / (digits + 1)).ilog2(), String::new(), false);
    for (row, cells) in memory.cells.chunks(memory.columns).enumerate() {
        for (part, cells) in cells.chunks(across).enumerate() {
            let line = Vec::from_iter(cells.iter().map(cell)).join(" ");
            // A row's last part may be shorter.
            match previous.starts_with(&line) {
                true if std::mem::replace(&mut is_repeat, true) => {}
                true => text += "\n    *",
                false => {
                    text += &format!("\n{row:>5} {:>6}  {line}", part * across);
                    (previous, is_repeat) = (line, false);
                }
            }
        }
    }
    text
}
