//! Expressions, but for calls.

use std::rc::Rc;

use super::{Doubt, Machine, Run};
use crate::source::Line;
use crate::source::tree::{Expr, Type};
use crate::source::value::{self, Value, unknown};

impl Machine<'_, '_> {
    /// Evaluates an expression that stands as a statement, where a call may be a reset or a wait for BUSY.
    pub(super) fn action(&mut self, expr: &Expr) -> Run<Value> {
        match expr {
            Expr::Call(call) => self.nested(|it| it.call(call, true)),
            Expr::Name(name) if self.is_c() => self.leave_out(Some(name), self.line).map(|()| self.lookup(name)),
            _ => self.eval(expr),
        }
    }

    pub(super) fn eval(&mut self, expr: &Expr) -> Run<Value> {
        let value = self.nested(|it| match expr {
            Expr::Int(number) => Ok(Value::Int(*number)),
            Expr::Float(number) => Ok(Value::Float(*number)),
            Expr::Text(text) => Ok(text.clone().map_or_else(|| unknown("the string is not evaluated"), Value::Text)),
            Expr::Unknown(reason) => Ok(Value::Unknown(reason.clone())),
            Expr::Name(name) => Ok(it.lookup(name)),
            Expr::Bytes(bytes) => it.generated(bytes.len() + usize::from(it.is_c()), |at| {
                Value::Int(bytes.get(at).map_or(0, |&it| it.into()))
            }),
            Expr::Labelled(_, inner) => it.eval(inner),
            Expr::List(entries) => it.literal(entries),
            Expr::Dictionary(entries) => it.literal(entries).map(Value::into_dictionary),
            Expr::Comprehension { item, target, list } => it.comprehension(item, target, list),
            // Python's `*list` in a call of the bus stands for the same bytes as the list.
            Expr::Unary("*", list) if !it.is_c() => it.eval(list),
            Expr::Index(..) | Expr::Unary("*", _) => match it.place(expr)? {
                (Value::Dictionary(id), key) => it.value_of(id, &key),
                (list, index) => Ok(it.entry(&list, &index)),
            },
            Expr::Unary(operator, inner) => it.unary(operator, inner),
            Expr::Binary(operator, left, right) => it.binary(operator, left, right),
            Expr::Conditional { condition, then, otherwise } => it.conditional(condition, then, otherwise),
            Expr::Cast(to, inner) => it.eval(inner).map(|value| value.converted(*to)),
            Expr::Slice { list, start, end } => it.slice(list, [start, end]),
            Expr::Assign { target, operator, value, gives_old } => it.assignment(target, *operator, value, *gives_old),
            Expr::Call(call) => it.call(call, false),
        })?;
        Ok(self.lists.checked(value))
    }

    pub(super) fn truth(&self, value: &Value) -> Result<bool, Rc<str>> {
        match value {
            Value::Null => Ok(false),
            Value::Text(text) => Ok(!text.is_empty()),
            Value::List { .. } => Ok(self.is_c() || self.lists.entries(value).is_some_and(|it| !it.is_empty())),
            _ => value.float().map(|number| number != 0.0).ok_or_else(|| value.reason()),
        }
    }

    fn unary(&mut self, operator: &str, inner: &Expr) -> Run<Value> {
        Ok(match (operator, inner) {
            ("sizeof", _) => self.measure(inner)?.map_or_else(|reason| reason, |size| Value::Int(size as i64)),
            ("&", Expr::Index(..)) => self.place(inner).and_then(|(list, index)| self.operate("+", &list, &index))?,
            ("&", Expr::Name(name)) => match self.lookup(name) {
                list @ Value::List { .. } => list,
                _ => {
                    let reason = unknown(format!("`{name}` may be changed through the pointer of line {}", self.line));
                    self.store(name, reason.clone());
                    reason
                }
            },
            ("!", _) => {
                self.eval(inner).map(|it| self.truth(&it).map_or_else(Value::Unknown, |truth| (!truth).into()))?
            }
            _ => value::unary(operator, &self.eval(inner)?),
        })
    }

