//! What is proved about the SSD1812 core.

use crate::plan::{PagedRamProofs, Proofs, Property, is_spi};

const RAM: PagedRamProofs = PagedRamProofs {
    ram: "ram",
    access: "host.access",
    latency: 0,
    planes: 1,
    pages: 8,
    icons: Some(1280),
    settings: "wire [7:0] columns = 132; wire is_locked = 0;",
};

pub(super) const PROOFS: Proofs = Proofs {
    of_bus: |bus, _| {
        if is_spi(bus) {
            vec![Property::each_spi_byte_once("host.serial"), Property::never_driven()]
        } else {
            vec![Property::each_sampled_strobe_once("host.parallel"), Property::driven_only_in_a_parallel_read()]
        }
    },
    of_core: || vec![Property::one_com_selected(), RAM.addresses_in_range(), RAM.write_reaches_ram()],
};
