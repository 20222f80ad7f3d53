//! The first pass over a trace: is it whole, within the limits, and possible on this chip and bus?

use super::parser::Item;
use super::{Flaw, Overrides};
use crate::bus::{Action, Bus, Dc, Port, Step};
use crate::chip::{Chip, PanelWiring, Setup};

const BUS_BYTE_LIMIT: u64 = 1 << 32;

pub(super) struct Summary {
    pub setup: Setup,
    pub overridden_chip: Option<String>,
    pub last_line: u64,
}

pub(super) fn validate(
    items: impl Iterator<Item = Result<Item, Flaw>>,
    overrides: &Overrides,
) -> Result<Summary, Flaw> {
    let mut items = items.peekable();
    let named = match items.next_if(|item| matches!(item, Ok(Item::Chip { .. }) | Err(_))).transpose()? {
        Some(Item::Chip { line, name }) => Some((line, name)),
        _ => None,
    };
    let chip = match (overrides.chip, &named) {
        (Some(chip), _) => chip,
        (None, Some((line, name))) => Chip::named(name).map_err(|error| Flaw::at(*line, error))?,
        (None, None) => {
            let cause = "the trace does not begin with a `chip` line; add one, or give --chip";
            return Err(Flaw {
                line: items.next().and_then(Result::ok).map(|item| line_of(&item)),
                cause: cause.into(),
            });
        }
    };
    let mut ports = match &overrides.bus {
        Some(bus) => vec![chip.port(bus).map_err(Flaw::overall)?],
        None => chip.ports.iter().collect(),
    };

    let mut setup = Setup::new(chip);
    let panel = match (&overrides.panel, items.next_if(|item| matches!(item, Ok(Item::Panel { .. })))) {
        (Some(choice), _) => Some(choice.open(chip).map_err(Flaw::overall)?),
        (None, Some(Ok(Item::Panel { line, name }))) => {
            Some(PanelWiring::module(chip, &name).map_err(|error| Flaw::at(line, error))?)
        }
        (None, _) => None,
    };
    panel.iter().try_for_each(|panel| setup.set_panel(panel)).map_err(Flaw::overall)?;
    let (mut bus_bytes, mut last_line) = (0, 0);
    for item in items {
        let item = item?;
        last_line = line_of(&item);
        match item {
            Item::Chip { line, .. } => return Err(Flaw::at(line, "`chip` must be the first statement")),
            Item::Panel { line, .. } => return Err(Flaw::at(line, "`panel` must come once, straight after `chip`")),
            Item::Pin { line, .. } if bus_bytes > 0 => {
                return Err(Flaw::at(line, "`pin` must come before any bus action"));
            }
            Item::Pin { line, name, level } => setup.set_strap(&name, level).map_err(|error| Flaw::at(line, error))?,
            Item::Step(step) => {
                if !ports.iter().any(|port| port.carries(step.action)) {
                    return Err(Flaw::at(step.line, cannot_carry(chip, ports[0], step.action, bus_bytes > 0)));
                }
                ports.retain(|port| port.carries(step.action));
                bus_bytes += bytes_of(step);
                if bus_bytes > BUS_BYTE_LIMIT {
                    return Err(Flaw::at(step.line, "the trace is above the limit of 2^32 bus bytes"));
                }
            }
        }
    }
    for (name, level) in &overrides.straps {
        setup.set_strap(name, *level).map_err(Flaw::overall)?;
    }
    setup.set_bus(ports[0].bus.name()).map_err(Flaw::overall)?;
    let overridden_chip = named.map(|(_, name)| name).filter(|name| !name.eq_ignore_ascii_case(chip.name));
    Ok(Summary { setup, overridden_chip, last_line })
}

fn line_of(item: &Item) -> u64 {
    let (Item::Chip { line, .. } | Item::Panel { line, .. } | Item::Pin { line, .. } | Item::Step(Step { line, .. })) =
        item;
    *line
}

fn bytes_of(step: Step) -> u64 {
    match step.action {
        Action::Write(..) | Action::Read(..) | Action::I2cStart(_) | Action::I2cWrite(_) | Action::I2cRead(_) => {
            step.repeat.into()
        }
        Action::I2cStop | Action::Reset | Action::Wait(_) | Action::WaitBusy => 0,
    }
}

fn cannot_carry(chip: &Chip, port: &Port, action: Action, has_traffic: bool) -> String {
    let statement = match action {
        Action::Write(Dc::Command, _) => "cmd",
        Action::Write(Dc::Data, _) => "data",
        Action::Read(Dc::Command, _) => "status",
        Action::Read(Dc::Data, _) => "read",
        Action::I2cStart(byte) if byte & 1 == 1 => "i2c-read",
        _ => "i2c",
    };
    let able: Vec<_> = chip.ports.iter().filter(|port| port.carries(action)).map(|port| port.bus.name()).collect();
    match (action, chip.i2c_address.map(|address| address.base), able.is_empty()) {
        // No bus carries both kinds of statement, so another one would fail at an earlier line.
        (_, _, false) if has_traffic && (port.bus == Bus::I2c) != matches!(action, Action::I2cStart(_)) => {
            format!("`{statement}` is for another bus than the lines before it; a trace is all I2C, or has none")
        }
        (_, _, false) => format!("`{statement}` cannot be done on the {} bus; use {}", port.bus, able.join(" or ")),
        (Action::Write(dc, _), Some(address), _) => {
            let control = if dc == Dc::Command { "00" } else { "40" };
            format!("the {} has only I2C; write `i2c {address:02X} {control} …` for `{statement} …`", chip.name)
        }
        _ => format!("the {} has no bus on which `{statement}` can be done", chip.name),
    }
}
