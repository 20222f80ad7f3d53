//! A design as a tree of blocks, each with its signals, its code and its notes.

use rust_hdl::core::ast::VerilogLiteral;
use rust_hdl::core::atom::AtomKind;
use rust_hdl::prelude::*;

use super::notes::{Described, Note, Notes};
use super::table;

/// Comes before an instance's name, and keeps it apart from a signal of that name inside it.
const INSTANCE: &str = "u_";

/// What the Verilog calls `block.block.signal`.
pub fn instance_path(path: &str) -> String {
    let names = path.split_inclusive('.');
    names.map(|name| if name.ends_with('.') { format!("{INSTANCE}{name}") } else { name.into() }).collect()
}

/// One instance of a block.
#[derive(Default)]
pub(super) struct Node {
    /// Its field in the block around it.
    pub name: String,
    /// The fields from the outermost block down to it, with a `$` before each.
    path: String,
    pub note: Note,
    pub code: Verilog,
    pub signals: Vec<Field>,
    children: Vec<Node>,
}

/// A port, a local signal or a constant.
pub(super) struct Field {
    /// With the name of its group of ports and a `$` first, if it is in one.
    pub name: String,
    pub doc: &'static str,
    pub kind: AtomKind,
    pub descriptor: TypeDescriptor,
    /// Only a constant's matters.
    pub value: VerilogLiteral,
}

impl Node {
    /// The tree of a block, which is given once for each of its two traits.
    pub fn of(block: &dyn Block, described: &dyn Described) -> Self {
        let mut walk = Walk::default();
        described.describe("", Note::default(), &mut walk.notes);
        block.accept("", &mut walk);
        walk.open.pop().unwrap_or_default()
    }

    /// The inner blocks that become instances.
    pub fn blocks(&self) -> impl Iterator<Item = &Node> {
        self.children.iter().filter(|child| child.note.initial.is_none())
    }

    /// The others.
    pub fn registers(&self) -> impl Iterator<Item = &Node> {
        self.children.iter().filter(|child| child.note.initial.is_some())
    }

    pub fn ports(&self) -> impl Iterator<Item = &Field> {
        self.signals.iter().filter(|signal| signal.kind.is_parameter())
    }

    pub fn instance(&self) -> String {
        format!("{INSTANCE}{}", self.name)
    }

    /// The path of one of its signals from the outermost block.
    pub fn path_of(&self, signal: &str) -> String {
        format!("{}${signal}", self.path)[1..].into()
    }
}

#[derive(Default)]
struct Walk {
    notes: Notes,
    /// The blocks that have been entered, the outermost first.
    open: Vec<Node>,
    groups: Vec<String>,
}

impl Probe for Walk {
    fn visit_start_scope(&mut self, name: &str, block: &dyn Block) {
        let path = self.open.last().map_or(String::new(), |outer| format!("{}${name}", outer.path));
        let note = self.notes.get(&path).cloned().unwrap_or_default();
        let code = match block.hdl() {
            Verilog::Custom(text) if note.is_table => table::code(&text).unwrap_or(Verilog::Custom(text)),
            other => other,
        };
        self.open.push(Node { name: name.into(), path, note, code, ..Node::default() });
    }

    fn visit_start_namespace(&mut self, name: &str, _: &dyn Block) {
        self.groups.push(name.into());
    }

    fn visit_atom(&mut self, name: &str, signal: &dyn Atom) {
        let Some(node) = self.open.last_mut() else { return };
        let name = Vec::from_iter(self.groups.iter().map(String::as_str).chain([name])).join("$");
        let doc = self.notes.get(&format!("{}${name}", node.path)).map_or("", |note| note.doc);
        let (kind, descriptor, value) = (signal.kind(), signal.descriptor(), signal.verilog());
        node.signals.push(Field { name, doc, kind, descriptor, value });
    }

    fn visit_end_namespace(&mut self, _: &str, _: &dyn Block) {
        self.groups.pop();
    }

    fn visit_end_scope(&mut self, _: &str, _: &dyn Block) {
        if let [.., outer, inner] = &mut self.open[..] {
            outer.children.push(std::mem::take(inner));
            self.open.pop();
        }
    }
}
