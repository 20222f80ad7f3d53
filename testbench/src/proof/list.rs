//! A core's proofs: the properties of its plan, on each of its buses.

use comseg_hdl::BusWiring;
use comseg_synth::{Config, HostPort};

use crate::plan::{Proofs, Property, Subject, is_i2c, is_spi};

/// One property of one core.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Proof {
    /// A few words for the property, with hyphens.
    pub property: &'static str,
    /// The bus, for a property of one.
    pub bus: Option<&'static BusWiring>,
    /// Whether it takes only seconds, and no proof of the same property on a similar bus comes before it.
    pub is_quick: bool,
    pub(super) claim: Property,
}

impl Proof {
    /// The property, and its bus after a slash.
    pub fn name(&self) -> String {
        self.bus.map_or(self.property.into(), |bus| format!("{}/{}", self.property, bus.name))
    }

    fn of(claim: Property) -> Self {
        Proof { property: claim.name, bus: None, is_quick: claim.is_quick, claim }
    }
}

pub(super) fn proofs(config: &Config, plan: Proofs) -> Vec<Proof> {
    let buses = config.bus.map_or(config.core.buses, std::slice::from_ref);
    let wiring =
        Property::new("top-wires-the-core", Subject::Cycles, 1, 2).with(include_str!("../../proofs/wiring.sv"));
    let mut proofs = vec![Proof::of(wiring)];
    // The plan's properties begin at the bus pins.
    if let Some(property) = host_port(config.host) {
        return [proofs, vec![Proof::of(property)]].concat();
    }
    let kind = |bus| (is_spi(bus), is_i2c(bus));
    for (index, bus) in buses.iter().enumerate() {
        let is_first_of_kind = buses[..index].iter().all(|other| kind(other) != kind(bus));
        let on_bus = |proof: Proof| Proof { bus: Some(bus), is_quick: proof.is_quick && is_first_of_kind, ..proof };
        proofs.extend((plan.of_bus)(bus, config.options.clock_hz).into_iter().map(Proof::of).map(on_bus));
    }
    proofs.extend((plan.of_core)().into_iter().map(Proof::of));
    proofs.retain(|proof| config.electrodes || proof.claim.subject != Subject::Electrodes);
    proofs
}

/// The rules of a port that takes the place of the bus pins.
fn host_port(host: HostPort) -> Option<Property> {
    let (name, rules) = match host {
        HostPort::Stream => ("stream-rules", include_str!("../../proofs/stream.sv")),
        HostPort::Wishbone => ("wishbone-rules", include_str!("../../proofs/wishbone.sv")),
        _ => return None,
    };
    Some(Property::new(name, Subject::Cycles, 36, 24).with(include_str!("../../proofs/bytes.sv")).with(rules))
}
