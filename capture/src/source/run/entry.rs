//! Where a paste begins.

use std::collections::{HashMap, HashSet};

use super::statements::Flow;
use super::{Jumps, Machine, Run};
use crate::source::calls::{self, Meaning};
use crate::source::listed;
use crate::source::tree::{Function, Name, Program, StatementKind};

/// Which functions call which, going by their names alone.
#[derive(Default)]
pub(super) struct CallGraph {
    pub by_name: HashMap<Name, Vec<usize>>,
    /// The names that some other function, or the top level, calls.
    called: HashSet<Name>,
    /// The functions that may send bytes.
    pub senders: HashSet<usize>,
    /// The functions that send commands of their own, and so are no bus functions whatever their names.
    pub commanders: HashSet<usize>,
    /// The functions that call a delay of a known unit.
    pub waiters: HashSet<usize>,
}

fn is_constructor(function: &Function) -> bool {
    &*function.name == "__init__" || function.class.as_ref() == Some(&function.name)
}

/// The name by which `function` is called. That of a constructor is its class.
fn called_as(function: &Function) -> &Name {
    function.class.as_ref().filter(|_| is_constructor(function)).unwrap_or(&function.name)
}

impl CallGraph {
    pub fn new(program: &Program) -> Self {
        let (mut graph, mut callers, mut found) = (CallGraph::default(), HashMap::<_, Vec<_>>::new(), Vec::new());
        for (index, function) in program.functions.iter().enumerate() {
            graph.by_name.entry(called_as(function).clone()).or_default().push(index);
        }
        for site in &program.call_sites {
            found.extend(site.caller.filter(|_| site.sends_bytes));
            graph.commanders.extend(site.caller.filter(|_| site.is_fixed_command));
            let waits = |_: &usize| matches!(calls::meaning(&site.name), Some(Meaning::Delay(Some(_))));
            graph.waiters.extend(site.caller.filter(waits));
            let is_own = site.caller.is_some_and(|caller| program.functions[caller].name == site.name);
            if !is_own && !calls::is_peripheral(&site.receiver) {
                graph.called.insert(site.name.clone());
                callers.entry(&site.name).or_default().extend(site.caller);
            }
        }
        while let Some(index) = found.pop() {
            if graph.senders.insert(index) {
                found.extend(callers.remove(called_as(&program.functions[index])).unwrap_or_default());
            }
        }
        graph
    }

    pub fn may_send(&self, name: &str) -> bool {
        self.by_name.get(name).is_some_and(|functions| functions.iter().take(64).any(|it| self.senders.contains(it)))
    }
}

impl Machine<'_, '_> {
    pub(super) fn play(&mut self) -> Run<()> {
        let program = self.program;
        for statement in &program.statements {
            // The last line of a fragment may be a `return`, with more of the paste after it.
            if self.statement(statement)? == Flow::Return && !matches!(statement.kind, StatementKind::Return(_)) {
                break;
            }
        }
        self.jumps = Jumps::default();
        let named = |names: &[&str]| {
            let found = names.iter().filter_map(|name| self.graph.by_name.get(*name)?.first().copied());
            Vec::from_iter(found.filter(|&index| program.functions[index].class.is_none()))
        };
        let starts = [&["main"][..], &["app_main"], &["setup"]].into_iter().find(|names| !named(names).is_empty());
        match starts.map(|names| if names == ["setup"] { named(&["setup", "loop"]) } else { named(names) }) {
            Some(starts) => self.play_program(&starts),
            None => self.play_uncalled(),
        }
    }

    fn is_uncalled(&self, index: usize) -> bool {
        !self.graph.called.contains(called_as(&self.program.functions[index]))
    }

    /// The functions that nothing calls and that send, other than the bus functions themselves.
    fn uncalled_senders(&self) -> Vec<usize> {
        let is_bus_function = |index: usize| {
            let function = &self.program.functions[index];
            let says_bytes = matches!(calls::meaning(&function.name), Some(Meaning::Send { is_plain: true, .. }));
            says_bytes && !function.parameters.is_empty() && !self.graph.commanders.contains(&index)
        };
        let all = (0..self.program.functions.len()).filter(|index| self.graph.senders.contains(index));
        all.filter(|&index| self.is_uncalled(index) && !is_bus_function(index)).collect()
    }

    fn names(&self, functions: &[usize]) -> String {
        let functions = functions.iter().map(|&index| &self.program.functions[index]);
        listed(functions.map(|function| format!("`{}` (line {})", function.name, function.line)))
    }

    fn play_program(&mut self, starts: &[usize]) -> Run<()> {
        for &index in starts {
            if self.is_uncalled(index) {
                self.run_function(index, Vec::new(), false)?;
            }
        }
        let unplayed = Vec::from_iter(self.uncalled_senders().into_iter().filter(|index| !starts.contains(index)));
        if !unplayed.is_empty() {
            self.report.remarks.push(format!("not played, as nothing calls them: {}", self.names(&unplayed)));
        }
        Ok(())
    }

    fn play_uncalled(&mut self) -> Run<()> {
        let senders = self.uncalled_senders();
        self.report.plays_several = senders.len() + usize::from(self.output.has_bytes) > 1;
        // A constructor sets the attributes that the methods use.
        let is_first = |&index: &usize| is_constructor(&self.program.functions[index]) && self.is_uncalled(index);
        let mut order = Vec::from_iter((0..self.program.functions.len()).filter(is_first));
        order.extend(senders.iter().filter(|index| !is_first(index)));
        for index in order {
            self.is_halted = false;
            self.run_function(index, Vec::new(), false)?;
        }
        if self.report.plays_several {
            self.report.remarks.push(format!("played in order, as nothing calls them: {}", self.names(&senders)));
        }
        Ok(())
    }
}
