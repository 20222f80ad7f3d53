//! A signal's type, taken apart into the vectors that the Verilog has for it.

use rust_hdl::prelude::*;

/// A signal that is no struct, or one field of one that is.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Leaf {
    /// Its name in the Verilog, after those of the instances around it.
    pub name: String,
    /// The field, with a `$` before each name; empty for a whole signal.
    pub field: String,
    /// Its bits.
    pub width: usize,
    /// For a `LogicState`: each variant as `Type$Variant`, in the order of their codes.
    pub states: Vec<String>,
}

/// The leaves of the signal `name`, from its lowest bits up.
pub(super) fn leaves(name: &str, descriptor: &TypeDescriptor) -> Vec<Leaf> {
    let whole = |width, states| vec![Leaf { name: name.into(), field: String::new(), width, states }];
    match &descriptor.kind {
        TypeKind::Bits(width) | TypeKind::Signed(width) => whole(*width, Vec::new()),
        TypeKind::Enum(variants) => {
            whole(clog2(variants.len()), variants.iter().map(|variant| variant.replace("::", "$")).collect())
        }
        TypeKind::Composite(fields) => {
            let mut all = Vec::new();
            for TypeField { fieldname, kind } in fields.iter().map(Box::as_ref) {
                let within = |leaf: Leaf| Leaf { field: format!("${fieldname}{}", leaf.field), ..leaf };
                all.extend(leaves(&format!("{name}${fieldname}"), kind).into_iter().map(within));
            }
            all
        }
    }
}
