//! What the checker asks of a chip that scans all the time.

/// What a command asks of the display.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DisplayRequest {
    /// It should show the RAM.
    On,
    /// It should be blank.
    Off,
    /// It should be blank, as a part of a reset.
    Reset,
}

/// One of the ways in which a chip can connect its COM signals to its pins.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ComWiring {
    /// The command that selects it, from its opcode on.
    pub command: Vec<u8>,
    /// The pin of each signal.
    pub pins: Vec<usize>,
    /// Whether it is selected.
    pub is_in_force: bool,
}

/// The direction in which an LCD's chip puts its columns or its rows on the pins.
#[derive(Clone, Copy)]
pub struct Direction {
    /// The opcodes for the normal direction and for the reversed one.
    pub opcodes: [u8; 2],
    /// Whether this opcode sets it, or resets it.
    pub is_set_by: fn(u8) -> bool,
    /// Whether the picture is shown in the second.
    pub is_reversed: bool,
}

/// What the checker asks of the chip of an LCD or an OLED to explain a blank or garbled screen.
pub trait DisplayStatus {
    /// Whether the display is on and scanning.
    fn is_showing(&self) -> bool;
    /// What this opcode asks of the display, whether or not the chip obeys.
    fn display_request(&self, opcode: u8) -> Option<DisplayRequest>;
    /// What it takes to turn the power circuits on, if all of them are off and no other chip feeds the glass.
    fn how_to_power(&self) -> Option<&'static str>;
    /// Whether this opcode sets the power circuits.
    fn sets_power(&self, opcode: u8) -> bool;

    /// Whether the OTP is being programmed, and has what it needs for that.
    fn is_burning(&self) -> bool {
        false
    }
    /// Whether an OLED's chip is moving its RAM by itself, and so allows no access to it.
    fn is_scrolling(&self) -> bool {
        false
    }
    /// The wirings among which an OLED's chip can choose, the more usual ones first.
    fn com_wirings(&self) -> Vec<ComWiring> {
        Vec::new()
    }
    /// The directions of an LCD's columns and of its rows, if a mirror image on a panel is to be a finding.
    fn scan_directions(&self) -> Option<[Direction; 2]> {
        None
    }
}
