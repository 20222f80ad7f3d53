//! Bus traffic, written once for all of a chip's buses.

use std::time::Duration;

use comseg_model::{Action, Dc, Setup};
use fastrand::Rng;

/// One thing that a host does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Transfer {
    /// Bytes with D/C low.
    Commands(Vec<u8>),
    /// Bytes with D/C high.
    Data(Vec<u8>),
    /// So many reads. A bus that cannot be read leaves them out.
    Reads(Dc, usize),
    /// A pause.
    Wait(Duration),
}

/// Transfers in their order.
pub type Traffic = Vec<Transfer>;

/// `bytes` with D/C low.
pub fn commands(bytes: &[u8]) -> Transfer {
    Transfer::Commands(bytes.to_vec())
}

/// `count` random bytes with D/C high.
pub fn noise(rng: &mut Rng, count: usize) -> Transfer {
    Transfer::Data((0..count).map(|_| rng.u8(..)).collect())
}

/// A pause of `ms` milliseconds.
pub fn wait_ms(ms: u64) -> Transfer {
    Transfer::Wait(Duration::from_millis(ms))
}

/// Commands whose opcode comes with D/C low, and whose parameters come with D/C high.
pub fn with_parameters(list: &[&[u8]]) -> Traffic {
    let split = |(opcode, parameters): (&u8, &[u8])| {
        [Some(commands(&[*opcode])), (!parameters.is_empty()).then(|| Transfer::Data(parameters.to_vec()))]
    };
    list.iter().filter_map(|bytes| bytes.split_first()).flat_map(split).flatten().collect()
}

/// The commands B0h, 10h and 00h, with which most chips with a paged RAM set its page and its column.
pub fn paged_address(page: u8, column: u8) -> Transfer {
    commands(&[0xB0 | page, 0x10 | column >> 4, column & 15])
}

/// `traffic` as actions on the bus of `setup`.
pub fn bus_actions(setup: &Setup, traffic: &[Transfer]) -> Vec<Action> {
    let writes = |dc, bytes: &[u8]| Vec::from_iter(bytes.iter().map(|&byte| Action::Write(dc, byte)));
    let actions = traffic.iter().flat_map(|transfer| match *transfer {
        Transfer::Commands(ref bytes) => writes(Dc::Command, bytes),
        Transfer::Data(ref bytes) => writes(Dc::Data, bytes),
        Transfer::Reads(dc, count) => vec![Action::Read(dc, None); if setup.port().reads() { count } else { 0 }],
        Transfer::Wait(time) => vec![Action::Wait(time)],
    });
    frame_for_bus(setup, &Vec::from_iter(actions))
}

/// On I2C, each run of commands or of data becomes a transfer with a control byte, and each run of reads a control byte
/// and a read. Other buses need no framing.
pub(crate) fn frame_for_bus(setup: &Setup, actions: &[Action]) -> Vec<Action> {
    let Some(address) = i2c_address(setup) else { return actions.to_vec() };
    let kind = |action: &Action| match *action {
        Action::Write(dc, _) => Some((dc, false)),
        Action::Read(dc, _) => Some((dc, true)),
        _ => None,
    };
    let payload = |action: &Action| match *action {
        Action::Write(_, byte) => Action::I2cWrite(byte),
        Action::Read(_, expected) => Action::I2cRead(expected),
        other => other,
    };
    let transfer = |run: &[Action]| {
        let Some((dc, is_read)) = kind(&run[0]) else { return run.to_vec() };
        let mut opening = vec![Action::I2cStart(address << 1), Action::I2cWrite(u8::from(dc == Dc::Data) << 6)];
        if is_read {
            opening.extend([Action::I2cStop, Action::I2cStart(address << 1 | 1)]);
        }
        opening.into_iter().chain(run.iter().map(payload)).chain([Action::I2cStop]).collect()
    };
    actions.chunk_by(|a, b| kind(a) == kind(b)).flat_map(transfer).collect()
}

/// The chip's address, if the bus of `setup` is I2C.
pub(crate) fn i2c_address(setup: &Setup) -> Option<u8> {
    setup.i2c_address().filter(|_| setup.port().carries(Action::I2cStop))
}
