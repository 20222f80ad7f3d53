//! What the checker asks of each chip's model.

use super::Rule;

/// Something that happened inside a command or a wait.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Incident {
    Mistake(Rule, String),
    /// A mistake only if it does not come from RAM that was never written.
    StaleOldImage(String),
    UpdateStarted,
    /// A command has written RAM by itself.
    RamFilled,
    /// What [`Inspect::overvoltage`] gave when the chip changed its own supplies.
    Overvoltage(Option<String>),
}

pub(crate) trait Inspect {
    /// Fills RAM at power-on with ones: the first RAM or plane, and the second.
    fn scramble(&mut self, ones: [bool; 2]);
    /// Whether an LCD is on and scanning.
    fn is_showing(&self) -> bool;
    /// What it takes for the chip to show its RAM.
    fn how_to_show(&self) -> &'static str;
    /// How the address or the window in force reaches outside the RAM, for the next write or read.
    fn out_of_range(&self, reading: bool) -> Option<String>;
    /// The pixel or table that a command would now cut short.
    fn unfinished(&self) -> Option<String> {
        None
    }
    /// How a voltage that the chip generates is above its limit.
    fn overvoltage(&self) -> Option<String> {
        None
    }
    /// Whether working drivers for this very chip end a command after these bytes, or send this unlisted opcode.
    fn pardons(&self, _bytes: &[u8]) -> bool {
        false
    }
    /// Whether the open command gives RAM to reads, and takes no data.
    fn only_reads(&self) -> bool {
        false
    }
    /// Whether this command, which neither touches the RAM nor draws, is lost while the graphics engine runs.
    fn needs_idle_engine(&self, _opcode: u8) -> bool {
        false
    }
    /// A memory beside the display RAM that decides pixels, if it has not been written.
    fn unwritten_table(&self) -> Option<&'static str> {
        None
    }
    fn is_in_deep_sleep(&self) -> bool {
        false
    }
    fn take_incidents(&mut self) -> Vec<Incident> {
        Vec::new()
    }
}

/// The first of these places, each with its name and the number that there are, that does not exist.
pub(crate) fn outside(places: &[(&str, usize, usize)]) -> Option<String> {
    let (name, place, count) = places.iter().find(|(_, place, count)| place >= count)?;
    Some(format!("{name} is {place}, and the RAM ends at {}", count - 1))
}
