//! Loops.

use super::statements::Flow;
use super::{Doubt, Machine, Run};
use crate::source::tree::{Expr, Statement, StatementKind};
use crate::source::value::Value;

impl Machine<'_, '_> {
    pub(super) fn repeat(
        &mut self,
        condition: &Expr,
        step: Option<&Expr>,
        body: &[Statement],
        tests_first: bool,
    ) -> Run<Flow> {
        if is_endless(condition, body) {
            let doubt =
                Doubt { line: self.line, reason: "the loop never ends; give it a count, or take it out".into() };
            self.spend(body.len())?;
            self.rounds(body, |_, _| Ok(Err(doubt.clone())))?;
            return Ok(self.halt());
        }
        let line = self.line;
        self.rounds(body, |it, round| {
            if let Some(step) = step.filter(|_| round > 0) {
                it.action(step)?;
            }
            it.line = line;
            if round == 0 && !tests_first { Ok(Ok(true)) } else { it.test(condition) }
        })
    }

    pub(super) fn for_each(&mut self, target: &Expr, list: &Expr, body: &[Statement]) -> Run<Flow> {
        let (line, list) = (self.line, self.eval(list)?);
        self.rounds(body, |it, round| {
            let Some(entries) = it.lists.entries(&list) else {
                it.bind(target, Value::Unknown(list.reason()))?;
                return Ok(Err(Doubt { line, reason: list.reason() }));
            };
            let Some((entry, _)) = entries.get(round).cloned() else { return Ok(Ok(false)) };
            it.bind(target, entry).map(|()| Ok(true))
        })
    }

    /// Runs `body` for as long as `goes_on`, which gets the number of the round, says so.
    fn rounds(
        &mut self,
        body: &[Statement],
        mut goes_on: impl FnMut(&mut Self, usize) -> Run<Result<bool, Doubt>>,
    ) -> Run<Flow> {
        let (line, inherited) = (self.line, self.doubt().cloned());
        let outer =
            (std::mem::replace(&mut self.doubt, inherited), self.jumps.broke.take(), self.jumps.continued.take());
        let mut flow = Flow::Next;
        for round in 0.. {
            self.longest_loop = self.longest_loop.max((round, line));
            self.spend(1)?;
            let verdict = goes_on(self, round)?;
            if matches!(verdict, Ok(false)) {
                break;
            }
            if let Some(doubt) = self.doubt().cloned().or(verdict.err()) {
                self.blind_round(&doubt, |it| it.block(body).and_then(|flow| goes_on(it, round + 1).map(|_| flow)))?;
                break;
            }
            flow = self.block(body)?;
            if let Some(doubt) = self.jumps.continued.take().filter(|_| matches!(flow, Flow::Break | Flow::Return)) {
                self.may_jump(std::mem::replace(&mut flow, Flow::Next), &doubt);
            }
            match flow {
                Flow::Next | Flow::Continue => flow = Flow::Next,
                Flow::Break | Flow::Return => break,
            }
        }
        (self.doubt, self.jumps.continued) = (outer.0, outer.2);
        Ok(self.end_breakable(flow, outer.1))
    }

    /// Runs one round that stands for any number of them.
    fn blind_round(&mut self, doubt: &Doubt, round: impl FnOnce(&mut Self) -> Run<Flow>) -> Run<()> {
        let was_blind = std::mem::replace(&mut self.is_blind, true);
        if self.in_doubt(doubt, round)? == Flow::Return {
            self.may_jump(Flow::Return, doubt);
        }
        self.is_blind = was_blind;
        Ok(())
    }
}

pub(super) fn is_endless(condition: &Expr, body: &[Statement]) -> bool {
    let is_true =
        matches!(condition, Expr::Int(1..)) || matches!(condition, Expr::Name(it) if it.eq_ignore_ascii_case("true"));
    is_true && !may_leave(body, true, &mut 1000)
}

/// Whether `body` may leave the loop around it. After `budget` statements the answer is yes.
fn may_leave(body: &[Statement], break_leaves: bool, budget: &mut u32) -> bool {
    body.iter().any(|statement| {
        *budget = budget.saturating_sub(1);
        match &statement.kind {
            _ if *budget == 0 => true,
            StatementKind::Break => break_leaves,
            StatementKind::Return(_) | StatementKind::Raise | StatementKind::Jump(_) => true,
            StatementKind::Block(inner) => may_leave(inner, break_leaves, budget),
            StatementKind::If { then, otherwise, .. } => {
                [then, otherwise].iter().any(|it| may_leave(it, break_leaves, budget))
            }
            StatementKind::While { body, .. }
            | StatementKind::ForEach { body, .. }
            | StatementKind::Switch(_, body) => may_leave(body, false, budget),
            _ => false,
        }
    })
}
