//! Python's dictionaries, which drivers use as tables of settings. One is a list of keys and values in turn.

use super::{Machine, Run};
use crate::source::tree::Call;
use crate::source::value::{self, Value, unknown};

impl Machine<'_, '_> {
    /// `dict(key=value, ...)`.
    pub(super) fn dictionary(&mut self, call: &Call, values: &[Value]) -> Run<Value> {
        let mut entries = Vec::new();
        for (argument, value) in call.arguments.iter().zip(values) {
            let Some(key) = &argument.keyword else { return Ok(unknown("this form of `dict` is not evaluated")) };
            entries.extend([(Value::Text(key.clone()), call.line), (value.clone(), call.line)]);
        }
        self.list(entries).map(Value::into_dictionary)
    }

    /// The value of `key` in the dictionary `id`. Of two equal keys, the later holds.
    pub(super) fn value_of(&mut self, id: usize, key: &Value) -> Run<Value> {
        let list = self.lists.checked(Value::List { id, start: 0 });
        let Some(entries) = self.lists.entries(&list).map(<[_]>::to_vec) else { return Ok(list) };
        self.spend(entries.len())?;
        for pair in entries.chunks_exact(2).rev() {
            match self.equals(&pair[0].0, key)? {
                Value::Int(0) => {}
                Value::Int(_) => return Ok(pair[1].0.clone()),
                other => return Ok(other),
            }
        }
        Ok(unknown("the dictionary has no such key"))
    }

    fn equals(&mut self, left: &Value, right: &Value) -> Run<Value> {
        let (Some(left), Some(right)) = (self.lists.entries(left), self.lists.entries(right)) else {
            return Ok(value::binary("==", left, right, self.language));
        };
        let mut answers =
            left.iter().zip(right).map(|(left, right)| value::binary("==", &left.0, &right.0, self.language));
        let answer = answers.find(|answer| *answer != Value::Int(1)).unwrap_or((left.len() == right.len()).into());
        self.spend(left.len()).map(|()| answer)
    }
}
