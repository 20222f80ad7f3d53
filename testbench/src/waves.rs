//! Waveforms as VCD: the bus as a logic analyser would see it, the panel port, and the analog codes.

use std::io::{self, Write};
use std::time::Duration;

use comseg_hdl::{BusWiring, Group, Port};
use comseg_model::Setup;
use vcd::{IdCode, TimescaleUnit, Value, Writer};

use crate::Pin;

struct Channel {
    id: IdCode,
    pin: Pin,
    /// The core's enable and its value, for a line that it can also drive.
    driver: [Pin; 2],
    last: Option<u64>,
}

pub(crate) struct Waves<'w> {
    writer: Writer<&'w mut dyn Write>,
    channels: Vec<Channel>,
    stamped: Option<u64>,
}

impl<'w> Waves<'w> {
    pub fn new(sink: &'w mut dyn Write, ports: &[Port], bus: &BusWiring, setup: &Setup) -> io::Result<Self> {
        let host = bus.wires.iter().map(|wire| {
            let (pin, stem) = (Pin::wired(ports, bus, wire.signal), wire.port.strip_suffix("_in"));
            let driver =
                |stem| ["oe", "out"].map(|role| Pin::named(ports, &format!("{stem}_{role}")).part(0, pin.width()));
            let is_part = wire.bits.is_some_and(|(_, width)| width == 1);
            (wire.signal.to_string(), pin, stem.filter(|_| !is_part).map(driver).unwrap_or_default())
        });
        let busy =
            Some(("BUSY".into(), Pin::named(ports, "busy"), Default::default())).filter(|(_, pin, _)| pin.exists());
        let host = host.chain(busy);
        let group = |group| {
            let members = ports.iter().filter(move |port| port.group == group);
            members.map(|port| (port.name(), Pin::of(port), Default::default())).collect::<Vec<_>>()
        };

        let (mut writer, mut channels) = (Writer::new(sink), Vec::new());
        writer.version(concat!("comseg ", env!("CARGO_PKG_VERSION")))?;
        // What the channels do not tell, so that the file plays back without options.
        let straps: String = setup.straps().map(|(name, level)| format!(" {name}={}", u8::from(level))).collect();
        writer.comment(&format!("comseg: {} {}{straps}", setup.chip().name, bus.name))?;
        writer.timescale(1, TimescaleUnit::NS)?;
        for (scope, signals) in
            [("bus", host.collect()), ("panel", group(Group::Panel)), ("analog", group(Group::Analog))]
        {
            writer.add_module(scope)?;
            for (name, pin, driver) in signals {
                channels.push(Channel { id: writer.add_wire(pin.width() as u32, &name)?, pin, driver, last: None });
            }
            writer.upscope()?;
        }
        writer.enddefinitions()?;
        Ok(Waves { writer, channels, stamped: None })
    }

    pub fn sample(&mut self, now: Duration, inputs: u64, outputs: u128) -> io::Result<()> {
        let now = u64::try_from(now.as_nanos()).unwrap_or(u64::MAX);
        for Channel { id, pin, driver: [enable, driven], last } in &mut self.channels {
            let value = match (enable.is_high(outputs), pin.is_input) {
                (true, _) => driven.read(outputs),
                (false, true) => pin.read(inputs.into()),
                (false, false) => pin.read(outputs),
            };
            if last.replace(value) == Some(value) {
                continue;
            }
            if self.stamped.replace(now) != Some(now) {
                self.writer.timestamp(now)?;
            }
            match pin.width() {
                1 => self.writer.change_scalar(*id, value == 1)?,
                width => {
                    self.writer.change_vector(*id, (0..width).rev().map(|bit| Value::from(value >> bit & 1 == 1)))?
                }
            }
        }
        Ok(())
    }
}
