//! What is proved about the cores of the SSD168x family.

use crate::plan::{Proofs, Property, Subject};

const ACTIVATION: &str = include_str!("proofs/activation.sv");
const COPIES: &str = include_str!("proofs/copies.sv");
const SENSOR_BUS: &str = include_str!("proofs/sensor_bus.sv");

pub(super) const PROOFS: Proofs = Proofs {
    of_bus: |_, _| {
        let drive = Property::new("driven-only-in-a-read", Subject::Edges, 3, 24);
        vec![Property::each_spi_byte_once("spi"), drive.with(include_str!("proofs/drive.sv"))]
    },
    of_core,
};

fn of_core() -> Vec<Property> {
    vec![
        Property::one_gate_selected(),
        with_stages("addresses-in-range", 6, 14).with(COPIES).with(include_str!("proofs/range.sv")),
        with_stages("write-reaches-ram", 12, 12).with(include_str!("proofs/write.sv")),
        Property::new("only-12h-restores-registers", Subject::Cycles, 6, 36)
            .with_any_accesses("spi.access")
            .with(include_str!("proofs/resets.sv"))
            .slow(),
        with_stages("sda-changes-under-low-scl", 6, 60)
            .with(SENSOR_BUS)
            .with(include_str!("proofs/sensor_sda.sv"))
            .with(ACTIVATION),
        with_stages("sequencer-finishes", 6, 16)
            .with(COPIES)
            .with(SENSOR_BUS)
            .with(include_str!("proofs/sequencer.sv")),
        with_stages("update-finishes", 8, 60).with(include_str!("proofs/waveform.sv")).with(ACTIVATION),
    ]
}

/// A property that rests on what holds between the sequencer and the blocks that work for it.
fn with_stages(name: &'static str, induction_steps: u32, cover_steps: u32) -> Property {
    Property::new(name, Subject::Cycles, induction_steps, cover_steps)
        .with_any_accesses("spi.access")
        .with(include_str!("proofs/stages.sv"))
        .slow()
}
