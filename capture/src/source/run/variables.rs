//! Names, their scopes, and assignment.

use std::collections::{HashMap, HashSet};

use super::{Doubt, Machine, Run};
use crate::source::literals;
use crate::source::tree::{Expr, Name, Statement, Type, Variable};
use crate::source::value::{Value, unknown};

pub(super) type Scope = HashMap<Name, (Value, Type)>;

/// The state of one function. That of the top level has no scope of its own.
#[derive(Default)]
pub(super) struct Frame {
    pub scopes: Vec<Scope>,
    /// What Python's `global` has named.
    pub global_names: HashSet<Name>,
    pub result: Option<Value>,
    /// A test for an error that the run has passed over. The result may still be that error.
    pub error_check: Option<Doubt>,
    /// The attributes that the body of a class has set so far.
    attributes: Option<HashSet<Name>>,
}

impl Machine<'_, '_> {
    pub(super) fn scoped<T>(&mut self, run: impl FnOnce(&mut Self) -> Run<T>) -> Run<T> {
        if !self.is_c() {
            return run(self);
        }
        self.frame.scopes.push(Scope::new());
        let result = run(self);
        self.frame.scopes.pop();
        result
    }

    /// Runs the body of a class. Its attributes become plain global names.
    pub(super) fn class(&mut self, members: &[Statement]) -> Run<()> {
        let outer = self.frame.attributes.replace(HashSet::new());
        self.block(members)?;
        self.frame.attributes = outer;
        Ok(())
    }

    pub(super) fn variable(&self, path: &str) -> Option<&(Value, Type)> {
        let found = self.frame.scopes.iter().rev().chain([&self.globals]).find_map(|scope| scope.get(path));
        found.or_else(|| self.globals.get(plain_name(path)?))
    }

    pub(super) fn lookup(&self, path: &str) -> Value {
        match (self.variable(path), path) {
            (Some((value, _)), _) => value.clone(),
            (_, "true" | "True" | "HIGH") => Value::Int(1),
            (_, "false" | "False" | "LOW") => Value::Int(0),
            (_, "None" | "NULL" | "nullptr") => Value::Null,
            (_, "__name__") => Value::Text("__main__".into()),
            _ => {
                literals::arduino_binary(path).filter(|_| self.is_c()).map_or_else(|| self.undefined(path), Value::Int)
            }
        }
    }

    pub(super) fn undefined(&self, path: &str) -> Value {
        let name = plain_name(path).unwrap_or(path);
        let example = match self.is_c() {
            _ if name.contains('(') => return unknown(format!("`{path}` is not known")),
            true if name.contains('.') => format!("{name} = ...;"),
            true => format!("const int {name} = ...;"),
            false => format!("{name} = ..."),
        };
        unknown(format!("`{path}` is not known; define it above, as in `{example}`"))
    }

    /// `value`, unless it is in doubt whether `name` gets it.
    pub(super) fn certain(&self, name: &str, value: Value) -> Value {
        let Some(doubt) = self.doubt() else { return value };
        // Only the first cause is kept, or a chain of such variables would make the message grow without end.
        let cause = doubt.reason.rsplit(", where ").next().unwrap_or_default();
        unknown(format!("`{name}` depends on line {}, where {cause}", doubt.line))
    }

    pub(super) fn store(&mut self, path: &Name, value: Value) {
        let name = path.strip_prefix("this.").map_or_else(|| path.clone(), Name::from);
        let is_local = !self.is_c() && !name.contains('.') && !self.frame.global_names.contains(&name);
        let found = self.frame.scopes.iter().rposition(|scope| is_local || name == *path && scope.contains_key(&name));
        let of_type =
            found.map_or(&self.globals, |at| &self.frame.scopes[at]).get(&name).map_or(Type::Other, |old| old.1);
        self.insert(found, &name, value, of_type);
    }

