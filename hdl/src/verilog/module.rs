//! Puts one module together: its ports, its nets, its instances and its processes.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::rc::Rc;

use rust_hdl::prelude::Verilog;

use super::expression::{Expression, Net};
use super::layout::{Leaf, leaves};
use super::lower::lower;
use super::processes::{split, tied};
use super::scope::{Declaration, Role, Scope};
use super::statement::{Nets, Statement, add_sources, expressions, keep, remove_overridden};
use super::tree::Node;

/// What the module around needs to know about a module.
pub(super) struct Interface {
    name: String,
    ports: Vec<Declaration>,
}

pub(super) struct Instance {
    pub module: String,
    pub name: String,
    pub doc: &'static str,
    pub connections: Vec<Connection>,
}

pub(super) struct Connection {
    pub port: String,
    is_input: bool,
    pub signal: Expression,
}

#[derive(Default)]
pub(super) struct Module {
    pub summary: &'static str,
    pub declarations: Vec<Declaration>,
    pub instances: Vec<Instance>,
    pub combinational: Vec<Vec<Statement>>,
    /// The process of each clock.
    pub clocked: Vec<(Rc<Net>, Vec<Statement>)>,
    /// The whole body of a primitive, whose Verilog is written out.
    pub primitive: Option<String>,
    /// The nets of which some bit is not read.
    pub unused: Vec<Rc<Net>>,
}

impl Module {
    /// `inner` has the interface of each of its [`Node::blocks`]. Unless it `is_outermost`, a module has no port for an
    /// input, or a field of one, that it does not read.
    pub fn new(node: &Node, inner: &[Interface], is_outermost: bool) -> Result<Self, String> {
        let summary = node.note.summary;
        let code = match &node.code {
            Verilog::Combinatorial(code) => code,
            Verilog::Empty => &Vec::new(),
            Verilog::Custom(text) if node.blocks().chain(node.registers()).next().is_none() => {
                let declarations = Scope::new(node, true)?.declarations;
                let declarations =
                    declarations.into_iter().filter(|one| matches!(one.role, Role::Input | Role::Output));
                let primitive = Some(text.clone());
                return Ok(Module { summary, declarations: declarations.collect(), primitive, ..Module::default() });
            }
            _ => return Err("its Verilog is neither generated, nor written out without inner blocks".into()),
        };
        let mut scope = Scope::new(node, is_outermost)?;
        let packing = pack_outputs(node, &mut scope);
        let statements = [lower(code, &mut scope)?, packing].concat();
        let instances = node.blocks().zip(inner).map(|(block, interface)| interface.instance(block, &scope));
        let instances = instances.collect::<Result<_, _>>()?;
        let mut module = Module { summary, declarations: scope.declarations, instances, ..Module::default() };
        let statements = module.drop_dead(statements);
        module.make_processes(statements);
        module.connect_directly();
        module.drop_unread(is_outermost);
        Ok(module)
    }

    pub fn interface(&self, name: &str) -> Interface {
        Interface { name: name.into(), ports: self.ports().cloned().collect() }
    }

    pub fn ports(&self) -> impl Iterator<Item = &Declaration> {
        self.declarations.iter().filter(|declaration| matches!(declaration.role, Role::Input | Role::Output))
    }

    /// The nets that it has for each of the block's own signals and registers.
    pub fn leaves(&self) -> BTreeMap<String, Vec<Leaf>> {
        let mut leaves = BTreeMap::<_, Vec<_>>::new();
        for Declaration { role, signal, leaf, .. } in &self.declarations {
            if !matches!(role, Role::Constant | Role::ToBlock | Role::FromBlock) {
                leaves.entry(signal.clone()).or_default().push(leaf.clone());
            }
        }
        leaves
    }

    fn nets(&self, has_role: fn(&Role) -> bool) -> Nets {
        self.declarations.iter().filter(|one| has_role(&one.role)).map(|one| one.net.clone()).collect()
    }

    /// What its inner blocks are given.
    fn connected(&self) -> impl Iterator<Item = &Expression> {
        let connections = self.instances.iter().flat_map(|instance| &instance.connections);
        connections.filter(|connection| connection.is_input).map(|connection| &connection.signal)
    }

