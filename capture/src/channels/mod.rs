//! Which channel is which pin, and which bus they make.

mod activity;
mod catalogue;
mod choice;
mod given;
mod proposal;

use comseg_model::{Bus, GlassKind};

use crate::pins::{CS, CS2, Levels, Pin, RD, RES, SCK, SDA, WR};
use crate::recording::{Channel, Place, Recording, Tap};
use crate::{Flaw, Options, Time, excerpt, quoted};
use catalogue::Catalogue;
use choice::Choice;
use proposal::Proposal;

/// In the order in which they are tried: those that need more pins come first.
const BUSES: [Bus; 8] =
    [Bus::Parallel8080, Bus::Parallel6800, Bus::Narrow8080, Bus::Narrow6800, Bus::Spi4, Bus::S8uc, Bus::I2c, Bus::Spi3];
/// A message lists no more channels.
const LISTED: usize = 40;

/// The pins of a bus.
struct Pinout {
    /// The clock, or the strobe of a write.
    strobe: Pin,
    /// The others that it needs, but for the data lines.
    controls: &'static [Pin],
    lines: u8,
    /// The chip select is the first.
    optional: &'static [Pin],
    /// The pins that rest high.
    idle: Levels,
}

impl Pinout {
    fn of(bus: Bus) -> Self {
        use Pin::*;
        let (strobe, controls, lines, optional, idle): (_, &[_], _, &[_], _) = match bus {
            Bus::I2c => (Clock, &[Serial], 0, &[], SCK | SDA),
            Bus::Spi3 => (Clock, &[Serial], 0, &[Cs, Cs2], 0),
            Bus::Parallel8080 => (Wr, &[Dc], 8, &[Cs, Cs2, Rd], WR | RD),
            Bus::Narrow8080 => (Wr, &[Dc], 4, &[Cs, Cs2, Rd], WR | RD),
            Bus::Parallel6800 => (E, &[Dc], 8, &[Cs, Cs2, Rw], 0),
            Bus::Narrow6800 => (E, &[Dc], 4, &[Cs, Cs2, Rw], 0),
            _ => (Clock, &[Serial, Dc], 0, &[Cs, Cs2], 0),
        };
        Pinout { strobe, controls, lines, optional, idle }
    }

    fn needed(&self) -> impl Iterator<Item = Pin> + use<> {
        [self.strobe].into_iter().chain(self.controls.iter().copied()).chain((0..self.lines).map(Pin::Line))
    }
}

pub(crate) struct Wires {
    pub bus: Bus,
    pub taps: Vec<Tap>,
    /// The levels of the pins that have no channel.
    pub tied: Levels,
    /// The levels of pins that nothing drives.
    pub idle: Levels,
    /// Which channels were taken and which were left out, where that is not plain.
    pub remarks: Vec<String>,
}

impl Wires {
    pub fn place(&self, pin: Levels) -> Option<Place> {
        self.taps.iter().find(|tap| tap.pin == pin).map(|tap| tap.place)
    }

    /// Where the bus's clock or write strobe is.
    pub fn strobe(&self) -> Option<Place> {
        self.place(Pinout::of(self.bus).strobe.mask())
    }
}

/// The shortest time between two changes at `place`.
pub(crate) fn shortest_phase(recording: &mut dyn Recording, place: Place) -> Option<Time> {
    activity::survey(recording, &[place], None, None).get(&place)?.shortest
}

/// The buses that the user's options leave open.
pub(crate) fn candidates(options: &Options) -> Result<Vec<Bus>, Flaw> {
    match (&options.bus, options.chip) {
        (Some(name), Some(chip)) => Ok(vec![chip.port(name).map_err(Flaw::overall)?.bus]),
        (Some(name), None) => {
            let bus = BUSES.into_iter().find(|bus| bus.name().eq_ignore_ascii_case(name));
            let all = BUSES.map(Bus::name).join(", ");
            Ok(vec![bus.ok_or_else(|| Flaw::overall(format!("{} is no bus; the buses are {all}", quoted(name))))?])
        }
        (None, chip) => {
            Ok(BUSES.into_iter().filter(|bus| chip.is_none_or(|chip| chip.port(bus.name()).is_ok())).collect())
        }
    }
}

