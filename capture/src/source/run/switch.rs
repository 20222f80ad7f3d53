//! C's `switch`.

use super::statements::Flow;
use super::{Doubt, Machine, Run};
use crate::source::tree::{Expr, Statement, StatementKind};
use crate::source::value::{self, Value};

impl Machine<'_, '_> {
    pub(super) fn switch(&mut self, value: &Expr, body: &[Statement]) -> Run<Flow> {
        let (line, value, outer) = (self.line, self.eval(value)?, self.jumps.broke.take());
        let (doubt, mut start) = (self.doubt.clone(), Ok(body.len()));
        self.doubt = self.doubt.take().or(outer.clone());
        self.spend(body.len())?;
        for (at, statement) in body.iter().enumerate() {
            let matches = match &statement.kind {
                StatementKind::Case(None) => {
                    start = Ok(at);
                    continue;
                }
                StatementKind::Case(Some(case)) => value::binary("==", &value, &self.eval(case)?, self.language),
                // A case within an undecided `#if`.
                StatementKind::If { condition: Expr::Unknown(reason), .. } => Value::Unknown(reason.clone()),
                _ => continue,
            };
            if matches != Value::Int(0) || self.is_blind {
                start = if matches == Value::Int(1) && !self.is_blind { Ok(at) } else { Err(matches.reason()) };
                break;
            }
        }
        let mut flow = Flow::Next;
        match start {
            Ok(start) => flow = self.block(&body[start..])?,
            Err(reason) => {
                let doubt = Doubt { line, reason };
                for statement in body {
                    let flow = self.in_doubt(&doubt, |it| it.statement(statement))?;
                    self.may_jump(flow, &doubt);
                }
            }
        }
        self.doubt = doubt;
        Ok(self.end_breakable(flow, outer))
    }

    /// Ends a loop or a switch, whose body ended with `flow`. `outer` is the doubt of the one around it.
    pub(super) fn end_breakable(&mut self, flow: Flow, outer: Option<Doubt>) -> Flow {
        match (std::mem::replace(&mut self.jumps.broke, outer), flow) {
            (_, Flow::Next | Flow::Break) => Flow::Next,
            (None, flow) => flow,
            (Some(doubt), flow) => {
                self.may_jump(flow, &doubt);
                Flow::Next
            }
        }
    }
}