    /// Drops the registers, the instances and the statements that no output depends on, and returns the other statements.
    fn drop_dead(&mut self, mut statements: Vec<Statement>) -> Vec<Statement> {
        remove_overridden(&mut statements, &mut Nets::new());
        let mut live = self.nets(|role| *role == Role::Output);
        loop {
            let known = live.len();
            add_sources(&statements, &mut live);
            for Declaration { net, role, .. } in &self.declarations {
                if let (Role::Register { next, clock, .. }, true) = (role, live.contains(net)) {
                    live.extend([next.clone(), clock.clone()]);
                }
            }
            for instance in &self.instances {
                if !instance.nets(false).is_disjoint(&live) {
                    live.extend(instance.nets(true));
                }
            }
            if live.len() == known {
                let kept = keep(&statements, &|net| live.get(net).cloned());
                self.instances.retain(|instance| !instance.nets(false).is_disjoint(&live));
                live.extend(self.instances.iter().flat_map(|instance| instance.nets(false)));
                self.declarations.retain(|one| one.role == Role::Input || live.contains(&one.net));
                return kept;
            }
        }
    }

    /// A register is assigned in the process of its clock, unless its next value needs a name.
    fn make_processes(&mut self, mut statements: Vec<Statement>) {
        let mut needed = Nets::from_iter(self.connected().flat_map(Expression::nets));
        needed.extend(expressions(&statements).into_iter().flat_map(Expression::nets));
        let tied = tied(&statements);
        needed.extend(tied.iter().flatten().cloned());

        // For each register whose next value has no name: the register, and its clock.
        let mut direct = BTreeMap::new();
        for Declaration { net, role, .. } in &self.declarations {
            let Role::Register { next, clock, keeps_next, .. } = role else { continue };
            let clock = only_value(&statements, clock).and_then(Expression::net).unwrap_or(clock).clone();
            let mut target = next.clone();
            if *keeps_next || needed.contains(next) {
                target = Rc::new(Net { name: format!("{}$edge", net.name), width: net.width, value: None });
                statements.push(Statement::Assign(target.clone(), Expression::whole(next)));
            } else if only_value(&statements, next).is_none() {
                // A register keeps its value without being told to.
                let holds = |first: &Statement| first.target() == Some(next) && first.expression().net() == Some(net);
                let first = statements.iter().position(|statement| statement.assignments(next) > 0);
                first.filter(|&first| holds(&statements[first])).map(|first| statements.remove(first));
            }
            if self.clocked.iter().all(|(known, _)| *known != clock) {
                self.clocked.push((clock.clone(), Vec::new()));
            }
            direct.insert(target, (net.clone(), clock));
        }
        for (clock, process) in &mut self.clocked {
            *process =
                keep(&statements, &|net| direct.get(net).filter(|(_, own)| own == clock).map(|(net, _)| net.clone()));
        }

        needed.extend(self.clocked.iter().map(|(clock, _)| clock.clone()));
        needed.extend(expressions(&statements).into_iter().flat_map(Expression::nets));
        let unnamed = &self.nets(|role| *role == Role::ToRegister) - &needed;
        let others =
            keep(&statements, &|net| (!unnamed.contains(net) && !direct.contains_key(net)).then(|| net.clone()));
        let steady = self.nets(|role| matches!(role, Role::Register { .. } | Role::Constant));
        self.combinational = split(&others, &tied, &steady);
    }

    /// A port of an inner block needs no net if that would only pass a value on: to an input from one expression, or from
    /// an output to one other net.
    fn connect_directly(&mut self) {
        let in_processes = Vec::from_iter(self.expressions().flat_map(Expression::nets));
        let read = Vec::from_iter(in_processes.into_iter().chain(self.connected().flat_map(Expression::nets)));
        for connection in self.instances.iter_mut().flat_map(|instance| &mut instance.connections) {
            let is_read_once = |net: &&Rc<Net>| read.iter().filter(|other| other == net).count() == 1;
            let Some(net) = connection.signal.net().filter(is_read_once).cloned() else { continue };
            let replacement = |process: &Vec<Statement>| match &process[..] {
                [Statement::Assign(target, value)] if connection.is_input && *target == net => Some(value.clone()),
                [Statement::Assign(target, value)] if !connection.is_input && value.net() == Some(&net) => {
                    Some(Expression::whole(target))
                }
                _ => None,
            };
            let found =
                self.combinational.iter().enumerate().find_map(|(place, process)| Some((place, replacement(process)?)));
            if let Some((place, signal)) = found {
                self.combinational.remove(place);
                connection.signal = signal;
            }
        }
    }

