//! Connects the chip's input pins to the headers, or to the link's own bus master.
//!
//! The pins are one word, in the order of the core's ports.

use comseg_hdl::kit::{Synchronizer, WithDefaults, with_defaults};
use comseg_hdl::{BusWiring, Core, Group, Port};
use rust_hdl::prelude::*;

use super::master::Lines;
use crate::protocol::hold_straps;

pub const PINS: usize = 32;
pub const STRAPS: usize = 8;

/// The core's input pins, each with its lowest bit in the word.
pub fn inputs(core: &Core) -> impl Iterator<Item = (Port, usize)> {
    let pins = core.ports().into_iter().filter(|port| port.group == Group::Pin && port.is_input);
    // The clock comes before them.
    pins.map(|port| (port.clone(), port.offset - 1))
}

/// Whether the core has I2C, and a data output for its reads. Without one it only acknowledges.
pub fn reads_over_i2c(core: &Core) -> bool {
    let has_i2c = core.buses.iter().any(|bus| bus.has("SCL"));
    has_i2c && core.ports().iter().any(|port| ["d_out", "sda_out"].contains(&port.field))
}

/// The bits of a port in the word: all of them, or some.
fn mask(core: &Core, name: &str, part: Option<(usize, usize)>) -> u64 {
    inputs(core).find(|(port, _)| port.field == name).map_or(0, |(port, place)| {
        let (lowest, width) = part.unwrap_or((0, port.width));
        ((1 << width) - 1) << (place + lowest)
    })
}

/// The bits of those of the `signals` that the bus has.
fn wired(core: &Core, bus: &BusWiring, signals: &[&str]) -> u64 {
    let wires = bus.wires.iter().filter(|wire| signals.contains(&wire.signal));
    wires.fold(0, |all, wire| all | mask(core, wire.port, wire.bits))
}

/// The bit of the reset pin.
pub fn reset_mask(core: &Core) -> u64 {
    wired(core, &core.buses[0], &["RES"])
}

/// A table by the bus's number.
pub fn per_bus<const N: usize>(core: &Core, value: impl Fn(&BusWiring) -> u64) -> ROM<Bits<N>, 3> {
    let entry = |number: usize| (number.to_bits(), bits(value(core.buses.get(number).unwrap_or(&core.buses[0]))));
    ROM::new((0..8).map(entry).collect())
}

/// How the link holds the pins.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Hold {
    pub held: Bit,
    pub bus: Bits<3>,
    pub reset: Bit,
    pub straps: Bits<4>,
    pub more_straps: Bits<4>,
}

#[derive(LogicBlock, WithDefaults)]
pub struct PinMux {
    pub clock: Signal<In, Clock>,
    /// Asynchronous, and passed on without a flip-flop.
    pub outside: Signal<In, Bits<PINS>>,
    pub button_pressed: Signal<In, Bit>,
    pub hold: Signal<In, Hold>,
    pub lines: Signal<In, Lines>,
    /// To the core; a cycle behind `hold` and `lines`.
    pub pins: Signal<Out, Bits<PINS>>,
    pub held: Signal<Out, Bit>,
    /// High for one cycle after a wire of a bus has changed on the headers.
    pub host_active: Signal<Out, Bit>,
    /// The word at rest, and what each active line inverts of it.
    rest: ROM<Bits<PINS>, 3>,
    select: ROM<Bits<PINS>, 3>,
    write_strobe: ROM<Bits<PINS>, 3>,
    read_strobe: ROM<Bits<PINS>, 3>,
    reading: ROM<Bits<PINS>, 3>,
    is_data: ROM<Bits<PINS>, 3>,
    serial: ROM<Bits<PINS>, 3>,
    parallel: ROM<Bits<PINS>, 3>,
    parallel_place: Constant<Bits<5>>,
    reset: Constant<Bits<PINS>>,
    straps: [Constant<Bits<PINS>>; STRAPS],
    any_wire: Constant<Bits<PINS>>,
    /// The pins that the link takes: those of any bus, and the straps.
    owned: Constant<Bits<PINS>>,
    own: DFF<Bits<PINS>>,
    is_held: DFF<Bit>,
    parity: Synchronizer<Bit>,
    old_parity: DFF<Bit>,
    word: Signal<Local, Bits<PINS>>,
    watched: Signal<Local, Bits<PINS>>,
    strap_levels: Signal<Local, Bits<STRAPS>>,
}

