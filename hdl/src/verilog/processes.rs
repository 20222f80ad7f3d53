//! Splits the statements of a block into processes.
//!
//! A simulator takes each output of a process to depend on each of its inputs. One process for a whole block therefore
//! makes a loop of any two blocks that answer each other. Here nets share a process only if they must, or if they read
//! the same signals anyway.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::expression::Net;
use super::statement::{Nets, Statement, expressions, flatten, keep};

/// For each net that is read between two of its assignments: it, and the nets whose value depends on such a read. Nets
/// that are so tied, also through others, are one group.
pub(super) fn tied(statements: &[Statement]) -> Vec<Nets> {
    let in_order = flatten(statements);
    let mut spans = BTreeMap::new();
    for (place, statement) in in_order.iter().enumerate() {
        if let Some(target) = statement.target() {
            spans.entry(target).or_insert(place + 1..place).end = place + 1;
        }
    }
    let mut groups = Vec::new();
    for (place, statement) in in_order.iter().enumerate() {
        let is_unfinished = |net: &Rc<Net>| spans.get(net).is_some_and(|span| span.contains(&place));
        let unfinished = Nets::from_iter(statement.expression().nets().into_iter().filter(is_unfinished));
        if !unfinished.is_empty() {
            let new = &unfinished | &statement.targets();
            let touched = groups.extract_if(.., |group: &mut Nets| !group.is_disjoint(&new));
            let joined = touched.flatten().chain(new.iter().cloned()).collect();
            groups.push(joined);
        }
    }
    groups
}

/// The statements of each combinational process, in the order in which they begin. `tied` is what [`tied`] has found,
/// and `steady` are the nets through which no loop can run.
pub(super) fn split(statements: &[Statement], tied: &[Nets], steady: &Nets) -> Vec<Vec<Statement>> {
    let only = |nets: &Nets| keep(statements, &|net| nets.get(net).cloned());
    let outermost = Vec::from_iter(statements.iter().map(Statement::targets));
    let shares_a_choice = |one: &Nets, other: &Nets| {
        outermost.iter().any(|targets| !targets.is_disjoint(one) && !targets.is_disjoint(other))
    };
    // Each process so far: its targets, and the signals that it reads.
    let mut processes: Vec<(Nets, Nets)> = Vec::new();
    for target in flatten(statements).into_iter().filter_map(Statement::target) {
        if processes.iter().any(|(targets, _)| targets.contains(target)) {
            continue;
        }
        let targets = tied.iter().find(|group| group.contains(target)).cloned().unwrap_or([target.clone()].into());
        let reads: Nets = expressions(&only(&targets)).into_iter().flat_map(|expression| expression.nets()).collect();
        let reads = &(&reads - &targets) - steady;
        let is_alike = |(others, theirs): &&mut (Nets, Nets)| *theirs == reads && shares_a_choice(others, &targets);
        match processes.iter_mut().find(is_alike) {
            Some((others, _)) => others.extend(targets),
            None => processes.push((targets, reads)),
        }
    }
    processes.iter().map(|(targets, _)| only(targets)).collect()
}
