//! What a chip's model is built from. **This module is not yet stable**: it may change in any release.
//!
//! A chip is a `static` [`Chip`], made from a [`ChipSpec`] and given to [`register`]. The spec names a command
//! [`Table`], and a function that makes the chip's state. That state implements a few small traits:
//!
//! | trait | concern | methods to write |
//! |---|---|---|
//! | [`Controller`] | bytes from the bus | `reset`, `command`, `data`, `codes` |
//! | [`RamAccess`] | where data goes | `address`, `out_of_range`, `fill_ram`; for `view` also `each_ram` |
//! | [`Limits`] | values that the datasheet rules out | none |
//! | [`StnController`] | an LCD's drive | `scan`, `starts_cycle` |
//! | [`DisplayStatus`] | why the screen is blank | `is_showing`, `display_request`, `how_to_power`, `sets_power` |
//!
//! An e-paper chip implements [`PaperController`] in place of the last two, and an OLED chip [`OledController`] in place of
//! [`StnController`]. The manual's "Adding a chip" goes through
//! a whole chip.
//!
//! # Instruction sets
//!
//! Where a mode bit changes what opcodes mean, mark each row that exists in only one mode with [`Rule::in_set`], report
//! the mode from [`Controller::instruction_set`], and decode with [`Decoder::push_in`] and [`Table::decode_in`].
//! Listings, findings and coverage then name the right row. [`Chip::commands`] lists the rows of all sets.
//!
//! ```
//! use comseg_model::kit::{Decoded, Decoder, Role, Table, rule};
//!
//! #[derive(Debug, PartialEq)]
//! enum Command { SelectSet(u8), SetColumn(u8), SetContrast(u8) }
//!
//! static TABLE: Table<Command> = Table::new(&[
//!     rule("0010000h", "Function set", "8.3", Role::Setting, "Use set h", |f| Command::SelectSet(f.get('h'))),
//!     rule("1xxxxxxx", "Set X", "8.6", Role::Address, "Column x", |f| Command::SetColumn(f.get('x'))).in_set(0),
//!     rule("1vvvvvvv", "Set Vop", "8.9", Role::Setting, "Contrast v", |f| Command::SetContrast(f.get('v'))).in_set(1),
//! ]);
//!
//! let mut decoder = Decoder::new(&TABLE);
//! assert_eq!(decoder.push_in(0, 0x85), Decoded::Whole(Command::SetColumn(5)));
//! assert_eq!(decoder.push_in(1, 0x85), Decoded::Whole(Command::SetContrast(5)));
//! ```

pub use crate::analog::{
    Advice, Booster, Codes, Crystal, Current, Rails, Regulator, Supply, UnknownCode, VoltageLimit,
};
pub use crate::bus::{Bus, Dc, Port, ReadTiming, WriteTiming};
pub use crate::chip::{
    Chip, ChipSpec, ComWiring, Controller, Direction, DisplayRequest, DisplayStatus, DisplayStep, Drawn,
    FactorySettings, GlassSpec, GraphicsEngine, I2cAddress, Incident, Limits, OledController, OledSpec, OtpSpec,
    PanelWiring, PaperController, PaperSpec, PhaseDrive, RamAccess, Registers, Setup, SetupError, StnController,
    StnSpec, Strap, Taken, Timers, UpdateTimes, Value, Violation, outside,
};
pub use crate::command::{CommandSet, Decoded, Decoder, Fields, Role, Rule, Table, on_off, rule};
pub use crate::panel::register_module;
pub use crate::ram::{CellKind, Cells, Origins, PagedRam, Pointer};
pub use crate::registry::register;
pub use crate::scan::paper::Sheet;
pub use crate::scan::{Frame, Line, Row};

#[doc(hidden)]
pub use crate::chip::DisplayStatus as StnStatus;
