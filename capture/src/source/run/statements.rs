//! Statements, but for loops.

use std::rc::Rc;

use super::{Doubt, Machine, Run};
use crate::source::calls::{self, Meaning};
use crate::source::tree::{Expr, Name, Statement, StatementKind};
use crate::source::value::unknown;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Flow {
    Next,
    Break,
    Continue,
    Return,
}

impl Machine<'_, '_> {
    pub(super) fn block(&mut self, statements: &[Statement]) -> Run<Flow> {
        for statement in statements {
            let flow = self.statement(statement)?;
            if flow != Flow::Next {
                return Ok(flow);
            }
        }
        Ok(Flow::Next)
    }

    pub(super) fn statement(&mut self, statement: &Statement) -> Run<Flow> {
        if self.is_halted {
            return Ok(Flow::Return);
        }
        self.line = statement.line;
        self.nested(|it| match &statement.kind {
            StatementKind::Block(statements) => it.scoped(|it| it.block(statements)),
            StatementKind::If { condition, then, otherwise } => it.branch(condition, then, otherwise),
            StatementKind::While { condition, step, body, tests_first } => {
                it.repeat(condition, step.as_ref(), body, *tests_first)
            }
            StatementKind::ForEach { target, list, body } => it.scoped(|it| it.for_each(target, list, body)),
            StatementKind::Switch(value, body) => it.scoped(|it| it.switch(value, body)),
            StatementKind::Break => Ok(Flow::Break),
            StatementKind::Continue => Ok(Flow::Continue),
            StatementKind::Return(value) => {
                it.frame.result = value.as_ref().map(|value| it.eval(value)).transpose()?;
                Ok(Flow::Return)
            }
            StatementKind::Raise => Ok(it.halt()),
            simple => it.simple(simple).map(|()| Flow::Next),
        })
    }

    fn simple(&mut self, kind: &StatementKind) -> Run<()> {
        match kind {
            StatementKind::Expr(expr) => drop(self.action(expr)?),
            StatementKind::Declare(variables) => variables.iter().try_for_each(|variable| self.declare(variable))?,
            StatementKind::Table(list) => self.bare_table(list)?,
            StatementKind::Class(members) => self.class(members)?,
            StatementKind::Global(names) => {
                self.spend(names.len())?;
                self.frame.global_names.extend(names.iter().cloned());
            }
            StatementKind::Jump(reason) => {
                self.jumps.returned = Some(Doubt { line: self.line, reason: (*reason).into() })
            }
            StatementKind::Unreadable { calls, changed, is_table } => self.unreadable(calls, changed, *is_table)?,
            _ => {}
        }
        Ok(())
    }

    pub(super) fn halt(&mut self) -> Flow {
        self.is_halted = self.doubt().is_none();
        Flow::Return
    }

    fn unreadable(&mut self, called: &[Name], changed: &[Name], is_table: bool) -> Run<()> {
        self.spend(called.len() + changed.len())?;
        let reason = unknown(format!("line {} cannot be read", self.line));
        for name in changed {
            let old = self.lookup(name);
            self.forget(&old, &reason)?;
            self.store(name, reason.clone());
        }
        let mut is_traffic = |name: &&Name| {
            matches!(self.meaning(name), Some(Meaning::Send { .. } | Meaning::Delay(_)))
                || calls::is_sequence_macro(name)
                || self.graph.may_send(name)
        };
        match called.iter().find(&mut is_traffic) {
            Some(name) => {
                self.report.problem(self.line, || format!("the statement that calls `{name}` cannot be read"))
            }
            None if is_table => self.report.problem(self.line, || "the list of numbers cannot be read".into()),
            None => self.leave_out(called.first(), self.line)?,
        }
        Ok(())
    }

    /// Whether `condition` holds, or why that is not known.
    pub(super) fn test(&mut self, condition: &Expr) -> Run<Result<bool, Doubt>> {
        let (line, value) = (self.line, self.eval(condition)?);
        let truth = self.truth(&value).and_then(|truth| match self.is_blind {
            true => Err(Rc::from("the rounds of the loop are not known")),
            false => Ok(truth),
        });
        Ok(truth.map_err(|reason| Doubt { line, reason }))
    }

    fn branch(&mut self, condition: &Expr, then: &[Statement], otherwise: &[Statement]) -> Run<Flow> {
        let doubt = match self.test(condition)? {
            Ok(truth) => return self.block(if truth { then } else { otherwise }),
            Err(doubt) => doubt,
        };
        for branch in [then, otherwise] {
            let flow = self.in_doubt(&doubt, |it| it.block(branch))?;
            if otherwise.is_empty() && gives_up(branch) {
                self.report.error_checks.insert(doubt.line);
                self.frame.error_check = Some(doubt.clone());
            } else {
                self.may_jump(flow, &doubt);
            }
        }
        Ok(Flow::Next)
    }

    pub(super) fn may_jump(&mut self, flow: Flow, doubt: &Doubt) {
        let jump = match flow {
            Flow::Next => return,
            Flow::Break => &mut self.jumps.broke,
            Flow::Continue => &mut self.jumps.continued,
            Flow::Return => &mut self.jumps.returned,
        };
        jump.get_or_insert_with(|| doubt.clone());
    }
}

/// Whether `branch` ends as the handling of an error does: it returns false or a negative number, raises, or hangs.
fn gives_up(branch: &[Statement]) -> bool {
    match branch.iter().map(|statement| &statement.kind).rfind(|kind| !matches!(kind, StatementKind::Empty)) {
        Some(StatementKind::Block(inner)) => gives_up(inner),
        Some(StatementKind::Return(Some(Expr::Name(name)))) => name.eq_ignore_ascii_case("false"),
        Some(StatementKind::Return(Some(Expr::Unary("-", _))) | StatementKind::Raise) => true,
        Some(StatementKind::While { condition, body, .. }) => super::loops::is_endless(condition, body),
        _ => false,
    }
}
