//! Reference models of display controllers, with their bus traces and their glass.
//!
//! A [`Device`] takes bus [`Action`]s and gives *drive*: what the electrodes get, [`Line`] by line. The
//! [`glass`] turns drive into a [`Picture`]; it never sees the display RAM. Time is an argument, and nothing
//! here opens a file.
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

mod action;
mod bus;
pub mod check;
mod chip;
mod chips;
mod color_ram;
mod command;
mod controller;
mod coverage;
mod device;
mod drive;
mod film;
pub mod glass;
mod i2c;
mod listing;
mod modulation;
mod paged_ram;
mod panel_wiring;
pub mod paper;
mod picture;
mod player;
mod regulator;
mod setup;
mod shading;
mod surroundings;
mod time;
pub mod trace;
mod virtual_display;

pub use action::{Action, Dc, Reply, Step};
pub use bus::{Bus, BusTiming, Port};
pub use chip::{Chip, GlassKind, Panel, Strap};
pub use command::{CommandRow, Role};
pub use coverage::{Coverage, Reach};
pub use device::Device;
pub use drive::{Codes, Drive, Frame, Line, UnknownCode};
pub use listing::{Entry, Listing};
pub use panel_wiring::PanelWiring;
pub use picture::{Difference, Picture};
pub use player::{Fault, PlayError, Player, Target};
pub use setup::{Setup, SetupError};
pub use surroundings::Surroundings;
pub use time::Timebase;
pub use virtual_display::{BusError, BusyPin, DcPin, ResetPin, VirtualDisplay};
