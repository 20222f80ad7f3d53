//! The calls that act on the bus.

use comseg_model::Dc;

use super::lists::Entry;
use super::{Machine, Run};
use crate::source::Line;
use crate::source::calls::{self, Bytes, Meaning};
use crate::source::tree::{Argument, Call, Expr};
use crate::source::value::{Value, unknown};

impl Machine<'_, '_> {
    /// Plays `call` if its name says that it is traffic. `defined` are its definitions in the paste.
    pub(super) fn traffic(&mut self, call: &Call, defined: &[usize], is_statement: bool) -> Run<bool> {
        let (meaning, sends) =
            (self.meaning(&call.name), defined.iter().any(|index| self.graph.senders.contains(index)));
        let has_commands = defined.iter().any(|index| self.graph.commanders.contains(index));
        // In `write_cmd_data(MODE_CMD, 1)` the constant is the command itself.
        let flag = calls::flag_argument(call).filter(|(at, _)| match meaning {
            Some(Meaning::Send { bytes, .. }) => matches!(bytes, Bytes::CommandThenData | Bytes::Unclear) && *at > 0,
            _ => true,
        });
        let mut arguments = Vec::from_iter(&call.arguments);
        let flag = flag.filter(|_| !has_commands).map(|(at, dc)| (arguments.remove(at), dc));
        let needs_value =
            arguments.len() == 1 && !sends && matches!(meaning, Some(Meaning::Send { .. } | Meaning::Delay(_)));
        if !needs_value && arguments.first().is_some_and(|first| self.is_handle(&first.value)) {
            arguments.remove(0);
        }
        match (flag, meaning) {
            (Some((flag, dc)), _) => {
                // A level of D/C, or a control byte of I2C. Any other constant may be an opcode.
                let is_level =
                    matches!(self.eval(&flag.value)?, Value::Int(0 | 1 | 0x40 | 0x80 | 0xC0) | Value::Unknown(_));
                let parts = self.parts(&arguments, call)?;
                if is_level && parts.len() == 1 {
                    self.send_all(dc, &parts[0], call)?;
                } else {
                    self.refuse(call, call.line, "it is not clear which arguments are sent");
                }
            }
            (_, Some(Meaning::Send { bytes, is_plain }))
                if !arguments.is_empty() && !has_commands && (is_plain || !sends) =>
            {
                self.send_call(call, bytes, &arguments)?;
            }
            (_, Some(Meaning::Delay(unit))) if !sends => return self.delay(call, unit, &arguments, defined),
            (_, Some(Meaning::WaitBusy)) if is_statement && !sends => self.named_action(call, "wait-busy")?,
            (_, Some(Meaning::Reset))
                if is_statement
                    && !sends
                    && !calls::resets_another(&call.receiver)
                    && (arguments.is_empty() || !defined.is_empty()) =>
            {
                self.named_action(call, "reset")?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn is_handle(&self, argument: &Expr) -> bool {
        let is_known =
            matches!(argument, Expr::Name(name) if !matches!(self.lookup(name), Value::Unknown(_) | Value::Null));
        calls::is_handle(argument) && !is_known
    }

    /// Whether the code is sure to run. If not, the condition that it depends on is a problem.
    pub(super) fn is_certain(&mut self) -> bool {
        let (Some(doubt), line) = (self.doubt().cloned(), self.line) else { return true };
        self.report
            .problem(doubt.line, || format!("cannot tell whether or how often line {line} runs: {}", doubt.reason));
        false
    }

    pub(super) fn refuse(&mut self, call: &Call, line: Line, reason: &str) {
        if self.is_certain() {
            self.report.problem(line, || format!("cannot evaluate `{}`: {reason}", call.name));
        }
    }

    fn named_action(&mut self, call: &Call, word: &'static str) -> Run<()> {
        if !self.is_certain() {
            return Ok(());
        }
        self.report.read_by_name.insert(call.line, (call.name.clone(), word));
        self.output.statement(word, call.line)
    }

    fn send_call(&mut self, call: &Call, bytes: Bytes, arguments: &[&Argument]) -> Run<()> {
        let parameter = self.output.parameter_dc();
        let (first, rest) = match bytes {
            Bytes::Command => (Dc::Command, parameter),
            Bytes::CommandThenData => (Dc::Command, Dc::Data),
            Bytes::Data => (Dc::Data, Dc::Data),
            Bytes::Parameters => (parameter, parameter),
            Bytes::Sequence => {
                let table = self.eval(&arguments[arguments.len() - 1].value)?;
                return self.play_table(&table, call.line);
            }
            Bytes::Unclear => {
                self.refuse(call, call.line, "its name does not tell which bytes it sends");
                return Ok(());
            }
        };
        let parts = self.parts(arguments, call)?;
        if let ([first, _, ..], Bytes::Command | Bytes::Data) = (&parts[..], bytes)
            && matches!(first[..], [(Value::Int(0x3C | 0x3D | 0x78 | 0x7A), _)])
            && parameter == Dc::Command
        {
            self.report.possible_addresses.insert(call.line);
        }
        for (at, part) in parts.iter().enumerate() {
            // In one list of both, the first byte is the command.
            let (head, tail) =
                part.split_at(if bytes == Bytes::CommandThenData { part.len().min(1) } else { part.len() });
            self.send_all(if at == 0 { first } else { rest }, head, call)?;
            self.send_all(rest, tail, call)?;
        }
        Ok(())
    }

    /// The bytes of each argument. In C, a pointer and the count beside it are one.
    fn parts(&mut self, arguments: &[&Argument], call: &Call) -> Run<Vec<Vec<Entry>>> {
        let (mut values, line) = (Vec::new(), call.line);
        for argument in arguments {
            values.push(match (argument.keyword.as_deref(), &argument.value) {
                // It tells whether the chip select rises afterwards.
                (Some("end"), _) => continue,
                (Some(name), _)
                    if !matches!(name, "cmd" | "command" | "data" | "args" | "params" | "buf" | "value") =>
                {
                    unknown(format!("it is not clear what `{name}` means"))
                }
                (_, Expr::Name(name)) if matches!(&**name, "true" | "false" | "True" | "False") => {
                    unknown(format!("it is not clear what `{name}` means; leave it out if it is no byte"))
                }
                (_, Expr::Unary("&", name)) if matches!(**name, Expr::Name(_)) => match self.eval(name)? {
                    number @ Value::Int(_) => self.list(vec![(number, line)])?,
                    other => other,
                },
                (_, value) => self.eval(value)?,
            });
        }
        let (mut parts, mut rest) = (Vec::new(), &values[..]);
        while let [first, others @ ..] = rest {
            let (list, count, others) = match (first, others) {
                (Value::List { .. } | Value::Null, [count, others @ ..]) if self.is_c() => (first, Some(count), others),
                (_, [list @ Value::List { .. }]) if call.name.starts_with("u8x8_") => (list, Some(first), &[][..]),
                _ => (first, None, others),
            };
            let entries = if *list == Value::Null { Some(&[][..]) } else { self.lists.entries(list) };
            let part = match (entries, count) {
                (None, _) => vec![(list.clone(), line)],
                (Some(entries), None) => entries.to_vec(),
                (Some(entries), Some(count)) => match count.count().map(|count| entries.get(..count).ok_or(count)) {
                    Some(Ok(entries)) => entries.to_vec(),
                    Some(Err(count)) => {
                        vec![(unknown(format!("it sends {count} bytes of a list of {}", entries.len())), line)]
                    }
                    None => vec![(Value::Unknown(count.reason()), line)],
                },
            };
            self.spend(part.len())?;
            let is_wide = self.lists.entry_type(list).size().is_some_and(|size| size > 1);
            parts.push(if is_wide {
                vec![(unknown("the entries of its list are wider than a byte"), line)]
            } else {
                part
            });
            rest = others;
        }
        Ok(parts)
    }

    fn send_all(&mut self, dc: Dc, entries: &[Entry], call: &Call) -> Run<()> {
        for (value, line) in entries {
            match value.byte() {
                Ok(byte) if self.is_certain() => self.output.byte(dc, byte, call.line)?,
                Ok(_) => {}
                Err(reason) => self.refuse(call, *line, &reason),
            }
        }
        Ok(())
    }
}