impl PinMux {
    pub fn new(core: &Core) -> Self {
        let table = |signals: &[&str]| per_bus(core, |bus| wired(core, bus, signals));
        let tied = |bus: &BusWiring, high_only: bool| {
            let ties = bus.straps.iter().filter(|tie| tie.level || !high_only);
            ties.fold(0, |all, tie| all | mask(core, tie.port, Some((tie.bit, 1))))
        };
        let straps: [u64; STRAPS] =
            std::array::from_fn(|n| hold_straps(core, core.buses).nth(n).map_or(0, |(_, port)| mask(core, port, None)));
        let parallel = core.buses.iter().map(|bus| wired(core, bus, &["D"])).find(|&lines| lines != 0);
        let wires = core.buses.iter().flat_map(|bus| bus.wires);
        let any_wire = wires.fold(0, |all, wire| all | mask(core, wire.port, wire.bits));
        let owned = core.buses.iter().map(|bus| tied(bus, false)).chain(straps).fold(any_wire, |all, more| all | more);
        with_defaults!(PinMux {
            rest: per_bus(core, |bus| tied(bus, true) | wired(core, bus, &["RES", "CS", "CS2", "WR", "RD"])),
            select: table(&["CS"]),
            write_strobe: table(&["WR", "E", "SCK", "SCL"]),
            read_strobe: table(if reads_over_i2c(core) { &["RD", "E", "SCK", "SCL"] } else { &["RD", "E", "SCK"] }),
            reading: table(&["RW"]),
            is_data: table(&["DC"]),
            serial: table(&["SDA"]),
            parallel: table(&["D"]),
            parallel_place: Constant::new(bits(parallel.map_or(0, u64::trailing_zeros).into())),
            reset: Constant::new(bits(reset_mask(core))),
            straps: straps.map(|strap| Constant::new(bits(strap))),
            any_wire: Constant::new(bits(any_wire)),
            owned: Constant::new(bits(owned)),
        })
    }
}

impl Logic for PinMux {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, own, is_held, parity, old_parity);
        self.rest.address.next = self.hold.val().bus;
        self.select.address.next = self.hold.val().bus;
        self.write_strobe.address.next = self.hold.val().bus;
        self.read_strobe.address.next = self.hold.val().bus;
        self.reading.address.next = self.hold.val().bus;
        self.is_data.address.next = self.hold.val().bus;
        self.serial.address.next = self.hold.val().bus;
        self.parallel.address.next = self.hold.val().bus;

        self.word.next = bit_cast::<PINS, 8>(self.lines.val().parallel) << self.parallel_place.val();
        self.word.next = (self.word.val() & self.parallel.data.val()) | self.rest.data.val();
        if self.hold.val().reset {
            self.word.next = self.word.val() ^ self.reset.val();
        }
        if self.lines.val().select {
            self.word.next = self.word.val() ^ self.select.data.val();
        }
        if self.lines.val().strobe && self.lines.val().reading {
            self.word.next = self.word.val() ^ self.read_strobe.data.val();
        } else if self.lines.val().strobe {
            self.word.next = self.word.val() ^ self.write_strobe.data.val();
        }
        if self.lines.val().reading {
            self.word.next = self.word.val() | self.reading.data.val();
        }
        if self.lines.val().is_data {
            self.word.next = self.word.val() | self.is_data.data.val();
        }
        if self.lines.val().serial {
            self.word.next = self.word.val() | self.serial.data.val();
        }
        self.strap_levels.next =
            (bit_cast::<STRAPS, 4>(self.hold.val().more_straps) << 4) | bit_cast::<STRAPS, 4>(self.hold.val().straps);
        for i in 0..STRAPS {
            if self.strap_levels.val().get_bit(i) {
                self.word.next = self.word.val() | self.straps[i].val();
            }
        }
        self.own.d.next = self.word.val();
        self.is_held.d.next = self.hold.val().held;

        self.held.next = self.is_held.q.val();
        self.pins.next = self.outside.val();
        if self.is_held.q.val() {
            self.pins.next = (self.outside.val() & !self.owned.val()) | self.own.q.val();
        }
        if self.button_pressed.val() {
            self.pins.next = self.pins.val() & !self.reset.val();
        }

        self.watched.next = self.outside.val() & self.any_wire.val();
        self.parity.raw.next = self.watched.val().xor();
        self.old_parity.d.next = self.parity.level.val();
        self.host_active.next = self.parity.level.val() != self.old_parity.q.val();
    }
}
