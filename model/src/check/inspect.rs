//! What the checker asks of each chip's model.

use super::Rule;

/// Something that happened inside a command or a wait.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Incident {
    Mistake(Rule, String),
    /// A mistake only if it does not come from RAM that was never written.
    StaleOldImage(String),
    UpdateStarted,
    /// A display step cannot move any ink. Of several causes in one update, the first is the mistake.
    UpdateFailed(Rule, &'static str),
    /// A command has written RAM by itself.
    RamFilled,
    /// What [`Inspect::overvoltage`] gave when the chip changed its own supplies.
    Overvoltage(Option<String>),
}

/// What a command asks of the display.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Switch {
    On,
    Off,
    /// Off, as a part of a reset.
    Reset,
}

/// A setting that the datasheet rules out: a word for the setting, and what is wrong with it.
pub(crate) type Flaw = (&'static str, String);

/// The word for the setting of the power circuits.
pub(crate) const POWER: &str = "power";

pub(crate) trait Inspect {
    /// Fills RAM at power-on with ones: the first RAM or plane, and the second.
    fn scramble(&mut self, ones: [bool; 2]);
    /// Whether an LCD is on and scanning.
    fn is_showing(&self) -> bool;
    /// What it takes for the chip to show its RAM.
    fn how_to_show(&self) -> &'static str;
    /// What this opcode asks of the display, whether or not the chip obeys.
    fn switch(&self, opcode: u8) -> Option<Switch>;
    /// What it takes to turn an LCD's power circuits on, if all of them are off and no master feeds it.
    fn how_to_power(&self) -> Option<&'static str> {
        None
    }
    /// Whether this opcode sets an LCD's power circuits.
    fn sets_power(&self, _opcode: u8) -> bool {
        false
    }
    /// What the datasheet rules out in the whole command that the chip has just taken. It follows the command's name.
    fn invalid_command(&self, _bytes: &[u8]) -> Option<String> {
        None
    }
    /// The settings in force that the datasheet rules out. A later command may still put them right.
    fn invalid_settings(&self) -> Vec<Flaw> {
        Vec::new()
    }
    /// How the window in force leaves the next write or read undefined.
    fn invalid_window(&self) -> Option<Flaw> {
        None
    }
    /// Whether an LCD's OTP is being burnt, and has what it needs for that.
    fn is_burning(&self) -> bool {
        false
    }
    /// How the address or the window in force reaches outside the RAM, for the next write or read.
    fn out_of_range(&self, reading: bool) -> Option<String>;
    /// The pixel or table that a command would now cut short.
    fn unfinished(&self) -> Option<String> {
        None
    }
    /// How a voltage that the chip generates at this temperature is above its limit.
    fn overvoltage(&self, _celsius: f64) -> Option<String> {
        None
    }
    /// How that voltage is more than the booster can give.
    fn booster_shortfall(&self, _celsius: f64) -> Option<String> {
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
    /// Leaves out the frames that an update still has to play.
    fn skip_frames(&mut self) {}
    fn take_incidents(&mut self) -> Vec<Incident> {
        Vec::new()
    }
}

/// The first of these places, each with its name and the number that there are, that does not exist.
pub(crate) fn outside(places: &[(&str, usize, usize)]) -> Option<String> {
    let (name, place, count) = places.iter().find(|(_, place, count)| place >= count)?;
    Some(format!("{name} is {place}, and the RAM ends at {}", count - 1))
}

/// Says that the span of that name starts after its end, if it does.
pub(crate) fn reversed(name: &'static str, first: impl Into<usize>, last: impl Into<usize>) -> Option<Flaw> {
    let (first, last) = (first.into(), last.into());
    (first > last).then(|| (name, format!("{name} starts at {first}, after its end at {last}")))
}

/// Says that an N-line inversion divides the lines of a frame, if it does.
pub(crate) fn dividing_inversion(inversion: Option<usize>, lines: usize) -> Option<Flaw> {
    let count = inversion.filter(|&count| lines.is_multiple_of(count))?;
    let message = format!(
        "the polarity is inverted every {count} lines, which divides the {lines} lines of a frame; some lines may then \
         keep their polarity"
    );
    Some(("inversion", message))
}