    fn measure(&mut self, expr: &Expr) -> Run<Result<usize, Value>> {
        let (value, of_type) = match expr {
            Expr::Name(name) => (self.lookup(name), self.variable(name).map_or(Type::Other, |variable| variable.1)),
            Expr::Index(..) | Expr::Unary("*", _) => {
                let (list, _) = self.place(expr)?;
                (self.entry(&list, &Value::Int(0)), self.lists.entry_type(&list))
            }
            _ => (Value::Null, Type::Other),
        };
        let size = if matches!(value, Value::List { .. }) { self.size_of(&value) } else { of_type.size() };
        let reason = if let Value::Unknown(_) = value { value } else { unknown("`sizeof` depends on the board here") };
        Ok(size.filter(|_| of_type != Type::Pointer).ok_or(reason))
    }

    fn binary(&mut self, operator: &str, left: &Expr, right: &Expr) -> Run<Value> {
        let left = self.eval(left)?;
        if !matches!(operator, "&&" | "||") {
            let right = self.eval(right)?;
            return self.operate(operator, &left, &right);
        }
        let decisive = operator == "||";
        let value = match self.truth(&left) {
            Ok(truth) if truth == decisive => left,
            Ok(_) => self.eval(right)?,
            Err(reason) => {
                let right = self.in_doubt(&Doubt { line: self.line, reason }, |it| it.eval(right))?;
                if self.is_c() && self.truth(&right) == Ok(decisive) { right } else { left }
            }
        };
        Ok(if self.is_c() { self.truth(&value).map_or_else(Value::Unknown, Value::from) } else { value })
    }

    fn operate(&mut self, operator: &str, left: &Value, right: &Value) -> Run<Value> {
        match (operator, left, right) {
            (",", ..) => Ok(right.clone()),
            (_, Value::Unknown(_), _) | (_, _, Value::Unknown(_)) => {
                Ok(value::binary(operator, left, right, self.language))
            }
            ("+" | "-", &Value::List { id, start }, &Value::Int(offset)) if self.is_c() => {
                let start = (if operator == "+" { Some(offset) } else { offset.checked_neg() })
                    .and_then(|it| start.checked_add_signed(it as isize));
                Ok(start.map_or_else(|| unknown("a pointer leaves its array"), |start| Value::List { id, start }))
            }
            (_, &Value::List { id, start }, &Value::List { id: other, start: end }) if self.is_c() && id == other => {
                Ok(value::binary(operator, &Value::Int(start as i64), &Value::Int(end as i64), self.language))
            }
            ("+" | "*" | "in" | "not in", ..)
                if !self.is_c() && [left, right].iter().any(|it| matches!(it, Value::List { .. })) =>
            {
                self.list_operation(operator, left, right)
            }

            _ => Ok(value::binary(operator, left, right, self.language)),
        }
    }

    fn conditional(&mut self, condition: &Expr, then: &Expr, otherwise: &Expr) -> Run<Value> {
        match self.test(condition)? {
            Ok(truth) => self.eval(if truth { then } else { otherwise }),
            Err(doubt) => {
                self.in_doubt(&doubt, |it| it.eval(then).and_then(|_| it.eval(otherwise)))?;
                Ok(Value::Unknown(doubt.reason))
            }
        }
    }

    fn assignment(&mut self, target: &Expr, operator: Option<&str>, expr: &Expr, gives_old: bool) -> Run<Value> {
        let mut value = self.eval(expr)?;
        let Some(operator) = operator else {
            if let Expr::Name(name) = target {
                self.note_table(name, expr, &value);
            }
            self.assign(target, value.clone())?;
            return Ok(if let Expr::Name(name) = target { self.lookup(name) } else { value });
        };
        // The index of `list[i++] |= 1` is evaluated once.
        if let Expr::Index(..) | Expr::Unary("*", _) = target {
            let (list, index) = self.place(target)?;
            let old = self.entry(&list, &index);
            value = self.operate(operator, &old, &value)?;
            self.set_entry(&list, &index, value)?;
            return Ok(if gives_old { old } else { self.entry(&list, &index) });
        }
        let old = self.eval(target)?;
        if operator == "+"
            && !self.is_c()
            && let (Value::List { .. }, Some(more)) = (&old, self.lists.entries(&value))
        {
            return self.append(&old, more.to_vec()).map(|()| old);
        }
        value = self.operate(operator, &old, &value)?;
        self.assign(target, value)?;
        if gives_old { Ok(old) } else { self.eval(target) }
    }

    fn literal(&mut self, entries: &[(Expr, Line)]) -> Run<Value> {
        let mut values = Vec::new();
        for (entry, line) in entries {
            values.push((self.eval(entry)?, *line));
        }
        self.list(values)
    }
}
