//! The first pass over a trace: is it whole, within the limits, and possible on this chip and bus?

use super::parser::Item;
use super::{Flaw, Overrides};
use crate::bus::{Action, Bus, Dc, Port, Step};
use crate::chip::{Chip, PanelWiring, Setup, SetupError};

const BUS_BYTE_LIMIT: u64 = 1 << 32;
pub(super) const NO_CHIP: &str = "the trace does not begin with a `chip` line; add one, or give --chip";

/// Takes a trace's items one by one.
#[derive(Clone)]
pub(super) struct Validator {
    overrides: Overrides,
    /// From the first statement on.
    wiring: Option<Wiring>,
    /// What the `chip` line says.
    named: Option<String>,
    /// Whether no statement but `chip` has come.
    may_name_panel: bool,
    pub bus_bytes: u64,
    pub last_line: u64,
}

#[derive(Clone)]
struct Wiring {
    setup: Setup,
    /// Those that can carry the traffic so far.
    ports: Vec<&'static Port>,
}

impl Validator {
    pub fn new(overrides: Overrides) -> Self {
        Validator { overrides, wiring: None, named: None, may_name_panel: true, bus_bytes: 0, last_line: 0 }
    }

    #[inline]
    pub fn take(&mut self, item: &Item) -> Result<(), Flaw> {
        let (line, is_first) = (line_of(item), self.wiring.is_none());
        if is_first {
            self.wiring = Some(self.begin(Some(item))?);
        }
        if let (Item::Chip { name, .. }, true) = (item, is_first) {
            self.named = Some(name.clone());
            return Ok(());
        }
        let may_name_panel = std::mem::take(&mut self.may_name_panel);
        if !matches!(item, Item::Panel { .. }) {
            self.last_line = line;
        }
        match item {
            Item::Step(step) => self.step(*step),
            Item::Chip { .. } => Err(Flaw::at(line, "`chip` must be the first statement")),
            Item::Panel { .. } if !may_name_panel => {
                Err(Flaw::at(line, "`panel` must come once, straight after `chip`"))
            }
            Item::Panel { .. } if self.overrides.panel.is_some() || self.overrides.ignores_panel => Ok(()),
            Item::Panel { name, .. } => {
                self.wire(line, |setup| setup.set_panel(&PanelWiring::module(setup.chip(), name)?))
            }
            Item::Pin { .. } if self.bus_bytes > 0 => Err(Flaw::at(line, "`pin` must come before any bus action")),
            Item::Pin { name, level, .. } => self.wire(line, |setup| setup.set_strap(name, *level)),
        }
    }

    /// The setup, if the trace ends here.
    pub fn setup(&self) -> Result<Setup, Flaw> {
        let Wiring { mut setup, ports } = self.wiring.clone().map_or_else(|| self.begin(None), Ok)?;
        for (name, level) in &self.overrides.straps {
            setup.set_strap(name, *level).map_err(Flaw::overall)?;
        }
        setup.set_bus(ports[0].bus.name()).map_err(Flaw::overall)?;
        Ok(setup)
    }

    /// The chip that the `chip` line names, if the trace is played on another.
    pub fn overridden_chip(&self) -> Option<&str> {
        let chip = self.overrides.chip?;
        self.named.as_deref().filter(|name| !name.eq_ignore_ascii_case(chip.name))
    }

    fn begin(&self, first: Option<&Item>) -> Result<Wiring, Flaw> {
        let chip = match (self.overrides.chip, first) {
            (Some(chip), _) => chip,
            (None, Some(Item::Chip { line, name })) => Chip::named(name).map_err(|error| Flaw::at(*line, error))?,
            (None, _) => return Err(Flaw { line: first.map(line_of), cause: NO_CHIP.into() }),
        };
        let ports = match &self.overrides.bus {
            Some(bus) => vec![chip.port(bus).map_err(Flaw::overall)?],
            None => chip.ports.iter().collect(),
        };
        let mut setup = Setup::new(chip);
        if let Some(choice) = &self.overrides.panel {
            choice.open(chip).and_then(|panel| setup.set_panel(&panel)).map_err(Flaw::overall)?;
        }
        Ok(Wiring { setup, ports })
    }

    /// Obeys the `panel` or `pin` statement at `line`.
    fn wire(&mut self, line: u64, change: impl Fn(&mut Setup) -> Result<(), SetupError>) -> Result<(), Flaw> {
        let may_fail = self.overrides.ignores_foreign_wiring && self.overridden_chip().is_some();
        let changed = self.wiring.iter_mut().try_for_each(|wiring| change(&mut wiring.setup));
        changed.or_else(|error| if may_fail { Ok(()) } else { Err(Flaw::at(line, error)) })
    }

    #[inline]
    fn step(&mut self, step: Step) -> Result<(), Flaw> {
        let Some(Wiring { setup, ports }) = &mut self.wiring else { return Ok(()) };
        if !ports.iter().all(|port| port.carries(step.action)) {
            if !ports.iter().any(|port| port.carries(step.action)) {
                return Err(Flaw::at(step.line, cannot_carry(setup.chip(), ports[0], step.action, self.bus_bytes > 0)));
            }
            ports.retain(|port| port.carries(step.action));
        }
        self.bus_bytes += step.bus_bytes();
        if self.bus_bytes > BUS_BYTE_LIMIT {
            return Err(Flaw::at(step.line, "the trace is above the limit of 2^32 bus bytes"));
        }
        Ok(())
    }
}

fn line_of(item: &Item) -> u64 {
    let (Item::Chip { line, .. } | Item::Panel { line, .. } | Item::Pin { line, .. } | Item::Step(Step { line, .. })) =
        item;
    *line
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
