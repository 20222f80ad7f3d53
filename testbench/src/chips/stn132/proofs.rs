//! What is proved about all three cores.

use comseg_hdl::BusWiring;

use crate::plan::{PagedRamProofs, Proofs, Property, is_spi};

const RAM: PagedRamProofs = PagedRamProofs {
    ram: "lcd.ram",
    access: "lcd.host.access",
    latency: 0,
    planes: 1,
    pages: 8,
    icons: Some(1280),
    settings: "wire [7:0] columns = 132; wire is_locked = 0;",
};

/// `each_strobe_once` is the property of the chip's kind of parallel port.
pub(in crate::chips) fn of_bus(bus: &BusWiring, each_strobe_once: fn(&str) -> Property) -> Vec<Property> {
    if is_spi(bus) {
        vec![Property::each_spi_byte_once("lcd.host.serial"), Property::never_driven()]
    } else {
        vec![each_strobe_once("lcd.host.parallel"), Property::driven_only_in_a_parallel_read()]
    }
}

pub(in crate::chips) const PROOFS: Proofs = Proofs {
    of_bus: |bus, _| of_bus(bus, Property::each_sampled_strobe_once),
    of_core: || vec![Property::one_com_selected(), RAM.addresses_in_range(), RAM.write_reaches_ram()],
};
