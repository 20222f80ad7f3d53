//! The nets of one module, and what each name in its block's code stands for.

use std::collections::BTreeMap;
use std::rc::Rc;

use rust_hdl::core::ast::VerilogLiteral;
use rust_hdl::core::atom::AtomKind;

use super::expression::{Expression, Net, bits_of};
use super::layout::{Leaf, leaves};
use super::tree::{Field, Node};

/// What a net is to its module.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Role {
    Input,
    Output,
    Constant,
    Local,
    /// An input or an output of an inner block.
    ToBlock,
    FromBlock,
    /// A flip-flop, with its value at power-on, and the nets for its next value and its clock.
    Register {
        initial: u128,
        next: Rc<Net>,
        clock: Rc<Net>,
        is_async_reg: bool,
        keeps_next: bool,
    },
    /// One of those two nets.
    ToRegister,
}

#[derive(Clone, Debug)]
pub(super) struct Declaration {
    pub net: Rc<Net>,
    pub role: Role,
    /// The signal's name in the block's code, which all the fields of a struct share, as they do its `doc`.
    pub signal: String,
    pub doc: &'static str,
    /// Its lowest bit within that signal.
    pub offset: usize,
    pub leaf: Leaf,
}

#[derive(Default)]
pub(super) struct Scope {
    pub declarations: Vec<Declaration>,
    names: BTreeMap<String, Expression>,
}

/// The value of a literal.
pub(super) fn value_of(literal: &VerilogLiteral) -> Result<u128, String> {
    let text = format!("{literal:x}");
    let digits = text.split_once("'h").map_or("", |(_, digits)| digits);
    u128::from_str_radix(digits, 16).map_err(|_| format!("the value {text} is negative or has more than 128 bits"))
}

impl Scope {
    /// With `packs_ports`, a port that is a struct stays one vector.
    pub fn new(node: &Node, packs_ports: bool) -> Result<Self, String> {
        let mut scope = Scope::default();
        for field in &node.signals {
            let role = match field.kind {
                AtomKind::InputParameter => Role::Input,
                AtomKind::OutputParameter => Role::Output,
                AtomKind::LocalSignal => Role::Local,
                AtomKind::Constant => Role::Constant,
                _ => return Err(format!("`{}` goes both ways", field.name)),
            };
            let mut parts = leaves(&field.name, &field.descriptor);
            if packs_ports && field.kind.is_parameter() && parts.iter().any(|leaf| !leaf.field.is_empty()) {
                scope.add_states(&parts);
                let width = parts.iter().map(|leaf| leaf.width).sum();
                parts = vec![Leaf { name: field.name.clone(), width, ..Leaf::default() }];
            }
            let value = (role == Role::Constant).then(|| value_of(&field.value)).transpose()?;
            scope.add(&field.name, field.doc, parts, &role, value);
        }
        for block in node.blocks() {
            for Field { name, kind, descriptor, .. } in block.ports() {
                let role = if *kind == AtomKind::InputParameter { Role::ToBlock } else { Role::FromBlock };
                let signal = format!("{}${name}", block.name);
                scope.add(&signal, "", leaves(&signal, descriptor), &role, None);
            }
        }
        node.registers().try_for_each(|register| scope.add_register(register))?;
        Ok(scope)
    }

    fn add_register(&mut self, register: &Node) -> Result<(), String> {
        let Node { name, note, .. } = register;
        let stored = register.ports().find(|port| port.name == "q").ok_or("a register has no `q`")?;
        let initial = note.initial.as_ref().map_or(Ok(0), value_of)?;
        let [clock, next] = ["clock", "d"].map(|port| format!("{name}${port}"));
        let one_bit = vec![Leaf { name: clock.clone(), width: 1, ..Leaf::default() }];
        let clock = self.add(&clock, "", one_bit, &Role::ToRegister, None)[0].net.clone();
        let next = self.add(&next, "", leaves(&next, &stored.descriptor), &Role::ToRegister, None).to_vec();
        let own = self.add(&format!("{name}$q"), note.doc, leaves(name, &stored.descriptor), &Role::Local, None);
        for (own, Declaration { net: next, offset, .. }) in own.iter_mut().zip(next) {
            let (initial, clock) = (bits_of(initial, offset..offset + next.width), clock.clone());
            own.role =
                Role::Register { initial, next, clock, is_async_reg: note.is_async_reg, keeps_next: note.keeps_next };
        }
        Ok(())
    }

    /// Declares a net for each leaf of `signal`, and returns those declarations.
    pub fn add(
        &mut self,
        signal: &str,
        doc: &'static str,
        leaves: Vec<Leaf>,
        role: &Role,
        value: Option<u128>,
    ) -> &mut [Declaration] {
        self.add_states(&leaves);
        let (first, mut offset) = (self.declarations.len(), 0);
        for leaf in leaves {
            let value = value.map(|value| bits_of(value, offset..offset + leaf.width));
            let net = Rc::new(Net { name: leaf.name.clone(), width: leaf.width, value });
            let above = offset + leaf.width;
            self.declarations.push(Declaration { net, role: role.clone(), signal: signal.into(), doc, offset, leaf });
            offset = above;
        }
        let added = &mut self.declarations[first..];
        let whole = Expression::join(added.iter().rev().map(|declaration| Expression::whole(&declaration.net)));
        self.names.insert(signal.into(), whole);
        added
    }

    fn add_states(&mut self, leaves: &[Leaf]) {
        for Leaf { width, states, .. } in leaves {
            for (code, name) in (0..).zip(states) {
                if !self.names.contains_key(name) {
                    let state = Leaf { name: name.clone(), width: *width, ..Leaf::default() };
                    self.add(name, "", vec![state], &Role::Constant, Some(code));
                }
            }
        }
    }

    /// The name of the state that `net` has with the value `code`, if that is a number.
    pub fn state_for(&self, net: &Rc<Net>, code: &Expression) -> Option<Expression> {
        let Expression::Number(code, _) = *code else { return None };
        let states = &self.declarations.iter().find(|declaration| declaration.net == *net)?.leaf.states;
        self.find(states.get(usize::try_from(code).ok()?)?).ok()
    }

    pub fn find(&self, name: &str) -> Result<Expression, String> {
        self.names.get(name).cloned().ok_or_else(|| format!("`{name}` is no signal, `Constant` or state of it"))
    }
}
