//! The traffic of a sweep: for each chip, how to start its scan, and how to reach many separate pieces of its RAM.

use comseg_model::{Action, Chip, Dc};

/// The RAM has this many slots, all of which show in the picture or can be read.
pub(super) const SLOTS: u8 = 96;
/// The bytes of a slot. Those from a multiple of [`SLOTS_IN_A_ROW`] on can be written in one run.
pub(super) const SLOT_BYTES: usize = 6;
pub(super) const SLOTS_IN_A_ROW: u8 = 16;

/// What differs between the chips.
pub(super) struct Script {
    /// Starts the scan, with few lines, and with shades that tell any two bytes apart.
    pub start: Vec<Action>,
    /// Sets the address to a slot. A colour chip takes a byte for a pixel in even slots, and three for two in odd ones.
    pub address: fn(u8) -> Vec<Action>,
    /// What comes between the address and the data, for writing and for reading.
    pub write: Vec<Action>,
    pub read: Vec<Action>,
    /// Reads the status straight after a command that changes it.
    pub status: Vec<Action>,
    /// Each has the graphics engine copy some rows onto themselves: the slots', or those whose addresses are a bit away.
    pub redraws: Vec<Vec<Action>>,
}

fn commands(bytes: &[u8]) -> Vec<Action> {
    bytes.iter().map(|&byte| Action::Write(Dc::Command, byte)).collect()
}

/// Opcodes, each with the parameters that it takes with D/C high.
fn with_parameters(commands: &[&[u8]]) -> Vec<Action> {
    let write = |(place, &byte)| Action::Write(if place == 0 { Dc::Command } else { Dc::Data }, byte);
    commands.iter().flat_map(|command| command.iter().enumerate().map(write)).collect()
}

fn status_after(opcodes: [u8; 2]) -> Vec<Action> {
    opcodes
        .into_iter()
        .flat_map(|opcode| [Action::Write(Dc::Command, opcode), Action::Read(Dc::Command, None)])
        .collect()
}

/// The page or row of a slot, and its first column where it has `width`.
fn place(slot: u8, width: u8) -> (u8, u8) {
    (slot / SLOTS_IN_A_ROW, slot % SLOTS_IN_A_ROW * width)
}

fn paged((page, column): (u8, u8)) -> Vec<Action> {
    commands(&[0xB0 | page, 0x10 | column >> 4, column & 15])
}

impl Script {
    pub fn of(chip: &Chip) -> Option<Self> {
        let plain =
            |start, address| Script { start, address, write: vec![], read: vec![], status: vec![], redraws: vec![] };
        Some(match chip.name {
            "ssd1812" => Script {
                status: status_after([0xA1, 0xA0]),
                ..plain(commands(chip.wake), |slot| paged(place(slot, 6)))
            },
            "ssd0858" => plain(commands(&[chip.wake, &[0x48, 48]].concat()), |slot| paged(place(slot, 3))),
            "ssd1788" => {
                let colors = [0xCE, 0, 2, 4, 6, 9, 11, 13, 15, 0, 2, 4, 6, 9, 11, 13, 15, 0, 5, 10, 15];
                Script {
                    start: [commands(chip.wake), with_parameters(&[&[0xCA, 0, 1, 0], &colors])].concat(),
                    address: |slot| {
                        let (row, column) = place(slot, 6 >> (slot % 2));
                        with_parameters(&[&[0xBC, 0, 0, 1 + slot % 2], &[0x15, column, 97], &[0x75, row, 67]])
                    },
                    write: commands(&[0x5C]),
                    read: commands(&[0x5D]),
                    status: status_after([0xA7, 0xA6]),
                    redraws: [0, 0, 2, 2, 0, 8, 16, 32, 64]
                        .map(|y| with_parameters(&[&[0x8A, 0, y, 95, y + 3, 0, y]]))
                        .into(),
                }
            }
            "uc1681" => Script {
                status: status_after([0xC4, 0xC0]),
                ..plain(commands(&[0xF1, 7, 0xAF]), |slot| {
                    let (row, column) = place(slot, 6);
                    commands(&[0xD4 + slot % 2, 0x60 | row, 0x70, 0x10 | column >> 4, column & 15])
                })
            },
            "ssd1680" => Script {
                start: Vec::new(),
                address: |slot| with_parameters(&[&[0x4E, 0], &[0x4F, slot, 0]]),
                write: commands(&[0x24]),
                read: commands(&[0x27]),
                status: [commands(&[0x2F]), vec![Action::Read(Dc::Data, None)]].concat(),
                redraws: Vec::new(),
            },
            _ => return None,
        })
    }
}
