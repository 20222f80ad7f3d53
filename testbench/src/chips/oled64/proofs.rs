//! What is proved about both cores.

use comseg_hdl::BusWiring;

use crate::plan::{I2cProofs, PagedRamProofs, Property, is_i2c, is_spi};

const I2C: I2cProofs = I2cProofs { port: "host.i2c", address: "{6'b011110, sa0}" };

/// `sda_pad` is the data pad that pulls SDA low.
pub(in crate::chips) fn of_bus(bus: &BusWiring, sda_pad: usize, clock_hz: u64) -> Vec<Property> {
    if is_i2c(bus) {
        I2C.properties_with_reads(sda_pad, clock_hz)
    } else if is_spi(bus) {
        vec![Property::each_spi_byte_once("host.serial"), Property::never_driven()]
    } else {
        vec![Property::each_sampled_strobe_once("host.parallel"), Property::driven_only_in_a_parallel_read()]
    }
}

/// The arguments are those of [`PagedRamProofs`].
pub(in crate::chips) fn of_core(ram: &'static str, latency: u32, settings: &'static str) -> Vec<Property> {
    let ram = PagedRamProofs { ram, access: "host.access", latency, planes: 1, pages: 8, icons: None, settings };
    vec![Property::one_com_selected(), ram.addresses_in_range(), ram.write_reaches_ram()]
}