pub(crate) fn connect(channels: &[Channel], recording: &mut dyn Recording, options: &Options) -> Result<Wires, Flaw> {
    let catalogue = Catalogue::new(channels, &given::resolve(channels, &options.pins)?);
    let refusal = match connect_by(&catalogue, recording, options, false) {
        Err(refusal) if options.chip.is_none_or(|chip| chip.panel.kind == GlassKind::Oled) => refusal,
        result => return result,
    };
    let has_own_names = [Pin::Clock, Pin::Serial].iter().all(|&pin| catalogue.of(pin).any(|it| !it.is_generic));
    let renamed = catalogue.with_lines_as_serial().filter(|_| !has_own_names);
    renamed.and_then(|renamed| connect_by(&renamed, recording, options, true).ok()).ok_or(refusal)
}

/// `is_guess` says that the user must be told which channels were taken.
fn connect_by(
    catalogue: &Catalogue,
    recording: &mut dyn Recording,
    options: &Options,
    is_guess: bool,
) -> Result<Wires, Flaw> {
    let channels = catalogue.channels;
    let proposals: Vec<_> = candidates(options)?.into_iter().map(|bus| Proposal::new(catalogue, bus)).collect();
    let has_choice = proposals.len() > 1;
    let plausible = || proposals.iter().filter(|proposal| !has_choice || proposal.is_plausible(catalogue));
    let whole: Vec<_> = plausible().filter(|proposal| proposal.missing.is_empty()).collect();
    let Some(proposal) = proposal::likeliest(catalogue, &whole) else {
        let nearest = plausible().min_by_key(|proposal| -proposal.completeness(catalogue)).unwrap_or(&proposals[0]);
        return Err(lacking(nearest.bus, &nearest.missing, has_choice, channels));
    };

    let (bus, pinout) = (proposal.bus, Pinout::of(proposal.bus));
    let mut choice = Choice::new(catalogue, proposal, recording);
    for pin in pinout.needed() {
        if !choice.take(pin)? {
            return Err(lacking(bus, &[pin], has_choice, channels));
        }
    }
    for &pin in pinout.optional.iter().chain(&[Pin::Reset]).chain((bus != Bus::I2c).then_some(&Pin::Busy)) {
        choice.take(pin)?;
    }
    let taps: Vec<_> = choice.taken.iter().map(|it| Tap { place: it.place, pin: it.pin.mask() }).collect();
    let tapped = taps.iter().fold(0, |all, tap| all | tap.pin);
    let remarks = choice.remarks(is_guess || whole.iter().any(|other| Pinout::of(other.bus).strobe != pinout.strobe));
    Ok(Wires { bus, taps, tied: (pinout.idle | CS2 | RES) & !tapped, idle: (pinout.idle | CS | RES) & tapped, remarks })
}

fn lacking(bus: Bus, missing: &[Pin], has_choice: bool, channels: &[Channel]) -> Flaw {
    let names: Vec<_> = missing.iter().map(|pin| pin.name_on(bus)).collect();
    let other = if has_choice { ", or another bus with --bus" } else { "" };
    Flaw::overall(format!(
        "no channel is named like {} of the {bus} bus; give each with --pin {}=NAME{other}. {}",
        names.join(", "),
        names.first().map_or("CS", String::as_str),
        listing(channels)
    ))
}

/// A channel's path, fit for a message and long enough to be copied from it.
pub(crate) fn shown(path: &str) -> String {
    excerpt(path, 200)
}

fn listing(channels: &[Channel]) -> String {
    let names: Vec<_> = channels.iter().take(LISTED).map(|channel| shown(&channel.path())).collect();
    match channels.len() {
        0 => "The file has no channels".into(),
        1..=LISTED => format!("The file's channels are {}", names.join(", ")),
        all => format!("The file's channels are {} and {} more", names.join(", "), all - LISTED),
    }
}
