//! Finds operations that have to be done in the same cycles. Pairs of clusters are merged, the most profitable first.

use std::collections::{BTreeSet, BinaryHeap};

use super::activity::Cycles;
use super::graph::{Graph, Id};

/// Rough costs, in instructions: of an operation, of the test whether a cluster has to run, and of the test whether a
/// value has changed.
pub const OPERATION: f64 = 1.6;
const GUARD: f64 = 2.0;
pub const WATCH: f64 = 4.0;
/// The same for a test that goes the less usual way.
const MISPREDICTION: f64 = 30.0;
/// The share of the cycles in which an operation is taken to be needed beyond the samples. It keeps clusters small that
/// were idle in all of those.
const UNSEEN: f64 = 0.0001;

pub struct Cluster {
    /// Each comes after its operands.
    pub operations: Vec<Id>,
    /// The share of the cycles in which it has to run.
    pub share: f64,
    /// The clusters that read it, which come after it.
    pub readers: Vec<usize>,
}

/// A cluster as it grows. It is known by one of its operations, and is empty once it has joined another.
#[derive(Clone)]
struct Growing {
    operations: Vec<Id>,
    /// Those that are read outside it.
    outputs: Vec<Id>,
    cycles: Cycles,
}

struct Search<'g> {
    graph: &'g Graph,
    clusters: Vec<Growing>,
    /// The cluster of each operation.
    home: Vec<Id>,
    readers: Vec<Vec<Id>>,
}

/// Clusters for `operations`, which include all that they depend on.
pub fn find(graph: &Graph, changes: &[Cycles], operations: &[Id]) -> Vec<Cluster> {
    let (count, empty) =
        (graph.nodes.len(), Growing { operations: Vec::new(), outputs: Vec::new(), cycles: Cycles::NONE });
    let mut search =
        Search { graph, clusters: vec![empty; count], home: (0..count).collect(), readers: vec![Vec::new(); count] };
    for &id in operations {
        let operands = graph.nodes[id].operands.iter().filter(|&&operand| !graph.is_constant(operand));
        operands.clone().for_each(|&operand| search.readers[operand].push(id));
        let cycles = operands.fold(Cycles::NONE, |cycles, &operand| cycles.or(&changes[operand]));
        search.clusters[id] = Growing { operations: vec![id], outputs: vec![id], cycles };
    }
    let mut offers = BinaryHeap::from_iter(operations.iter().flat_map(|&id| search.offers(id)));
    while let Some((_, one, other, size)) = offers.pop() {
        let sizes = [one, other].map(|id| search.clusters[id].operations.len());
        let is_current = !sizes.contains(&0) && sizes[0] + sizes[1] == size;
        if is_current && !search.has_detour(one, other) && !search.has_detour(other, one) {
            search.merge(one, other);
            offers.extend(search.offers(one));
        }
    }
    search.in_order(operations)
}

fn share(cycles: &Cycles, size: usize) -> f64 {
    (cycles.share() + UNSEEN * size as f64).min(1.0)
}

/// What the test costs for a cluster that runs in this `share` of the cycles.
pub fn guard(share: f64) -> f64 {
    GUARD + MISPREDICTION * share.min(1.0 - share)
}

fn cost(cycles: &Cycles, size: usize, outputs: usize) -> f64 {
    let share = share(cycles, size);
    guard(share) + share * (OPERATION * size as f64 + WATCH * outputs as f64)
}

impl Search<'_> {
    /// The outputs that two clusters would have as one.
    fn outputs(&self, pair: [Id; 2]) -> impl Iterator<Item = Id> {
        let is_outside = move |&reader: &Id| !pair.contains(&self.home[reader]);
        let outputs = pair.into_iter().flat_map(|id| self.clusters[id].outputs.iter().copied());
        outputs.filter(move |&id| self.readers[id].is_empty() || self.readers[id].iter().any(is_outside))
    }

    /// For each neighbour of the cluster `id` with which it would cost less: the gain, both, and their size.
    fn offers(&self, id: Id) -> Vec<(u64, Id, Id, usize)> {
        let one = &self.clusters[id];
        let operands = one.operations.iter().flat_map(|&operation| &self.graph.nodes[operation].operands);
        let shared = BTreeSet::from_iter(operands.chain(&one.outputs).copied());
        let near = shared.iter().flat_map(|value| self.readers[*value].iter().chain([value]));
        let neighbours = BTreeSet::from_iter(near.map(|&operation| self.home[operation]));
        let alone = |cluster: &Growing| cost(&cluster.cycles, cluster.operations.len(), cluster.outputs.len());
        let offer = |neighbour: Id| {
            let other =
                Some(&self.clusters[neighbour]).filter(|other| neighbour != id && !other.operations.is_empty())?;
            let size = one.operations.len() + other.operations.len();
            let together = cost(&one.cycles.or(&other.cycles), size, self.outputs([id, neighbour]).count());
            let gain = alone(one) + alone(other) - together;
            (gain > 0.0).then_some(((gain * 1e6) as u64, id, neighbour, size))
        };
        neighbours.into_iter().filter_map(offer).collect()
    }

    fn readers_of(&self, id: Id) -> impl Iterator<Item = Id> {
        let readers = self.clusters[id].outputs.iter().flat_map(|&output| &self.readers[output]);
        readers.map(|&reader| self.home[reader]).filter(move |&reader| reader != id)
    }

    /// Whether `to` reads `from` through a third cluster, so that the two cannot run as one.
    fn has_detour(&self, from: Id, to: Id) -> bool {
        let (mut seen, mut open) =
            (vec![false; self.clusters.len()], Vec::from_iter(self.readers_of(from).filter(|&id| id != to)));
        while let Some(id) = open.pop() {
            if !std::mem::replace(&mut seen[id], true) {
                open.extend(self.readers_of(id));
            }
        }
        seen[to]
    }

    fn merge(&mut self, one: Id, other: Id) {
        let (outputs, operations) =
            (self.outputs([one, other]).collect(), std::mem::take(&mut self.clusters[other].operations));
        operations.iter().for_each(|&id| self.home[id] = one);
        let cycles = self.clusters[one].cycles.or(&self.clusters[other].cycles);
        let grown = &mut self.clusters[one];
        (grown.outputs, grown.cycles) = (outputs, cycles);
        grown.operations.extend(operations);
    }

    /// `operations` gives the order within each cluster.
    fn in_order(&self, operations: &[Id]) -> Vec<Cluster> {
        fn visit(search: &Search, id: Id, order: &mut Vec<Id>) {
            if !order.contains(&id) {
                search.readers_of(id).for_each(|reader| visit(search, reader, order));
                order.push(id);
            }
        }
        let mut order = Vec::new();
        operations.iter().rev().for_each(|&id| visit(self, self.home[id], &mut order));
        order.reverse();
        let cluster = |&id: &Id| Cluster {
            operations: operations.iter().copied().filter(|&operation| self.home[operation] == id).collect(),
            share: share(&self.clusters[id].cycles, self.clusters[id].operations.len()),
            readers: self.readers_of(id).filter_map(|reader| order.iter().position(|&id| id == reader)).collect(),
        };
        order.iter().map(cluster).collect()
    }
}
