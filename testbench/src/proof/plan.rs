//! Which properties each core has, and what each takes.

use comseg_hdl::BusWiring;
use comseg_synth::Config;

use super::times::Times;

/// One property of one core.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Proof {
    /// A few words for the property, with hyphens.
    pub property: &'static str,
    /// The bus, for a property of one.
    pub bus: Option<&'static BusWiring>,
    /// Whether it takes only seconds, and is not the like of another on a similar bus.
    pub is_quick: bool,
    pub(super) parts: Vec<&'static str>,
    pub(super) subject: Subject,
    /// The steps of the induction, and those within which the covers are reached.
    pub(super) steps: (u32, u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Subject {
    /// The core, with a step for each cycle of the system clock.
    Cycles,
    /// The core, with any of its clocks changing in any step.
    Edges,
    /// The top module with its electrodes, with a step for each cycle.
    Electrodes,
}

impl Proof {
    /// The property, and its bus after a slash.
    pub fn name(&self) -> String {
        self.bus.map_or(self.property.into(), |bus| format!("{}/{}", self.property, bus.name))
    }

    fn slow(self) -> Self {
        Proof { is_quick: false, ..self }
    }
}

macro_rules! proof {
    ($property:literal, $subject:ident, $steps:expr, $($part:literal),+) => {
        Proof {
            property: $property,
            bus: None,
            is_quick: true,
            parts: vec![$(include_str!(concat!("../../proofs/", $part, ".sv"))),+],
            subject: Subject::$subject,
            steps: $steps,
        }
    };
}

pub(super) fn proofs(config: &Config) -> Vec<Proof> {
    let (chip, buses) = (config.core.name, config.bus.map_or(config.core.buses, std::slice::from_ref));
    let times = Times::at(config.options.clock_hz);
    let is_serial = |bus: &BusWiring| bus.wires.iter().any(|wire| wire.signal == "SCK");
    let mut proofs = vec![proof!("top-wires-the-core", Cycles, (1, 2), "wiring")];
    for (index, bus) in buses.iter().enumerate() {
        let is_first_of_kind = buses[..index].iter().all(|other| is_serial(other) != is_serial(bus));
        let on_bus = |proof: Proof| Proof { bus: Some(bus), is_quick: proof.is_quick && is_first_of_kind, ..proof };
        proofs.extend(of_bus(chip, is_serial(bus), times).map(on_bus));
    }
    proofs.extend(of_core(chip));
    proofs.retain(|proof| config.electrodes || proof.subject != Subject::Electrodes);
    proofs
}

fn of_bus(chip: &str, is_serial: bool, times: Times) -> [Proof; 2] {
    let spi = proof!("each-byte-once", Edges, (3, 30), "spi");
    let drive = proof!("driven-only-in-a-read", Edges, (1, 2), "strobes", "parallel_drive");
    match (chip, is_serial) {
        ("ssd0858", _) => [
            proof!("each-byte-once", Cycles, times.i2c_steps(27), "i2c_host", "i2c_stimulus", "i2c").slow(),
            proof!("sda-changes-under-low-scl", Cycles, times.i2c_steps(10), "i2c_host", "i2c_stimulus", "acknowledge"),
        ],
        ("ssd1680", _) => [spi, proof!("driven-only-in-a-read", Edges, (3, 24), "paper_drive")],
        (_, true) => [spi, proof!("driven-only-in-a-read", Edges, (1, 2), "serial_drive")],
        ("ssd1812", _) => [proof!("each-byte-once", Edges, (3, 24), "strobes", "sampled"), drive],
        _ => [proof!("each-byte-once", Edges, (3, 32), "strobes", "latched"), drive],
    }
}

fn of_core(chip: &str) -> Vec<Proof> {
    let one_com = proof!("one-com-selected", Electrodes, (2, 3), "one_com");
    let color_range = proof!("addresses-in-range", Cycles, (3, 4), "color_ram", "color_range");
    match chip {
        "ssd1788" => vec![
            one_com,
            color_range,
            proof!("write-reaches-ram", Cycles, (8, 12), "access", "drawing", "color_ram", "color_write"),
            proof!("engine-finishes", Cycles, (8, 26), "access", "drawing", "engine").slow(),
        ],
        "uc1681" => vec![
            one_com,
            color_range,
            proof!("write-reaches-ram", Cycles, (6, 12), "access", "color_ram", "color_write"),
        ],
        "ssd1680" => vec![
            proof!("one-gate-selected", Electrodes, (2, 3), "one_gate"),
            proof!("addresses-in-range", Cycles, (6, 14), "access", "stages", "copies", "paper_range").slow(),
            proof!("write-reaches-ram", Cycles, (12, 12), "access", "stages", "paper_write").slow(),
            proof!(
                "sda-changes-under-low-scl",
                Cycles,
                (6, 60),
                "access",
                "stages",
                "sensor_bus",
                "sensor_sda",
                "activation"
            )
            .slow(),
            proof!("sequencer-finishes", Cycles, (6, 16), "access", "stages", "copies", "sensor_bus", "sequencer")
                .slow(),
            proof!("update-finishes", Cycles, (8, 60), "access", "stages", "waveform", "activation").slow(),
        ],
        _ => vec![
            one_com,
            proof!("addresses-in-range", Cycles, (2, 16), "access", "paged_ram", "paged_range"),
            proof!("write-reaches-ram", Cycles, (3, 16), "access", "paged_ram", "paged_write"),
        ],
    }
}