    /// Sets `name` in the scope of that number, or else among the globals.
    fn insert(&mut self, scope: Option<usize>, name: &Name, value: Value, of_type: Type) {
        let mut value = self.certain(name, value.converted(of_type));
        let is_new_attribute = self.frame.attributes.as_mut().is_some_and(|known| known.insert(name.clone()));
        if is_new_attribute && let Some((old, _)) = self.globals.get(name).filter(|(old, _)| *old != value) {
            // A member that is only declared leaves the value that the user has given above.
            let is_declared = matches!(value, Value::Unknown(_)) && self.is_c();
            value = if is_declared { old.clone() } else { unknown(format!("`{name}` has more than one definition")) };
        }
        scope.map_or(&mut self.globals, |at| &mut self.frame.scopes[at]).insert(name.clone(), (value, of_type));
    }

    pub(super) fn declare(&mut self, variable: &Variable) -> Run<()> {
        let Variable { name, of_type, .. } = variable;
        let is_kept = variable.is_static && !variable.is_const && !self.statics.insert((self.line, name.clone()));
        let mut value = match &variable.value {
            _ if is_kept => unknown(format!("the static `{name}` is not followed from call to call")),
            Some(value) => self.eval(value)?,
            None if self.frame.scopes.is_empty() && self.globals.contains_key(name) => return Ok(()),
            None => unknown(format!("`{name}` is given no value in line {}", self.line)),
        };
        if !variable.dimensions.is_empty() {
            let lengths = variable.dimensions.iter().map(|length| length.as_ref().map(|it| self.eval(it)).transpose());
            let lengths = lengths.collect::<Run<Vec<_>>>()?;
            value = self.array(value, &lengths, variable)?;
        } else if let (Some(Expr::List(_)), Some([(only, _)]), Some(_)) =
            (&variable.value, self.lists.entries(&value), of_type.size())
        {
            value = only.clone();
        }
        if let Some(expr) = variable.value.as_ref().filter(|_| !variable.dimensions.is_empty()) {
            self.note_table(name, expr, &value);
        }
        let of_type = if variable.dimensions.is_empty() { *of_type } else { Type::Other };
        self.insert(self.frame.scopes.len().checked_sub(1), name, value, of_type);
        Ok(())
    }

    /// Gives the variable of a loop its value.
    pub(super) fn bind(&mut self, target: &Expr, value: Value) -> Run<()> {
        match target {
            Expr::Name(name) if self.is_c() => {
                self.insert(self.frame.scopes.len().checked_sub(1), name, value, Type::Other)
            }
            _ => self.assign(target, value)?,
        }
        Ok(())
    }

    pub(super) fn assign(&mut self, target: &Expr, value: Value) -> Run<()> {
        match target {
            Expr::Name(name) => self.store(name, value),
            Expr::List(targets) => {
                for (at, (target, _)) in targets.iter().enumerate() {
                    let entries = self.lists.entries(&value).filter(|entries| entries.len() == targets.len());
                    let part = entries.map_or_else(|| Value::Unknown(value.reason()), |entries| entries[at].0.clone());
                    self.nested(|it| it.assign(target, part))?;
                }
            }
            Expr::Index(..) | Expr::Unary("*", _) => {
                let (list, index) = self.place(target)?;
                self.set_entry(&list, &index, value)?;
            }
            Expr::Slice { list, .. } => {
                let list = self.eval(list)?;
                self.lose(&list, &unknown(format!("the slice that line {} assigns is not followed", self.line)));
            }
            _ => {}
        }
        Ok(())
    }
}

/// The global name that may stand in for an attribute or a constant: `height` for `self.height`.
fn plain_name(path: &str) -> Option<&str> {
    let (owner, name) = path.rsplit_once(['.', ':'])?;
    let is_class = owner.ends_with(':') || owner.starts_with(char::is_uppercase) && !owner.contains('.');
    (matches!(owner, "self" | "this" | "cls") || is_class || !name.contains(char::is_lowercase)).then_some(name)
}
