//! What the languages and Arduino provide: functions, and Python's operations on lists.

use std::rc::Rc;

use super::{Doubt, Machine, Run};
use crate::source::calls;
use crate::source::tree::{Call, Expr, Type};
use crate::source::value::{self, Value, unknown, whole};

impl Machine<'_, '_> {
    /// The result of `call`, if that is built in.
    pub(super) fn builtin(&mut self, call: &Call, arguments: &[Value]) -> Run<Option<Value>> {
        let (name, language) = (&*call.name, self.language);
        let binary = |operator, left: &Value, right: &Value| value::binary(operator, left, right, language);
        if calls::is_sequence_macro(name) {
            let flat = arguments.iter().map(|it| if let Value::Macro(_) = it { Value::Null } else { it.clone() });
            return Ok(Some(Value::Macro(Rc::new((call.name.clone(), flat.collect())))));
        }
        if !matches!(&*call.receiver, "" | "micropython" | "std") {
            return self.method(call, arguments);
        }
        Ok(Some(match (name, arguments) {
            ("_BV" | "bit" | "BIT", [bit]) => binary("<<", &Value::Int(1), bit),
            ("lowByte", [word]) => word.clone().converted(Type::Unsigned(8)),
            ("highByte", [word]) => binary(">>", word, &Value::Int(8)).converted(Type::Unsigned(8)),
            ("pgm_read_byte" | "pgm_read_byte_near" | "u8x8_pgm_read", [pointer]) => {
                self.entry(pointer, &Value::Int(0))
            }
            ("const" | "memoryview", [value]) => value.clone(),
            ("min" | "max", [left, right]) => match binary("<", left, right) {
                Value::Int(is_less) => (if (is_less == 1) == (name == "min") { left } else { right }).clone(),
                other => other,
            },
            ("len" | "ARRAY_SIZE", [list]) => {
                self.lists.entries(list).map_or_else(|| Value::Unknown(list.reason()), |it| Value::Int(it.len() as i64))
            }
            ("memset", [list, value, count])
                if count.count().is_some() && self.lists.entry_type(list).size() == Some(1) =>
            {
                for at in 0..count.count().unwrap_or(0) {
                    self.spend(1)?;
                    self.set_entry(list, &Value::Int(at as i64), value.clone())?;
                }
                list.clone()
            }
            (_, [value]) if self.is_c() && Type::of(&[name]) != Type::Other => {
                value.clone().converted(Type::of(&[name]))
            }
            _ if self.is_c() => return Ok(None),
            ("int", [Value::Float(number)]) => whole(number.trunc()),
            ("round", [Value::Float(number)]) => whole(number.round_ties_even()),
            ("int" | "round", [value @ (Value::Int(_) | Value::Unknown(_))]) => value.clone(),
            ("ord", [Value::Text(text)]) if text.len() == 1 => Value::Int(text.as_bytes()[0].into()),
            ("bytes" | "bytearray" | "list" | "tuple", []) => self.list(Vec::new())?,
            ("bytes" | "bytearray", &[Value::Int(length @ 0..)]) => {
                self.generated(length as usize, |_| Value::Int(0))?
            }
            ("bytes" | "bytearray" | "list" | "tuple", [list]) => match self.lists.entries(list) {
                Some(entries) => self.list(entries.to_vec())?,
                None => Value::Unknown(list.reason()),
            },
            ("dict", _) => self.dictionary(call, arguments)?,
            ("range", _) => self.range(arguments)?,
            _ => return Ok(None),
        }))
    }

    fn method(&mut self, call: &Call, arguments: &[Value]) -> Run<Option<Value>> {
        let Some((list @ (Value::List { .. } | Value::Dictionary(_)), _)) = self.variable(&call.receiver).cloned()
        else {
            return Ok(None);
        };
        if let ("get", &Value::Dictionary(id), [key, ..]) = (&*call.name, &list, arguments) {
            return self.value_of(id, key).map(Some);
        }
        match (&*call.name, arguments, arguments.first().and_then(|more| self.lists.entries(more))) {
            ("append", [value], _) => self.append(&list, vec![(value.clone(), call.line)])?,
            ("extend", [_], Some(more)) => self.append(&list, more.to_vec())?,
            _ => {
                let reason = unknown(format!("what `{}` does in line {} is not followed", call.name, call.line));
                self.lose(&list, &reason);
                return Ok(Some(reason));
            }
        }
        Ok(Some(Value::Null))
    }

