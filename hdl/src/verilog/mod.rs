//! Writes RustHDL blocks as Verilog that people can review.
//!
//! RustHDL's own text has a module for each instance and each register, literals of 32 bits, a struct as one vector, and
//! one process for all that a block works out. This writer starts from the same syntax tree. It declares registers where
//! they are used, names the fields of structs, gives every operand its width, splits the processes so that none feeds
//! itself, and writes equal modules once. A test proves the two texts equal.

mod expression;
mod layout;
mod lower;
mod module;
mod notes;
mod print;
mod processes;
mod scope;
mod statement;
mod table;
mod tree;

use std::collections::{BTreeMap, BTreeSet};

use rust_hdl::prelude::*;

pub use layout::Leaf;
pub use notes::{Described, Note, Notes};
pub use print::comment;
pub use tree::instance_path;

use crate::error::BuildError;
use module::{Interface, Module};
use tree::Node;

/// A block and all inside it, which becomes a module with the name of the user's choice.
pub struct Unit {
    name: String,
    block: Box<dyn Hardware>,
}

trait Hardware: Block + Described {}
impl<B: Block + Described> Hardware for B {}

/// What the writer makes of a [`Unit`].
#[derive(Clone, Debug, Default)]
pub struct Written {
    /// The modules, the outermost first.
    pub text: String,
    /// What each signal of the blocks is called in them, by its path in Rust with a `$` between all names.
    pub signals: BTreeMap<String, Vec<Leaf>>,
    /// The types of the blocks.
    pub blocks: BTreeSet<&'static str>,
}

impl Unit {
    /// `block` as the module `name`. Its ports keep their names, and a struct among them stays one vector.
    pub fn new(mut block: impl Block + Described + 'static, name: &str) -> Self {
        block.connect_all();
        Unit { name: name.into(), block: Box::new(block) }
    }

    /// The name of the outermost module, with which the names of the others begin.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The Verilog for users. The error names a block, and what in it cannot be written.
    pub fn write(&self) -> Result<Written, BuildError> {
        check_all(&*self.block).map_err(|error| {
            BuildError(format!("`{}` has an undriven signal or a logic loop: {error:?}", self.name))
        })?;
        let mut library = Library { prefix: &self.name, modules: Vec::new(), signals: BTreeMap::new() };
        library.add(&Node::of(&*self.block, &*self.block), "", true).map_err(BuildError)?;
        let mut used = Vec::new();
        library.gather(&self.name, &mut used);
        let text = Vec::from_iter(used.iter().map(|entry| entry.text.as_str())).join("\n");
        let blocks = used.iter().map(|entry| entry.block).collect();
        Ok(Written { text, blocks, signals: library.signals })
    }

    /// The text as RustHDL writes it.
    pub fn rusthdl_text(&self) -> String {
        rusthdl_text(&*self.block, &self.name)
    }
}

/// The module `name` as RustHDL writes it, and the modules `name$…` inside it.
pub(crate) fn rusthdl_text(block: &dyn Block, name: &str) -> String {
    check_all(block).expect("a block drives all its signals and has no logic loop");
    let mut modules = ModuleDefines::default();
    block.accept(name, &mut modules);
    modules.defines()
}

/// The different modules of a unit, each after those that it uses.
struct Library<'a> {
    prefix: &'a str,
    modules: Vec<Entry>,
    signals: BTreeMap<String, Vec<Leaf>>,
}

struct Entry {
    block: &'static str,
    /// The block's type in snake case, or a table's name.
    kind: String,
    name: String,
    text: String,
    /// The modules that it has instances of.
    uses: Vec<String>,
}

impl Library<'_> {
    /// Adds the module `name`, and then those inside it, as far as they are not yet among `used`.
    fn gather<'t>(&'t self, name: &str, used: &mut Vec<&'t Entry>) {
        let is_new = used.iter().all(|entry| entry.name != name);
        if let Some(entry) = self.modules.iter().find(|entry| is_new && entry.name == name) {
            used.push(entry);
            entry.uses.iter().for_each(|inner| self.gather(inner, used));
        }
    }

    /// Adds the module for `node`, unless there is an equal one. `instance` is its path in the Verilog, with a dot last.
    fn add(&mut self, node: &Node, instance: &str, is_outermost: bool) -> Result<Interface, String> {
        let inner = node.blocks().map(|child| self.add(child, &format!("{instance}{}.", child.instance()), false));
        let inner = inner.collect::<Result<Vec<_>, _>>()?;
        let module = Module::new(node, &inner, is_outermost)
            .map_err(|cause| format!("the block `{}` cannot be written as Verilog: {cause}", node.note.kind))?;
        for block in node.blocks().filter(|block| module.instances.iter().all(|kept| kept.name != block.instance())) {
            let inside = format!("{instance}{}.", block.instance());
            self.signals.retain(|_, leaves| !leaves[0].name.starts_with(&inside));
        }
        for (signal, leaves) in module.leaves() {
            let inside = |leaf: Leaf| Leaf { name: format!("{instance}{}", leaf.name), ..leaf };
            self.signals.insert(node.path_of(&signal), leaves.into_iter().map(inside).collect());
        }

        let kind = snake_case(if node.note.is_table {
            node.name.split('$').next().unwrap_or_default()
        } else {
            node.note.kind
        });
        let alike = || self.modules.iter().filter(|entry| entry.kind == kind);
        if let Some(equal) = alike().find(|entry| entry.text == print::module(&entry.name, &module)) {
            return Ok(module.interface(&equal.name));
        }
        let name = match alike().count() {
            _ if is_outermost => self.prefix.into(),
            0 => format!("{}_{kind}", self.prefix),
            others => format!("{}_{kind}_{}", self.prefix, others + 1),
        };
        let interface = module.interface(&name);
        let uses = module.instances.iter().map(|instance| instance.module.clone()).collect();
        self.modules.push(Entry { text: print::module(&name, &module), block: node.note.kind, kind, name, uses });
        Ok(interface)
    }
}

fn snake_case(name: &str) -> String {
    let mut words = String::new();
    for (letter, before) in name.chars().zip(" ".chars().chain(name.chars())) {
        if letter.is_ascii_uppercase() && (before.is_ascii_lowercase() || before.is_ascii_digit()) {
            words.push('_');
        }
        words.push(letter.to_ascii_lowercase());
    }
    words
}

#[cfg(test)]
mod tests;
