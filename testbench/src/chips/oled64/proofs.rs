//! What is proved about both cores.

use crate::plan::{Proofs, Property};

pub(super) const PROOFS: Proofs = Proofs { of_bus: |_, _| Vec::new(), of_core: || vec![Property::one_com_selected()] };
