//! What RustHDL's own walk through a design does not tell: types, doc comments, and which blocks are registers.

use std::collections::BTreeMap;
use std::ops::BitXor;

use rust_hdl::core::ast::VerilogLiteral;
use rust_hdl::prelude::*;

/// The note for each field of a design, by its path with a `$` before each name.
pub type Notes = BTreeMap<String, Note>;

/// What is known about one field of a block.
#[derive(Clone, Debug, Default)]
pub struct Note {
    /// The field's doc comment.
    pub doc: &'static str,
    /// The name of its type, if that is a block.
    pub kind: &'static str,
    /// That type's doc comment.
    pub summary: &'static str,
    /// For a register: its value at power-on.
    pub initial: Option<VerilogLiteral>,
    /// Whether it is a `ROM`.
    pub is_table: bool,
    /// Whether the field has `#[async_reg]`.
    pub is_async_reg: bool,
    /// Whether it has `#[keep_next]`.
    pub keeps_next: bool,
}

/// A field of a block. The derive of [`Fields`](crate::kit::Fields) implements this too.
pub trait Described {
    /// Completes the `note` for the field at `path`, and adds it and those for all inside it.
    fn describe(&self, path: &str, note: Note, notes: &mut Notes) {
        notes.insert(path.into(), note);
    }
}

impl<D: Direction, T: Synth> Described for Signal<D, T> {}
impl<T: Synth> Described for Constant<T> {}

impl<T: Synth> Described for DFF<T> {
    fn describe(&self, path: &str, note: Note, notes: &mut Notes) {
        notes.insert(path.into(), Note { initial: Some(T::default().verilog()), ..note });
    }
}

impl<T: Synth + BitXor<Output = T>> Described for DFFWithInit<T> {
    fn describe(&self, path: &str, note: Note, notes: &mut Notes) {
        notes.insert(path.into(), Note { initial: Some(self.init.val().verilog()), ..note });
    }
}

impl<T: Synth, const N: usize> Described for ROM<T, N> {
    fn describe(&self, path: &str, note: Note, notes: &mut Notes) {
        notes.insert(path.into(), Note { is_table: true, kind: "Table", summary: "A table; combinational.", ..note });
    }
}

fn describe_row(row: &[impl Described], path: &str, note: &Note, notes: &mut Notes) {
    for (number, element) in row.iter().enumerate() {
        element.describe(&format!("{path}${number}"), note.clone(), notes);
    }
}

impl<P: Described> Described for Vec<P> {
    fn describe(&self, path: &str, note: Note, notes: &mut Notes) {
        describe_row(self, path, &note, notes);
    }
}

impl<P: Described, const N: usize> Described for [P; N] {
    fn describe(&self, path: &str, note: Note, notes: &mut Notes) {
        describe_row(self, path, &note, notes);
    }
}
