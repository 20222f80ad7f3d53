//! A chip's registers by name, as `inspect` and `view` show them.

use std::fmt;

/// Each register's name, in snake case, and its value.
pub type Registers = Vec<(&'static str, Value)>;

/// What a register holds. [`From`] makes one of a `bool`, a number, a word or some bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// One bit.
    Flag(bool),
    /// A code, a count or an address.
    Number(i64),
    /// The name of a mode.
    Text(String),
    /// A table.
    Bytes(Vec<u8>),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Flag(flag) => write!(f, "{flag}"),
            Value::Number(number @ 10..) => write!(f, "{number} ({number:02X}h)"),
            Value::Number(number) => write!(f, "{number}"),
            Value::Text(text) => f.write_str(text),
            Value::Bytes(bytes) => {
                f.write_str(&Vec::from_iter(bytes.iter().map(|byte| format!("{byte:02X}"))).join(" "))
            }
        }
    }
}

macro_rules! values {
    ($($source:ty => $variant:ident($convert:expr)),* $(,)?) => {$(
        impl From<$source> for Value {
            fn from(value: $source) -> Self {
                Value::$variant($convert(value))
            }
        }
    )*};
}

values! {
    bool => Flag(bool::from),
    i8 => Number(i64::from),
    u8 => Number(i64::from),
    u16 => Number(i64::from),
    u32 => Number(i64::from),
    usize => Number(|number| i64::try_from(number).unwrap_or(i64::MAX)),
    &str => Text(String::from),
    String => Text(String::from),
    &[u8] => Bytes(Vec::from),
}

/// Lists [`Registers`] as `name: value`.
macro_rules! registers {
    ($($name:ident: $value:expr),* $(,)?) => {
        vec![$((stringify!($name), $crate::chip::Value::from($value))),*]
    };
}

pub(crate) use registers;