    fn range(&mut self, arguments: &[Value]) -> Run<Value> {
        let (start, end, step) = match *arguments {
            [Value::Int(end)] => (0, end, 1),
            [Value::Int(start), Value::Int(end)] => (start, end, 1),
            [Value::Int(start), Value::Int(end), Value::Int(step)] if step != 0 => (start, end, step),
            _ => {
                let other = arguments.iter().find(|argument| !matches!(argument, Value::Int(_)));
                return Ok(other.map_or_else(|| unknown("`range` has no such form"), |it| Value::Unknown(it.reason())));
            }
        };
        let [start, end, step] = [start, end, step].map(i128::from);
        let length = ((end - start + step - step.signum()) / step).max(0);
        self.generated(length.try_into().unwrap_or(usize::MAX), |at| Value::Int((start + at as i128 * step) as i64))
    }

    pub(super) fn list_operation(&mut self, operator: &str, left: &Value, right: &Value) -> Run<Value> {
        let [first, second] = [left, right].map(|list| self.lists.entries(list).map(<[_]>::to_vec));
        self.spend(first.iter().chain(&second).map(Vec::len).sum())?;
        match (operator, first, second, (left, right)) {
            ("+", Some(first), Some(second), _) => self.list([first, second].concat()),
            ("*", Some(entries), _, (_, &Value::Int(count))) | ("*", _, Some(entries), (&Value::Int(count), _)) => self
                .generated(entries.len().saturating_mul(count.max(0) as usize), |at| {
                    entries[at % entries.len()].0.clone()
                }),
            ("in" | "not in", None, Some(entries), _) => {
                let mut answers = entries.iter().map(|(entry, _)| value::binary("==", left, entry, self.language));
                let found = answers.find(|answer| *answer != Value::Int(0)).unwrap_or(Value::Int(0));
                Ok(value::binary("^", &found, &(operator != "in").into(), self.language))
            }
            _ => Ok(unknown(format!("`{operator}` has no result for these values"))),
        }
    }

    pub(super) fn slice(&mut self, list: &Expr, bounds: [&Option<Rc<Expr>>; 2]) -> Run<Value> {
        let list = self.eval(list)?;
        let Some(length) = self.lists.entries(&list).map(<[_]>::len) else { return Ok(Value::Unknown(list.reason())) };
        let mut range = [0, length];
        for (end, bound) in range.iter_mut().zip(bounds) {
            match bound.as_ref().map(|bound| self.eval(bound)).transpose()? {
                Some(Value::Int(at)) => {
                    *end = (if at < 0 { at + length as i64 } else { at }).clamp(0, length as i64) as usize
                }
                Some(other) => return Ok(Value::Unknown(other.reason())),
                None => {}
            }
        }
        let entries =
            self.lists.entries(&list).map(|entries| entries.get(range[0]..range[1]).unwrap_or_default().to_vec());
        match entries {
            Some(entries) => self.list(entries),
            None => Ok(list),
        }
    }

    pub(super) fn comprehension(&mut self, item: &Expr, target: &Expr, list: &Expr) -> Run<Value> {
        let list = self.eval(list)?;
        let Some(entries) = self.lists.entries(&list).map(<[_]>::to_vec) else {
            self.in_doubt(&Doubt { line: self.line, reason: list.reason() }, |it| it.eval(item))?;
            return Ok(Value::Unknown(list.reason()));
        };
        // Its variable is its own.
        self.frame.scopes.push(Default::default());
        let mut values = Vec::new();
        for (entry, line) in entries {
            self.assign(target, entry)?;
            values.push((self.eval(item)?, line));
        }
        self.frame.scopes.pop();
        self.list(values)
    }
}
