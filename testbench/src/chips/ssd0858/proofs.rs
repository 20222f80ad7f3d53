//! What is proved about the SSD0858 core.

use crate::plan::{I2cProofs, PagedRamProofs, Proofs, Property};

const I2C: I2cProofs = I2cProofs { port: "i2c", address: "{6'b011110, sa0}" };

const RAM: PagedRamProofs = PagedRamProofs {
    ram: "ram",
    access: "i2c.access",
    latency: 1,
    planes: 2,
    pages: 8,
    icons: Some(896),
    settings: include_str!("proofs/settings.sv"),
};

pub(super) const PROOFS: Proofs = Proofs {
    of_bus: |_, clock_hz| I2C.properties(clock_hz),
    of_core: || vec![Property::one_com_selected(), RAM.addresses_in_range(), RAM.write_reaches_ram()],
};
