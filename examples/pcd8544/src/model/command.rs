//! The two instruction sets (tables 1 and 2). The reserved opcodes have no row.

use std::fmt;

use comseg_model::kit::Role::{Address, Disruptive, Setting};
use comseg_model::kit::{Table, rule};

use super::{MILLIVOLTS_PER_DEGREE, programmed_volts};
use Command::*;

/// The values of the bit H.
pub const BASIC: u8 = 0;
pub const EXTENDED: u8 = 1;

#[derive(Clone, Copy)]
pub enum Command {
    Nop,
    FunctionSet {
        power_down: bool,
        vertical: bool,
        set: u8,
    },
    DisplayControl(Mode),
    SetY(u8),
    SetX(u8),
    SetTemperatureCoefficient(u8),
    /// The denominator of the bias ratio.
    SetBias(u8),
    SetVop(u8),
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Mode {
    #[default]
    Blank,
    AllOn,
    Normal,
    Inverse,
}

/// By the bits D and E.
const MODES: [Mode; 4] = [Mode::Blank, Mode::AllOn, Mode::Normal, Mode::Inverse];

#[rustfmt::skip]
pub static TABLE: Table<Command> = Table::new(&[
    rule("00000000", "NOP", "8", Setting, "Nothing", |_| Nop),
    rule("00100pvh", "Function set", "8.3", Disruptive, "Power-down p, vertical addressing v, instruction set h",
        |f| FunctionSet { power_down: f.flag('p'), vertical: f.flag('v'), set: f.get('h') }),
    rule("00001m0m", "Display control", "8.4", Setting, "By m: blank, all on, normal or inverse",
        |f| DisplayControl(MODES[usize::from(f.get('m'))])).in_set(BASIC),
    rule("01000yyy", "Set Y address", "8.5", Address, "The bank is y", |f| SetY(f.get('y'))).in_set(BASIC),
    rule("1xxxxxxx", "Set X address", "8.6", Address, "The column is x", |f| SetX(f.get('x'))).in_set(BASIC),
    rule("000001tt", "Temperature control", "8.7", Setting, "Temperature coefficient t",
        |f| SetTemperatureCoefficient(f.get('t'))).in_set(EXTENDED),
    rule("00010bbb", "Bias system", "8.8", Setting, "The bias is 1/(11 - b)",
        |f| SetBias(11 - f.get('b'))).in_set(EXTENDED),
    rule("1vvvvvvv", "Set VOP", "8.9", Setting, "VLCD is 3.06 V + v x 0.06 V, or off for 0",
        |f| SetVop(f.get('v'))).in_set(EXTENDED),
]);

/// What `decode` prints after a command's name.
impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Nop => Ok(()),
            FunctionSet { power_down, vertical, set } => {
                let power = if power_down { "power-down" } else { "active" };
                let addressing = if vertical { "vertical" } else { "horizontal" };
                write!(f, "{power}, {addressing} addressing, {} set", if set == BASIC { "basic" } else { "extended" })
            }
            DisplayControl(mode) => f.write_str(["blank", "all segments on", "normal", "inverse"][mode as usize]),
            SetY(bank) => write!(f, "bank {bank}"),
            SetX(column) => write!(f, "column {column}"),
            SetTemperatureCoefficient(code) => write!(f, "{} mV/K", MILLIVOLTS_PER_DEGREE[usize::from(code)]),
            SetBias(ratio) => write!(f, "1/{ratio} bias"),
            SetVop(0) => f.write_str("charge pump off"),
            SetVop(vop) => write!(f, "{:.2} V", programmed_volts(vop.into())),
        }
    }
}
