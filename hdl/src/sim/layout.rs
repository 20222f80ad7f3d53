//! The types of a design's signals, with which a proof names their fields and states.

use std::collections::BTreeMap;

use rust_hdl::prelude::*;

/// What the bits of a signal mean.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Layout {
    /// A number of this width.
    Bits(usize),
    /// A `LogicState`: each variant as `Type::Variant`, in the order of their codes.
    States(Vec<String>),
    /// A `LogicStruct`: its fields, from the lowest bits up.
    Fields(Vec<(String, Layout)>),
}

impl Layout {
    /// The number of bits.
    pub fn width(&self) -> usize {
        match self {
            Layout::Bits(width) => *width,
            Layout::States(variants) => clog2(variants.len()),
            Layout::Fields(fields) => fields.iter().map(|(_, field)| field.width()).sum(),
        }
    }

    fn of(descriptor: TypeDescriptor) -> Self {
        match descriptor.kind {
            TypeKind::Bits(width) | TypeKind::Signed(width) => Layout::Bits(width),
            TypeKind::Enum(variants) => Layout::States(variants),
            TypeKind::Composite(fields) => {
                Layout::Fields(fields.into_iter().map(|field| (field.fieldname, Layout::of(field.kind))).collect())
            }
        }
    }
}

/// Every signal of `block`, by its path below the block, with a `$` between all names.
pub(crate) fn layouts(block: &impl Block) -> BTreeMap<String, Layout> {
    let mut walk = Walk::default();
    block.accept("", &mut walk);
    walk.signals
}

#[derive(Default)]
struct Walk {
    /// The outermost block first.
    path: Vec<String>,
    signals: BTreeMap<String, Layout>,
}

impl Probe for Walk {
    fn visit_start_scope(&mut self, name: &str, _: &dyn Block) {
        self.path.push(name.into());
    }

    fn visit_start_namespace(&mut self, name: &str, _: &dyn Block) {
        self.path.push(name.into());
    }

    fn visit_atom(&mut self, name: &str, signal: &dyn Atom) {
        let names = Vec::from_iter(self.path.iter().skip(1).map(String::as_str).chain([name]));
        self.signals.insert(names.join("$"), Layout::of(signal.descriptor()));
    }

    fn visit_end_namespace(&mut self, _: &str, _: &dyn Block) {
        self.path.pop();
    }

    fn visit_end_scope(&mut self, _: &str, _: &dyn Block) {
        self.path.pop();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bus::{Access, Framing, SpiPort};

    #[test]
    fn a_layout_has_the_offsets_and_codes_of_the_verilog() {
        let signals = layouts(&SpiPort::default());
        assert_eq!(signals["crossing$history$q"], Layout::Bits(3));
        let Layout::Fields(fields) = &signals["access"] else { panic!("`access` is a struct") };
        let before = fields.iter().take_while(|(name, _)| name != "value");
        assert_eq!(before.map(|(_, field)| field.width()).sum::<usize>(), Access::default().get_my_offset_value());
        let Layout::States(variants) = &signals["framing"] else { panic!("`framing` is an enum") };
        let code: Bits<2> = Framing::EarlyDc.into();
        assert_eq!(variants[code.index()], "Framing::EarlyDc");
    }
}
