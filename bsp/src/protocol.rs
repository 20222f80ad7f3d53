//! The numbers of the serial link, which the manual's page on it explains.

use comseg_hdl::{BusWiring, Core};

/// Bits a second; eight data bits, no parity and one stop bit.
pub const BAUD: u32 = 2_000_000;
/// The newest version, which rises whenever an older PC would misread a board. A board gives the first version that
/// describes it, and a PC takes every one up to its own.
pub const VERSION: u8 = 2;
/// Stands between packets.
pub const FLAG: u8 = 0x7E;
/// Comes before a byte that would be [`FLAG`] or itself, which is then sent with bit 5 inverted.
pub const ESCAPE: u8 = 0x7D;
/// The most bytes of a program.
pub const PROGRAM_LIMIT: usize = 252;
/// What a wait's operand counts.
pub const WAIT_UNIT: std::time::Duration = std::time::Duration::from_micros(4);
/// The bus of a board whose straps choose it.
pub const ANY_BUS: u8 = 0xFF;

/// The straps that a hold sets from its bit 4 on, and [`Op::Straps`] after those, each with its name and its port: the
/// core's own, and then the address strap if one of the `buses` has that as a wire.
#[doc(hidden)]
pub fn hold_straps(core: &Core, buses: &[BusWiring]) -> impl Iterator<Item = (&'static str, &'static str)> {
    let address = buses.iter().flat_map(|bus| bus.wires).find(|wire| wire.signal == "SA0");
    core.straps.iter().map(|strap| (strap.port, strap.port)).chain(address.map(|wire| (wire.signal, wire.port)))
}

/// What the board does with each operand of an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Op {
    /// Writes it with D/C low.
    Command = 0,
    /// Writes it with D/C high, or on I2C.
    Data = 1,
    /// Reads with D/C low, and ends the program unless that gives the operand. On I2C, the byte is not acknowledged.
    ExpectStatus = 2,
    /// The same with D/C high, or on I2C with an acknowledge.
    ExpectData = 3,
    /// Reads with D/C low, or on I2C without an acknowledge.
    ReadStatus = 4,
    /// Reads with D/C high, or on I2C with an acknowledge.
    ReadData = 5,
    /// An I2C start for 0, or a stop for 1.
    Condition = 6,
    /// Waits that many units.
    Wait = 8,
    /// The same, but only while BUSY is high.
    WaitBusy = 9,
    /// The same, but only while a timer runs or blinking pages are hidden.
    WaitSettled = 10,
    /// Takes the chip's pins from the headers: the bus's number in bits 0 to 2, reset in bit 3, the straps from bit 4.
    /// Until `Release`, an OLED then scans only during a `Wait`.
    Hold = 11,
    /// Gives them back: for 1 at once, for 0 when an outside host next moves one.
    Release = 12,
    /// Sends that row of an LCD or an OLED.
    Row = 13,
    /// As `WaitSettled`, for a simulated board: each unit is 128 cycles, and to the chip a millisecond or a gate line.
    /// To an OLED each unit is a frame, and it gets them all.
    Hurry = 14,
    /// Sets the fifth to the eighth strap from bits 0 to 3, for this hold and the later ones.
    Straps = 15,
}
