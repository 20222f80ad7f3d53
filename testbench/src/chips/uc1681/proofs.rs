//! What is proved about the UC1681 core.

use comseg_hdl::BusWiring;

use crate::plan::{ColorRamProofs, Proofs, Property, is_spi};

const RAM: ColorRamProofs = ColorRamProofs { ram: "ram", access: "host.access" };

pub(super) const PROOFS: Proofs = Proofs { of_bus, of_core };

fn of_bus(bus: &BusWiring, _: u64) -> Vec<Property> {
    if is_spi(bus) {
        let early_dc = if bus.name == "spi3" { "" } else { include_str!("proofs/early_dc.sv") };
        vec![Property::each_spi_byte_once("host.serial").with(early_dc), Property::never_driven()]
    } else {
        let nibbles = if bus.name.ends_with("4bit") { include_str!("proofs/nibbles.sv") } else { "" };
        vec![
            Property::each_latched_strobe_once("host.parallel").with(nibbles),
            Property::driven_only_in_a_parallel_read(),
        ]
    }
}

fn of_core() -> Vec<Property> {
    vec![
        Property::one_com_selected(),
        RAM.addresses_in_range(),
        RAM.write_reaches_ram(include_str!("proofs/pixel.sv"), 6),
    ]
}
