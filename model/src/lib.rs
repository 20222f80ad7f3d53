//! Reference models of display controllers, with their bus traces and their glass.
//!
//! A [`Device`] takes bus [`Action`]s and gives *drive*: what the electrodes get, [`Line`] by line. The
//! [`glass`] turns drive into a [`Picture`]; it never sees the display RAM. Time is an argument, and the only
//! file that is opened here is the trace of a [`VirtualDisplay`].
//!
//! ```
//! use comseg_model::{Chip, Device, Setup};
//!
//! let mut lcd = Device::new(&Setup::new(Chip::named("ssd1812")?));
//! lcd.command(&[0x2F, 0xAF, 0xB0, 0x10, 0x03]); // supplies, display on, page 0, column 3
//! lcd.data(&[0b0000_0100]);
//! let picture = lcd.picture();
//! assert_eq!(picture.pixel(3, 2), [0]);
//! assert_eq!(picture.pixel(3, 3), [255]);
//! # Ok::<(), comseg_model::SetupError>(())
//! ```

// Each group of modules imports only from the groups above it.

// The vocabulary, and the blocks that chips are built from.
mod analog;
mod bus;
mod command;
mod ram;
mod scan;

// What a chip is, and the glass that it drives.
mod chip;
pub mod glass;

// The built-in chips and modules, and the list of all chips.
mod chips;
mod panel;
mod registry;

// What runs a chip.
pub mod check;
mod decode;
mod device;
pub mod identify;
pub mod inspect;
pub mod trace;
mod virtual_display;

// Public paths, which nothing in this crate imports from.
mod deprecated;
pub mod kit;
pub mod paper;

/// What a testbench needs to give an OLED core the time that a model has.
#[doc(hidden)]
pub mod oled {
    pub use crate::glass::oled::{Glow, RowScanner, ScanStatus};
    pub use crate::scan::Row;
}

pub use analog::{Codes, UnknownCode};
pub use bus::{Action, Bus, BusTiming, Dc, Port, Reply, Step};
pub use chip::{Chip, GlassKind, Panel, PanelWiring, Setup, SetupError, Strap, Surroundings, Timebase};
pub use command::{CommandRow, Role};
pub use decode::{Coverage, Entry, Listing, Reach};
pub use device::{Device, Fault, PlayError, Player, Target};
pub use glass::drive::Drive;
pub use glass::picture::{Difference, Picture};
pub use panel::PanelChoice;
pub use scan::{Frame, Line};
pub use virtual_display::{BusError, BusyPin, CsPin, DcPin, Host, ResetPin, VirtualDisplay};
