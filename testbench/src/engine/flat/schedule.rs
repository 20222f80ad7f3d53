//! Puts the clusters of a graph in order, and decides which run in every cycle and which only after a change.

use super::activity::Cycles;
use super::clusters::{self, Cluster, OPERATION, WATCH, guard};
use super::graph::{Graph, Id, Op};

/// The shares of the cycles above which a cluster is of that class at the least.
const BUSY: f64 = 0.2;
const LIVELY: f64 = 0.03;

/// How often a group has to run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    /// So often that it runs in every cycle.
    Busy,
    Lively,
    /// So seldom that it shares a test with its neighbours.
    Idle,
}

pub struct Group {
    /// Each comes after its operands.
    pub operations: Vec<Id>,
    pub class: Class,
    /// The bit that is set while it has to run; 0 for a busy one.
    pub flag: u64,
}

/// All that `roots` depend on, as one busy group.
pub fn unguarded(graph: &Graph, roots: &[Id]) -> Vec<Group> {
    vec![Group { operations: cone(graph, roots), class: Class::Busy, flag: 0 }]
}

/// The same in groups, of which each comes after those that it reads.
pub fn guarded(graph: &Graph, changes: &[Cycles], roots: &[Id]) -> Vec<Group> {
    let clusters = clusters::find(graph, changes, &cone(graph, roots));
    let classes = classes(graph, &clusters);
    // Stages are counted from the end, and take the classes in turn. Each cluster goes into the last one that it can.
    let mut stages = vec![0; clusters.len()];
    for (number, cluster) in clusters.iter().enumerate().rev() {
        let latest = cluster.readers.iter().map(|&reader| stages[reader]).max().unwrap_or(0);
        stages[number] = latest + (3 + classes[number] as usize - latest % 3) % 3;
    }
    let mut order = Vec::from_iter(0..clusters.len());
    order.sort_by_key(|&number| std::cmp::Reverse(stages[number]));

    // Where there are more groups than flags, neighbours share one.
    let (count, mut flagged) = (classes.iter().filter(|&&class| class != Class::Busy).count(), 0);
    let group = |number: usize| {
        let (class, place) = (classes[number], flagged * 64 / count.max(64));
        flagged += usize::from(class != Class::Busy);
        let flag = if class == Class::Busy { 0 } else { 1 << place };
        Group { operations: clusters[number].operations.clone(), class, flag }
    };
    order.into_iter().map(group).collect()
}

/// Makes one cluster after another busy, as long as that saves work.
fn classes(graph: &Graph, clusters: &[Cluster]) -> Vec<Class> {
    let (mut home, mut readers) = (vec![None; graph.nodes.len()], vec![Vec::new(); graph.nodes.len()]);
    for (number, cluster) in clusters.iter().enumerate() {
        for &id in &cluster.operations {
            home[id] = Some(number);
            let outside = graph.nodes[id].operands.iter().filter(|&&operand| home[operand] != Some(number));
            outside.for_each(|&operand| readers[operand].push(number));
        }
    }
    graph.registers.iter().for_each(|register| home[register.state] = home[register.next]);
    let cost = |busy: &[bool]| {
        let share = |number: usize| if busy[number] { 1.0 } else { clusters[number].share };
        let work = (0..clusters.len()).map(|number| {
            share(number) * OPERATION * clusters[number].operations.len() as f64
                + if busy[number] { 0.0 } else { guard(share(number)) }
        });
        let watched = home.iter().zip(&readers).filter(|(_, readers)| readers.iter().any(|&reader| !busy[reader]));
        work.sum::<f64>() + WATCH * watched.filter_map(|(home, _)| home.map(share)).sum::<f64>()
    };
    let mut busy = Vec::from_iter(clusters.iter().map(|cluster| cluster.share > BUSY));
    loop {
        let with = |number: usize| {
            let mut busy = busy.clone();
            busy[number] = true;
            (cost(&busy), number)
        };
        match (0..busy.len()).map(with).min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((least, number)) if least < cost(&busy) => busy[number] = true,
            _ => break,
        }
    }
    let class = |(cluster, is_busy): (&Cluster, bool)| match cluster.share {
        _ if is_busy => Class::Busy,
        share if share > LIVELY => Class::Lively,
        _ => Class::Idle,
    };
    clusters.iter().zip(busy).map(class).collect()
}

/// The operations that `roots` depend on, each after its operands, and as near to them as may be.
fn cone(graph: &Graph, roots: &[Id]) -> Vec<Id> {
    fn visit(graph: &Graph, id: Id, seen: &mut [bool], order: &mut Vec<Id>) {
        if !std::mem::replace(&mut seen[id], true) && !matches!(graph.nodes[id].op, Op::Constant(_) | Op::State(_)) {
            graph.nodes[id].operands.iter().for_each(|&operand| visit(graph, operand, seen, order));
            order.push(id);
        }
    }
    let (mut seen, mut order) = (vec![false; graph.nodes.len()], Vec::new());
    roots.iter().for_each(|&root| visit(graph, root, &mut seen, &mut order));
    order
}
