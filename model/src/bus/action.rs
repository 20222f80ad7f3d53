//! What a host can do on a bus, and what it gets back.

use std::time::Duration;

/// The level of the D/C pin, or of the D/C bit of an I2C control byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dc {
    /// Low: a command is written, or the status is read.
    Command,
    /// High: display data.
    Data,
}

/// One thing that a host does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// A pulse on the reset pin, and the recovery after it.
    Reset,
    /// One byte written on a bus with a D/C pin.
    Write(Dc, u8),
    /// One byte read, with the value that the host expects if it expects one.
    Read(Dc, Option<u8>),
    /// An I2C start, or a repeated start, and the byte after it: the 7-bit address and the read bit.
    I2cStart(u8),
    /// One byte of an I2C write.
    I2cWrite(u8),
    /// An I2C stop.
    I2cStop,
    /// Chip time passes.
    Wait(Duration),
    /// Chip time passes until BUSY is released.
    WaitBusy,
    /// One byte of an I2C read, with the value that the host expects if it expects one. The host acknowledges it if
    /// another follows.
    I2cRead(Option<u8>),
}

impl Action {
    /// What is wrong with `reply`, if this is a read that expects another value.
    #[doc(hidden)]
    pub fn mismatch(self, reply: Reply) -> Option<String> {
        let (Action::Read(_, Some(expected)) | Action::I2cRead(Some(expected))) = self else { return None };
        (reply != Reply::Byte(expected)).then(|| format!("read {reply} where the trace expects {expected:02X}"))
    }
}

/// The chip's answer to an [`Action`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reply {
    /// The action has no answer.
    None,
    /// The byte that was read.
    Byte(u8),
    /// Whether an I2C byte was acknowledged.
    Ack(bool),
}

impl std::fmt::Display for Reply {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Reply::None => f.write_str("nothing"),
            Reply::Byte(byte) => write!(f, "{byte:02X}"),
            Reply::Ack(true) => f.write_str("ACK"),
            Reply::Ack(false) => f.write_str("no ACK"),
        }
    }
}

/// An action in its place in a trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The trace's line, from 1.
    pub line: u64,
    /// What is done.
    pub action: Action,
    /// How many times in a row.
    pub repeat: u32,
}

impl Step {
    /// `action`, done once.
    pub fn new(line: u64, action: Action) -> Self {
        Step { line, action, repeat: 1 }
    }

    /// How many bytes it puts on the bus.
    pub fn bus_bytes(self) -> u64 {
        match self.action {
            Action::Write(..) | Action::Read(..) | Action::I2cStart(_) | Action::I2cWrite(_) | Action::I2cRead(_) => {
                self.repeat.into()
            }
            Action::I2cStop | Action::Reset | Action::Wait(_) | Action::WaitBusy => 0,
        }
    }
}
