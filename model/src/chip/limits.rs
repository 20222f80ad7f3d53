//! The values that a chip's datasheet rules out.

/// A setting that the datasheet rules out: a word for the setting, and a sentence on what is wrong with it.
pub type Violation = (&'static str, String);

/// The word for the setting of the power circuits.
pub(crate) const POWER: &str = "power";

/// What the datasheet rules out, for the `invalid-value` finding. By default everything is allowed.
pub trait Limits {
    /// What is wrong with the command that the chip has just taken, which is whole or else an
    /// [exception](Limits::is_exception). The text follows the command's name.
    fn invalid_command(&self, _bytes: &[u8]) -> Option<String> {
        None
    }
    /// The settings in force that are ruled out. A later command may still put them right.
    fn invalid_settings(&self) -> Vec<Violation> {
        Vec::new()
    }
    /// How the window in force leaves the next write or read undefined.
    fn invalid_window(&self) -> Option<Violation> {
        None
    }
    /// Whether these bytes draw no finding, because working drivers for this chip end a command after them, or send
    /// this unlisted opcode.
    fn is_exception(&self, _bytes: &[u8]) -> bool {
        false
    }
    /// Whether working drivers send this opcode at a time like this, unlisted or lost though it may be. It draws a
    /// finding only if data follows it.
    fn is_harmless_without_data(&self, _opcode: u8) -> bool {
        false
    }
    /// Whether working drivers lose this command, with its data, at a time like this.
    fn is_harmless_when_lost(&self, _opcode: u8) -> bool {
        false
    }
}

/// Describes the first address that is outside the RAM. Each is given as its name, its value and the RAM's size in
/// that direction, such as `("the page", page, 6)`.
pub fn outside(places: &[(&str, usize, usize)]) -> Option<String> {
    let (name, place, count) = places.iter().find(|(_, place, count)| place >= count)?;
    Some(format!("{name} is {place}, and the RAM ends at {}", count.saturating_sub(1)))
}

/// Says that the span of that name starts after its end, if it does.
pub(crate) fn reversed(name: &'static str, first: impl Into<usize>, last: impl Into<usize>) -> Option<Violation> {
    let (first, last) = (first.into(), last.into());
    (first > last).then(|| (name, format!("{name} starts at {first}, after its end at {last}")))
}

/// Says that an N-line inversion divides the lines of a frame, if it does.
pub(crate) fn dividing_inversion(inversion: Option<usize>, lines: usize) -> Option<Violation> {
    let count = inversion.filter(|&count| lines.is_multiple_of(count))?;
    let message = format!(
        "the polarity is inverted every {count} lines, which divides the {lines} lines of a frame; some lines may then \
         keep their polarity"
    );
    Some(("inversion", message))
}
