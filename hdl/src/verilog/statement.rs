//! The statements of a block's `update`, with their loops unrolled.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::expression::{Expression, Net};

pub(super) type Nets = BTreeSet<Rc<Net>>;

#[derive(Clone, Debug)]
pub(super) enum Statement {
    Assign(Rc<Net>, Expression),
    /// Runs the first arm whose label equals the expression. The last arm has none. An `if` is a choice on one bit,
    /// whose first label is 1.
    Choose(Expression, Vec<Arm>),
}

#[derive(Clone, Debug)]
pub(super) struct Arm {
    pub label: Option<Expression>,
    pub body: Vec<Statement>,
}

impl Statement {
    /// What it reads before anything else.
    pub fn expression(&self) -> &Expression {
        let (Statement::Assign(_, expression) | Statement::Choose(expression, _)) = self;
        expression
    }

    pub fn target(&self) -> Option<&Rc<Net>> {
        if let Statement::Assign(target, _) = self { Some(target) } else { None }
    }

    /// How many assignments to `net` it is, or has inside it.
    pub fn assignments(&self, net: &Rc<Net>) -> usize {
        match self {
            Statement::Assign(target, _) => usize::from(target == net),
            Statement::Choose(_, arms) => arms.iter().flat_map(|arm| &arm.body).map(|one| one.assignments(net)).sum(),
        }
    }

    /// The nets that it or a statement inside it assigns.
    pub fn targets(&self) -> Nets {
        flatten(std::slice::from_ref(self)).into_iter().filter_map(Statement::target).cloned().collect()
    }
}

/// Every statement, in the order of the text.
pub(super) fn flatten(statements: &[Statement]) -> Vec<&Statement> {
    fn add<'s>(statements: &'s [Statement], all: &mut Vec<&'s Statement>) {
        for statement in statements {
            all.push(statement);
            if let Statement::Choose(_, arms) = statement {
                arms.iter().for_each(|arm| add(&arm.body, all));
            }
        }
    }
    let mut all = Vec::with_capacity(2 * statements.len());
    add(statements, &mut all);
    all
}

/// Every expression, the labels among them.
pub(super) fn expressions(statements: &[Statement]) -> Vec<&Expression> {
    let mut all = Vec::new();
    for statement in flatten(statements) {
        all.push(statement.expression());
        if let Statement::Choose(_, arms) = statement {
            all.extend(arms.iter().flat_map(|arm| &arm.label));
        }
    }
    all
}

/// Only the assignments to the nets for which `rename` gives one, which takes their place, and the choices around them.
pub(super) fn keep(statements: &[Statement], rename: &dyn Fn(&Rc<Net>) -> Option<Rc<Net>>) -> Vec<Statement> {
    let kept = |statement: &Statement| match statement {
        Statement::Assign(target, value) => Some(Statement::Assign(rename(target)?, value.clone())),
        Statement::Choose(test, arms) => {
            let arms = arms.iter().map(|arm| Arm { label: arm.label.clone(), body: keep(&arm.body, rename) });
            let mut arms = Vec::from_iter(arms);
            // An empty arm matters only if it keeps the last one from running.
            if arms.last()?.body.is_empty() {
                arms.retain(|arm| !arm.body.is_empty() || arm.label.is_none());
            }
            (arms.len() > 1 || !arms[0].body.is_empty()).then(|| Statement::Choose(test.clone(), arms))
        }
    };
    statements.iter().filter_map(kept).collect()
}

/// Adds to `live` what the assignments to its nets read, and the choices around them. Returns whether there are any.
pub(super) fn add_sources(statements: &[Statement], live: &mut Nets) -> bool {
    let mut has_any = false;
    for statement in statements.iter().rev() {
        let (is_live, arms) = match statement {
            Statement::Assign(target, _) => (live.contains(target), &[][..]),
            Statement::Choose(_, arms) => {
                // Every arm must add its sources, so this cannot stop at the first.
                (arms.iter().filter(|arm| add_sources(&arm.body, live)).count() > 0, &arms[..])
            }
        };
        if is_live {
            has_any = true;
            for expression in arms.iter().flat_map(|arm| &arm.label).chain([statement.expression()]) {
                expression.reads(&mut |net, _| _ = live.insert(net.clone()));
            }
        }
    }
    has_any
}

/// Removes each assignment that every path overrides before it reads the net. `overridden` has the nets for which that
/// is so after the statements, and then those for which it is so before them.
pub(super) fn remove_overridden(statements: &mut Vec<Statement>, overridden: &mut Nets) {
    for place in (0..statements.len()).rev() {
        let is_needed = match &mut statements[place] {
            Statement::Assign(target, _) => overridden.insert(target.clone()),
            Statement::Choose(_, arms) => {
                let before = |arm: &mut Arm| {
                    let mut nets = overridden.clone();
                    remove_overridden(&mut arm.body, &mut nets);
                    nets
                };
                *overridden = arms.iter_mut().map(before).reduce(|one, other| &one & &other).unwrap_or_default();
                arms.iter().any(|arm| !arm.body.is_empty())
            }
        };
        if is_needed {
            statements[place].expression().reads(&mut |net, _| _ = overridden.remove(net));
        } else {
            statements.remove(place);
        }
    }
}
