//! What is proved about the SSD1788 core.

use comseg_hdl::BusWiring;

use crate::plan::{ColorRamProofs, Proofs, Property, Subject, is_spi};

const RAM: ColorRamProofs = ColorRamProofs { ram: "ram", access: "host.access" };
const DRAWING: &str = include_str!("proofs/drawing.sv");

pub(super) const PROOFS: Proofs = Proofs { of_bus, of_core };

fn of_bus(bus: &BusWiring, _: u64) -> Vec<Property> {
    if is_spi(bus) {
        vec![Property::each_spi_byte_once("host.serial"), Property::never_driven()]
    } else {
        vec![Property::each_latched_strobe_once("host.parallel"), Property::driven_only_in_a_parallel_read()]
    }
}

fn of_core() -> Vec<Property> {
    let engine = Property::new("engine-finishes", Subject::Cycles, 8, 26).with_any_accesses(RAM.access);
    vec![
        Property::one_com_selected(),
        RAM.addresses_in_range().with(include_str!("proofs/engine_requests.sv")),
        RAM.write_reaches_ram(&[DRAWING, include_str!("proofs/pixel.sv")].join("\n"), 8),
        engine.with(DRAWING).with(include_str!("proofs/engine.sv")).slow(),
    ]
}
