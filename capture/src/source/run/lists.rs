//! Arrays and lists. They live until the run ends, so that a pointer is only an index.

use super::{Machine, Run};
use crate::Flaw;
use crate::source::Line;
use crate::source::tree::{Expr, Type, Variable};
use crate::source::value::{Value, unknown};

/// Of all lists together.
const ENTRY_LIMIT: usize = 2_000_000;

/// A value, and the line that gives it.
pub(super) type Entry = (Value, Line);

struct List {
    entries: Vec<Entry>,
    of_type: Type,
    is_const: bool,
    /// Why not even its length is known.
    lost: Option<Value>,
}

#[derive(Default)]
pub(super) struct Lists {
    all: Vec<List>,
    entries: usize,
}

impl Lists {
    pub fn entries(&self, list: &Value) -> Option<&[Entry]> {
        let &Value::List { id, start } = list else { return None };
        self.all[id].entries.get(start..).filter(|_| self.all[id].lost.is_none())
    }

    /// `value`, or why it is not known if it is a list that was lost.
    pub fn checked(&self, value: Value) -> Value {
        if let Value::List { id, .. } = value { self.all[id].lost.clone().unwrap_or(value) } else { value }
    }

    pub fn entry_type(&self, list: &Value) -> Type {
        if let Value::List { id, .. } = *list { self.all[id].of_type } else { Type::Other }
    }
}

impl Machine<'_, '_> {
    /// Accounts for `count` entries before they are made.
    pub(super) fn reserve(&mut self, count: usize) -> Run<()> {
        self.lists.entries = self.lists.entries.saturating_add(count).saturating_add(1);
        if self.lists.entries > ENTRY_LIMIT {
            return Err(Flaw::at(self.line.into(), "the lists pass the limit of 2 million entries"));
        }
        Ok(())
    }

    pub(super) fn list(&mut self, entries: Vec<Entry>) -> Run<Value> {
        self.reserve(entries.len())?;
        self.lists.all.push(List { entries, of_type: Type::Other, is_const: false, lost: None });
        Ok(Value::List { id: self.lists.all.len() - 1, start: 0 })
    }

    /// A list whose entry `at` is `entry(at)`.
    pub(super) fn generated(&mut self, length: usize, entry: impl Fn(usize) -> Value) -> Run<Value> {
        if length > ENTRY_LIMIT {
            self.reserve(length)?;
        }
        let line = self.line;
        self.list((0..length).map(|at| (entry(at), line)).collect())
    }

    /// The array of C that `value` initialises. What the initialiser leaves out is zero.
    pub(super) fn array(&mut self, value: Value, lengths: &[Option<Value>], variable: &Variable) -> Run<Value> {
        let Some((length, inner)) = lengths.split_first() else { return Ok(value) };
        let (mut entries, filler) = match (self.lists.entries(&value), &value) {
            (Some(entries), _) => (entries.to_vec(), Value::Int(0)),
            (None, Value::Int(0)) => (Vec::new(), Value::Int(0)),
            (None, _) => (Vec::new(), Value::Unknown(value.reason())),
        };
        match length.as_ref().map(|length| length.count().ok_or(length)) {
            Some(Ok(length)) => {
                self.reserve(length.saturating_sub(entries.len()))?;
                entries.resize(length, (filler, self.line));
            }
            // The entries that are given are known, but not how many follow.
            Some(Err(length)) => entries.push((Value::Unknown(length.reason()), self.line)),
            None if entries.is_empty() => return Ok(value),
            None => {}
        }
        for (entry, _) in entries.iter_mut().filter(|_| !inner.is_empty()) {
            *entry = self.nested(|it| it.array(entry.clone(), inner, variable))?;
        }
        let array = self.list(entries)?;
        if let Some(list) = self.lists.all.last_mut() {
            let is_measured = length.as_ref().is_none_or(|length| length.count().is_some());
            (list.of_type, list.is_const) =
                (if is_measured { variable.of_type } else { Type::Other }, variable.is_const);
        }
        Ok(array)
    }

    /// The list and the index of `list[index]` or `*list`.
    pub(super) fn place(&mut self, expr: &Expr) -> Run<(Value, Value)> {
        Ok(match expr {
            Expr::Index(list, index) => (self.eval(list)?, self.eval(index)?),
            Expr::Unary(_, list) => (self.eval(list)?, Value::Int(0)),
            _ => (Value::Null, Value::Null),
        })
    }

    /// The list's number, and the entry's place in it.
    fn position(&self, list: &Value, index: &Value) -> Result<(usize, usize), Value> {
        let &Value::List { id, start } = list else { return Err(Value::Unknown(list.reason())) };
        let &Value::Int(index) = index else { return Err(Value::Unknown(index.reason())) };
        let length = self.lists.all[id].entries.len();
        let at = (if index < 0 && !self.is_c() { length } else { start }).checked_add_signed(index as isize);
        let at = at
            .filter(|at| *at < length)
            .ok_or_else(|| unknown(format!("index {index} is outside a list of {length}")))?;
        Ok((id, at))
    }

    pub(super) fn entry(&self, list: &Value, index: &Value) -> Value {
        self.position(list, index).map_or_else(|reason| reason, |(id, at)| self.lists.all[id].entries[at].0.clone())
    }

    pub(super) fn set_entry(&mut self, list: &Value, index: &Value, value: Value) -> Run<()> {
        match self.position(list, index) {
            Ok((id, at)) => {
                let value = self.certain("an entry", value.converted(self.lists.all[id].of_type));
                self.lists.all[id].entries[at] = (value, self.line);
                Ok(())
            }
            Err(_) if matches!(list, Value::Dictionary(_)) => {
                self.forget(list, &unknown(format!("the change of a dictionary in line {} is not followed", self.line)))
            }
            Err(reason) => self.forget(list, &reason),
        }
    }

    pub(super) fn append(&mut self, list: &Value, entries: Vec<Entry>) -> Run<()> {
        self.reserve(entries.len())?;
        match (list, self.certain("the list", Value::Null)) {
            (&Value::List { id, .. }, Value::Null) => self.lists.all[id].entries.extend(entries),
            (_, reason) => self.lose(list, &reason),
        }
        Ok(())
    }

    /// Makes the entries of `list` unknown, unless they are constant.
    pub(super) fn forget(&mut self, list: &Value, reason: &Value) -> Run<()> {
        let Value::List { id, .. } = *list else {
            self.lose(list, reason);
            return Ok(());
        };
        if !self.lists.all[id].is_const {
            self.spend(self.lists.all[id].entries.len() / 16)?;
            self.lists.all[id].entries.fill((reason.clone(), self.line));
        }
        Ok(())
    }

    /// Makes the length of `list` unknown too.
    pub(super) fn lose(&mut self, list: &Value, reason: &Value) {
        if let Value::List { id, .. } | Value::Dictionary(id) = *list {
            self.lists.all[id].lost = Some(reason.clone());
        }
    }

    /// The bytes that an array of C takes.
    pub(super) fn size_of(&self, array: &Value) -> Option<usize> {
        let (mut size, mut level) = (1usize, array);
        for _ in 0..8 {
            let entries = self.lists.entries(level)?;
            size = size.checked_mul(entries.len())?;
            let entry_size = self.lists.entry_type(level).size()?;
            match entries.first() {
                Some((inner @ Value::List { .. }, _)) => level = inner,
                _ => return size.checked_mul(entry_size),
            }
        }
        None
    }
}
