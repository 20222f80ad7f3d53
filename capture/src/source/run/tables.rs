//! Tables that no code uses, and u8x8's sequences.

use std::rc::Rc;

use comseg_model::Dc;

use super::{Machine, Run};
use crate::source::tree::{Expr, Name};
use crate::source::value::Value;
use crate::source::{Line, listed};

pub(super) struct Table {
    name: Option<Name>,
    line: Line,
    value: Value,
}

fn is_literal(expr: &Expr) -> bool {
    match expr {
        Expr::List(_) | Expr::Bytes(_) => true,
        Expr::Call(call) if matches!(&*call.name, "bytes" | "bytearray" | "const") => {
            call.arguments.first().is_some_and(|first| is_literal(&first.value))
        }
        Expr::Binary("+" | "*", left, _) => is_literal(left),
        _ => false,
    }
}

impl Machine<'_, '_> {
    /// Notes the table that `expr` gives to `path`, if nothing uses it.
    pub(super) fn note_table(&mut self, path: &Name, expr: &Expr, value: &Value) {
        let name = path.rsplit(['.', ':']).next().unwrap_or(path);
        let is_string =
            self.is_c() && matches!(expr, Expr::Bytes(bytes) if bytes.iter().all(|it| (32..127).contains(it)));
        if is_literal(expr) && !is_string && self.program.mentions.get(name) == Some(&1) && !name.starts_with("__") {
            let value = self.certain(name, value.clone());
            self.unused_tables.push(Table { name: Some(path.clone()), line: self.line, value });
        }
    }

    pub(super) fn bare_table(&mut self, list: &Expr) -> Run<()> {
        let (line, value) = (self.line, self.eval(list)?);
        let value = self.certain("the list", value);
        self.unused_tables.push(Table { name: None, line, value });
        Ok(())
    }

    pub(super) fn play_unused_tables(&mut self) -> Run<()> {
        let mut tables = std::mem::take(&mut self.unused_tables);
        let is_left_out = self.output.has_bytes || self.report.has_problems();
        if !is_left_out {
            tables.iter().try_for_each(|table| self.play_table(&table.value, table.line))?;
        }
        // The lines of one bare list are one table to the user.
        tables.dedup_by(|next, last| {
            next.name.is_none() && last.name.is_none() && !is_left_out || next.line == last.line
        });
        let names = listed(tables.iter().map(|table| match &table.name {
            Some(name) => format!("`{name}` (line {})", table.line),
            None => format!("the list of line {}", table.line),
        }));
        match (is_left_out, tables.len()) {
            (true, 1..) => self.report.remarks.push(format!("left out, as no code sends these tables: {names}")),
            (false, 1) => self.report.remarks.push(format!("played as commands, as no code uses it: {names}")),
            (false, 2..) => {
                self.report.remarks.push(format!("played as commands and in order, as no code uses them: {names}"))
            }
            _ => {}
        }
        Ok(())
    }

    /// Sends plain entries as commands, and follows u8x8's macros.
    pub(super) fn play_table(&mut self, table: &Value, line: Line) -> Run<()> {
        let table = self.lists.checked(table.clone());
        let Some(entries) = self.lists.entries(&table).map(<[_]>::to_vec) else { return self.play_entry(&table, line) };
        self.spend(entries.len())?;
        for (entry, line) in entries {
            match &entry {
                Value::Macro(called) if &*called.0 == "U8X8_END" => break,
                _ => self.play_entry(&entry, line)?,
            }
        }
        Ok(())
    }

    fn play_entry(&mut self, entry: &Value, line: Line) -> Run<()> {
        let played = match entry {
            Value::Macro(called) => self.play_macro(&called.0, &called.1, line)?,
            Value::List { .. } => Err("what the rows of a table of tables mean is not known".into()),
            _ => self.play_byte(Dc::Command, entry, line)?,
        };
        if let Err(reason) = played {
            self.report.problem(line, || format!("cannot evaluate the table: {reason}"));
        }
        Ok(())
    }

    fn play_byte(&mut self, dc: Dc, value: &Value, line: Line) -> Run<Result<(), Rc<str>>> {
        match value.byte() {
            Ok(byte) if self.is_certain() => self.output.byte(dc, byte, line).map(Ok),
            other => Ok(other.map(drop)),
        }
    }

    fn play_macro(&mut self, name: &str, arguments: &[Value], line: Line) -> Run<Result<(), Rc<str>>> {
        let (letters, parameter) = (name.trim_start_matches("U8X8_"), self.output.parameter_dc());
        let is_spelt = letters.strip_prefix('C').unwrap_or(letters).bytes().all(|letter| letter == b'A');
        let (first, count) = match (letters, arguments) {
            ("START_TRANSFER" | "END_TRANSFER", []) => return Ok(Ok(())),
            ("DLY", [time]) => return Ok(time.byte().map(drop).and(self.wait(time, 1e6, line)?.map_err(Rc::from))),
            ("D1", _) => (Dc::Data, 1),
            ("A4", _) => (parameter, 4),
            ("A6", _) => (parameter, 6),
            ("A8", _) => (parameter, 8),
            _ if is_spelt => (if letters.starts_with('C') { Dc::Command } else { parameter }, letters.len()),
            _ => return Ok(Err(format!("`{name}` is no known sequence macro").into())),
        };
        if arguments.len() != count {
            return Ok(Err(format!("`{name}` takes {count} values, and has {}", arguments.len()).into()));
        }
        for (at, argument) in arguments.iter().enumerate() {
            if let Err(reason) = self.play_byte(if at == 0 { first } else { parameter }, argument, line)? {
                return Ok(Err(reason));
            }
        }
        Ok(Ok(()))
    }
}
