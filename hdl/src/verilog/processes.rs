//! Splits the statements of a block into processes.
//!
//! A simulator takes each output of a process to depend on each of its inputs. One process for a whole block therefore
//! makes a loop of any two blocks that answer each other. Here nets share a process only if they must, or if they read
//! the same signals anyway.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::expression::{Expression, Net};
use super::statement::{Nets, Statement, expressions, flatten, keep};

type Places = BTreeSet<usize>;

struct Process {
    targets: Nets,
    /// The outermost statements that it has a part of.
    places: Places,
    reads: Nets,
}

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
    // For each net, the places of the outermost statements that assign it.
    let mut assigned = BTreeMap::<_, Places>::new();
    for (place, statement) in statements.iter().enumerate() {
        for target in statement.targets() {
            assigned.entry(target).or_default().insert(place);
        }
    }
    let only = |nets: &Nets, places: &Places| {
        Vec::from_iter(places.iter().flat_map(|&place| keep(&statements[place..=place], &|net| nets.get(net).cloned())))
    };
    let mut processes: Vec<Process> = Vec::new();
    for target in flatten(statements).into_iter().filter_map(Statement::target) {
        if !assigned.contains_key(target) {
            continue;
        }
        let targets = tied.iter().find(|group| group.contains(target)).cloned().unwrap_or([target.clone()].into());
        let places = targets.iter().filter_map(|net| assigned.remove(net)).flatten().collect();
        let own = only(&targets, &places);
        let read = expressions(&own).into_iter().flat_map(Expression::nets);
        let reads = read.filter(|net| !targets.contains(net) && !steady.contains(net)).collect();
        match processes.iter_mut().find(|other| !other.places.is_disjoint(&places) && other.reads == reads) {
            Some(other) => {
                other.targets.extend(targets);
                other.places.extend(places);
            }
            None => processes.push(Process { targets, places, reads }),
        }
    }
    processes.iter().map(|process| only(&process.targets, &process.places)).collect()
}
