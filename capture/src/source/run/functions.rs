//! Calls: which are traffic, which are run, and which are left out.

use super::variables::{Frame, Scope};
use super::{Doubt, Jumps, Machine, Run};
use crate::source::Line;
use crate::source::calls::{self, Meaning};
use crate::source::tree::{Call, Expr, Name, Type};
use crate::source::value::{Value, unknown};

/// No more functions of one name are looked at.
const OVERLOAD_LIMIT: usize = 64;

impl Machine<'_, '_> {
    pub(super) fn meaning(&mut self, name: &Name) -> Option<Meaning> {
        *self.meanings.entry(name.clone()).or_insert_with(|| calls::meaning(name))
    }

    pub(super) fn call(&mut self, call: &Call, is_statement: bool) -> Run<Value> {
        let defined = self.definitions(call);
        if self.traffic(call, &defined, is_statement)? {
            return Ok(Value::Unknown(format!("the result of `{}` is not known", call.name).into()));
        }
        let mut values = Vec::new();
        for argument in &call.arguments {
            values.push(self.eval(&argument.value)?);
        }
        match defined[..] {
            [index] => self.call_function(index, call, values),
            [] => self.builtin(call, &values)?.map_or_else(|| self.call_unknown(call, &values), Ok),
            _ => {
                if defined.iter().any(|index| self.graph.senders.contains(index)) {
                    self.report.problem(call.line, || format!("`{}` has more than one definition", call.name));
                }
                self.call_unknown(call, &values)
            }
        }
    }

    /// The functions of the paste that `call` may mean.
    fn definitions(&self, call: &Call) -> Vec<usize> {
        let Some(named) = self.graph.by_name.get(&call.name) else { return Vec::new() };
        let (functions, is_own) = (&self.program.functions, matches!(&*call.receiver, "" | "self" | "this"));
        let is_meant = |index: &usize| is_own || !self.stack.contains(index) && !calls::is_peripheral(&call.receiver);
        let mut found = Vec::from_iter(named.iter().take(OVERLOAD_LIMIT).copied().filter(is_meant));
        if self.is_c() && !is_own {
            found.retain(|&index| functions[index].class.is_some() || call.receiver.starts_with(char::is_uppercase));
        }
        if found.len() > 1 {
            found.retain(|&index| {
                let (given, rest) =
                    functions[index].parameters.split_at(call.arguments.len().min(functions[index].parameters.len()));
                given.len() == call.arguments.len() && rest.first().is_none_or(|parameter| parameter.value.is_some())
            });
            // A default of C++ is in the prototype, which is not read.
            if found.is_empty() {
                found.extend(named.iter().take(OVERLOAD_LIMIT));
            }
        }
        found
    }

    fn call_unknown(&mut self, call: &Call, arguments: &[Value]) -> Run<Value> {
        self.leave_out(Some(&call.name), call.line)?;
        let changed = unknown(format!("`{}` in line {} may change the list", call.name, call.line));
        if !matches!(&*call.name, "print" | "println" | "printf" | "enumerate" | "zip" | "reversed") {
            arguments.iter().try_for_each(|argument| self.forget(argument, &changed))?;
        }
        Ok(unknown(format!("the result of `{}` in line {} is not known", call.name, call.line)))
    }

    pub(super) fn leave_out(&mut self, name: Option<&Name>, line: Line) -> Run<()> {
        if self.report.left_out.contains_key(&line) {
            return Ok(());
        }
        self.report.left_out.insert(line, name.cloned());
        self.output.left_out(line)
    }

    fn call_function(&mut self, index: usize, call: &Call, values: Vec<Value>) -> Run<Value> {
        let parameters = &self.program.functions[index].parameters;
        if self.doubt().is_some() && self.stack.contains(&index) {
            if self.graph.senders.contains(&index) {
                self.is_certain();
            }
            return Ok(unknown(format!("the recursion of `{}` is not followed", call.name)));
        }
        let mut arguments = vec![None; parameters.len()];
        self.spend(parameters.len() * call.arguments.len() / 8)?;
        for (at, (argument, value)) in call.arguments.iter().zip(values).enumerate() {
            if !self.is_c() && matches!(argument.value, Expr::Unary("*", _)) {
                arguments.iter_mut().skip(at).for_each(|it| *it = Some(unknown("arguments with `*` are not followed")));
                break;
            }
            let at =
                argument.keyword.as_ref().map_or(Some(at), |name| parameters.iter().position(|it| it.name == *name));
            if let Some(slot) = at.and_then(|at| arguments.get_mut(at)) {
                *slot = Some(value);
            }
        }
        let result = self.run_function(index, arguments, true)?;
        for (parameter, argument) in parameters.iter().zip(&call.arguments) {
            if let (Type::Reference, Expr::Name(name)) = (parameter.of_type, &argument.value) {
                self.store(name, unknown(format!("`{}` in line {} may change `{name}`", call.name, call.line)));
            }
        }
        Ok(result)
    }

    /// Where nothing calls a function, its parameters are the globals of their names.
    pub(super) fn run_function(&mut self, index: usize, arguments: Vec<Option<Value>>, is_called: bool) -> Run<Value> {
        let (function, mut arguments) = (&self.program.functions[index], arguments.into_iter());
        self.spend(function.parameters.len())?;
        let (inherited, line): (Option<Doubt>, _) = (self.doubt().cloned(), self.line);
        let doubt = std::mem::replace(&mut self.doubt, inherited);
        let (jumps, frame) = (std::mem::take(&mut self.jumps), std::mem::take(&mut self.frame));
        let mut scope = Scope::new();
        for parameter in &function.parameters {
            let value = match (arguments.next().flatten(), &parameter.value) {
                (Some(value), _) => value,
                (None, Some(default)) if is_called => self.eval(default)?,
                (None, _) => self.lookup(&parameter.name),
            };
            scope.insert(parameter.name.clone(), (value.converted(parameter.of_type), parameter.of_type));
        }
        self.frame.scopes.push(scope);
        self.stack.push(index);
        self.nested(|it| it.block(&function.body))?;
        self.stack.pop();
        let Frame { result, error_check, .. } = std::mem::replace(&mut self.frame, frame);
        let Jumps { returned, .. } = std::mem::replace(&mut self.jumps, jumps);
        (self.doubt, self.line) = (doubt, line);
        Ok(returned
            .or(error_check)
            .map_or_else(|| result.unwrap_or(Value::Null), |doubt| Value::Unknown(doubt.reason))
            .converted(function.result))
    }
}
