//! Waveforms as VCD: the bus as a logic analyser would see it, the panel port, and the analog codes.

use std::io::{self, Write};
use std::time::Duration;

use comseg_hdl::Group;
use comseg_model::Setup;
use vcd::{IdCode, TimescaleUnit, Value, Writer};

use crate::pins::{Pin, Pinout, SDA_OUTPUT};

struct Channel {
    id: IdCode,
    pin: Pin,
    /// As [`Pinout::driver_of`] gives it.
    driver: Option<(Pin, Option<Pin>)>,
    last: Option<u64>,
}

pub(crate) struct Waves<'w> {
    writer: Writer<&'w mut dyn Write>,
    channels: Vec<Channel>,
    stamped: Option<u64>,
}

impl<'w> Waves<'w> {
    pub fn new(sink: &'w mut dyn Write, pinout: &Pinout, setup: &Setup) -> io::Result<Self> {
        let Pinout { ports, bus, .. } = pinout;
        let wired = |signal: &str| Some((signal.to_string(), pinout.optional_wire(signal)?, pinout.driver_of(signal)));
        let busy = pinout.optional_pin("busy").map(|pin| ("BUSY".into(), pin, None));
        let host = bus.wires.iter().map(|wire| wire.signal).filter(|&signal| signal != SDA_OUTPUT);
        let host = host.filter_map(wired).chain(busy);
        let group = |group| {
            let members = ports.iter().filter(move |port| port.group == group);
            members.map(|port| (port.name(), Pin::of(port), None)).collect::<Vec<_>>()
        };

        let (mut writer, mut channels) = (Writer::new(sink), Vec::new());
        writer.version(concat!("comseg ", env!("CARGO_PKG_VERSION")))?;
        // What the channels do not tell, so that the file plays back without options.
        let straps: String = setup.straps().map(|(name, level)| format!(" {name}={}", u8::from(level))).collect();
        let module =
            setup.panel().and_then(|panel| panel.name()).map(|name| format!(" panel={name}")).unwrap_or_default();
        writer.comment(&format!("comseg: {} {}{straps}{module}", setup.chip().name, bus.name))?;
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
        for Channel { id, pin, driver, last } in &mut self.channels {
            let value = match driver.filter(|(enable, _)| enable.is_high(outputs)) {
                Some((_, output)) => output.map_or(0, |output| output.read(outputs)),
                None => pin.read(if pin.is_input { inputs.into() } else { outputs }),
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