    /// Those in its processes.
    fn expressions(&self) -> impl Iterator<Item = &Expression> {
        let processes = self.combinational.iter().chain(self.clocked.iter().map(|(_, process)| process));
        processes.flat_map(|process| expressions(process))
    }

    /// Drops the declarations that nothing needs, and lists those that stay though they are not wholly read.
    fn drop_unread(&mut self, keeps_inputs: bool) {
        let mut read = BTreeMap::<_, BTreeSet<usize>>::new();
        let mut note = |net: &Rc<Net>, bits: Range<usize>| read.entry(net.clone()).or_default().extend(bits);
        self.expressions().chain(self.connected()).for_each(|expression| expression.reads(&mut note));
        self.clocked.iter().for_each(|(clock, _)| note(clock, 0..1));
        let driven = Nets::from_iter(self.instances.iter().flat_map(|instance| instance.nets(false)));
        self.declarations.retain(|Declaration { net, role, .. }| {
            *role == Role::Output
                || *role == Role::Input && keeps_inputs
                || read.contains_key(net)
                || driven.contains(net)
        });
        let is_unused = |Declaration { net, role, .. }: &&Declaration| {
            !matches!(role, Role::Output | Role::Constant) && read.get(net).is_none_or(|bits| bits.len() < net.width)
        };
        self.unused = self.declarations.iter().filter(is_unused).map(|one| one.net.clone()).collect();
    }
}

/// The value of a net that is assigned once, and always.
fn only_value<'a>(statements: &'a [Statement], net: &Rc<Net>) -> Option<&'a Expression> {
    let is_once = || statements.iter().map(|statement| statement.assignments(net)).sum::<usize>() == 1;
    statements.iter().find(|statement| statement.target() == Some(net)).filter(|_| is_once()).map(Statement::expression)
}

/// Gives each output that is a struct in one vector a net for each field, and returns the statements that join them.
fn pack_outputs(node: &Node, scope: &mut Scope) -> Vec<Statement> {
    let mut statements = Vec::new();
    for port in node.ports() {
        let is_packed = |one: &&Declaration| one.role == Role::Output && one.net.name == port.name;
        let fields = leaves(&port.name, &port.descriptor);
        let vector = scope.declarations.iter().find(is_packed).filter(|_| fields[0].name != port.name);
        if let Some(vector) = vector.map(|one| one.net.clone()) {
            let fields = scope.add(&port.name, "", fields, &Role::Local, None);
            let joined = Expression::join(fields.iter().rev().map(|field| Expression::whole(&field.net)));
            statements.push(Statement::Assign(vector, joined));
        }
    }
    statements
}

impl Instance {
    /// The nets on its inputs, or on its outputs.
    fn nets(&self, of_inputs: bool) -> Nets {
        let connections = self.connections.iter().filter(|connection| connection.is_input == of_inputs);
        connections.flat_map(|connection| connection.signal.nets()).collect()
    }
}

impl Interface {
    fn instance(&self, block: &Node, scope: &Scope) -> Result<Instance, String> {
        let connect = |Declaration { net, signal, offset, role, .. }: &Declaration| {
            let whole = scope.find(&format!("{}${signal}", block.name))?;
            let signal = whole.select(*offset..offset + net.width).unwrap_or(whole);
            Ok(Connection { port: net.name.clone(), is_input: *role == Role::Input, signal })
        };
        let connections = self.ports.iter().map(connect).collect::<Result<_, String>>()?;
        Ok(Instance { module: self.name.clone(), name: block.instance(), doc: block.note.doc, connections })
    }
}
