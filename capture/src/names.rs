//! What a channel's name says: which pin it may be, and whose.

use crate::pins::{Pin, plain};

/// Words that say that a pin is a display's.
const DISPLAYS: [&str; 9] = ["LCD", "OLED", "TFT", "EPD", "DISPLAY", "DISP", "EINK", "EPAPER", "SCREEN"];
const BUSES: [&str; 2] = ["SPI", "I2C"];
/// Words around a name that only tell the kind of port or net, as in `o_cs`, `rst_ni` and `sck_OBUF`.
const TAGS: [&str; 15] = ["I", "IN", "NI", "O", "OUT", "NO", "IO", "PIN", "PAD", "OBUF", "IBUF", "REG", "R", "Q", "W"];
/// The tags of an input, which is more often a controller's than the display's.
const INPUT_TAGS: [&str; 3] = ["I", "IN", "NI"];
/// Pin names that any logic design has for signals of its own.
const GENERIC: [&str; 11] = ["CLK", "CLOCK", "RST", "RESET", "BUSY", "DATA", "WE", "WRITE", "READ", "EN", "ENABLE"];
/// A pin's name, such as `n_chip_select`, has no more words.
const STEM_WORDS: usize = 4;

/// Whose pin a prefix says it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Owner {
    Display,
    Bus,
    /// There is no prefix.
    Nobody,
    Other,
}

/// One way to part a name into a prefix and a pin's name.
#[derive(Clone)]
pub(crate) struct Reading {
    pub prefix: String,
    pub owner: Owner,
    stem: String,
    pub is_tagged: bool,
    is_input: bool,
}

impl Reading {
    fn new(prefix: &str, stem: &str, tags: &[&String]) -> Self {
        let unnumbered = |word: &str| word.trim_end_matches(|c: char| c.is_ascii_digit()).to_string();
        let bare = unnumbered(prefix);
        // `lcd_spi_sck` belongs with `lcd_dc`.
        let device = BUSES.iter().find_map(|bus| bare.strip_suffix(bus)).unwrap_or(prefix);
        let is_display = DISPLAYS.iter().any(|word| unnumbered(device).ends_with(word))
            || comseg_model::Chip::all().iter().any(|chip| chip.name.eq_ignore_ascii_case(device));
        let (prefix, owner) = match (prefix, device) {
            ("", _) => ("", Owner::Nobody),
            (_, "") => (prefix, Owner::Bus),
            _ if is_display => (device, Owner::Display),
            _ => (prefix, Owner::Other),
        };
        let is_input = tags.iter().any(|tag| INPUT_TAGS.contains(&tag.as_str()));
        Reading { prefix: prefix.into(), owner, stem: stem.into(), is_tagged: !tags.is_empty(), is_input }
    }

    /// Where it stands among the usual names of `pin`, if it is one.
    pub fn rank(&self, pin: Pin) -> Option<usize> {
        pin.rank(&self.stem)
    }

    /// Whether, as a name of `pin`, it could as well be that of a design's own signal.
    pub fn is_generic(&self, pin: Pin) -> bool {
        let is_common = self.rank(pin).is_some_and(|rank| GENERIC.contains(&pin.names()[rank]));
        self.owner != Owner::Display && (is_common || self.is_input)
    }
}

/// The words of `name` in capitals. Punctuation parts them, and so does a capital after a small letter.
fn words(name: &str) -> Vec<String> {
    let (mut spaced, mut previous) = (String::new(), ' ');
    for letter in name.chars() {
        if letter.is_uppercase() && previous.is_lowercase() {
            spaced.push(' ');
        }
        spaced.push(letter);
        previous = letter;
    }
    spaced.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(plain).collect()
}

/// Every reading of `name` that ends in the name of some pin, the likeliest first.
pub(crate) fn readings(name: &str) -> Vec<Reading> {
    let (words, mut readings) = (words(name), Vec::new());
    let is_tag = |word: &&String| TAGS.contains(&word.as_str());
    let is_pin = |stem: &str| Pin::all().any(|pin| pin.rank(stem).is_some());
    let whole = words.concat();
    for owner in DISPLAYS.iter().chain(&BUSES) {
        let stem = whole.strip_prefix(owner).filter(|stem| is_pin(stem));
        readings.extend(stem.map(|stem| Reading::new(owner, stem, &[])));
    }
    for trailing in 0..=words.iter().rev().take(2).take_while(is_tag).count() {
        let (kept, tail) = words.split_at(words.len() - trailing);
        for cut in kept.len().saturating_sub(STEM_WORDS)..kept.len() {
            let (prefix, stem) = (&kept[..cut], kept[cut..].concat());
            if is_pin(&stem) {
                let (head, prefix) = prefix.split_at(prefix.iter().take(1).filter(is_tag).count());
                readings.push(Reading::new(&prefix.concat(), &stem, &Vec::from_iter(head.iter().chain(tail))));
            }
        }
    }
    readings.sort_by_key(|reading| (reading.owner == Owner::Other, reading.is_tagged, reading.prefix.len()));
    readings
}

/// Parts a flattened name such as `top/oled_0/cs` into its scopes and the rest. In `D/C` the slash parts nothing.
pub(crate) fn split_path(name: &str) -> (&str, &str) {
    let Some(at @ 1..) = name.rfind(SEPARATORS) else { return ("", name) };
    let (scopes, leaf) = name.split_at(at + 1);
    let spans_separator = |reading: &Reading| reading.stem.len() > plain(leaf).len();
    if leaf.is_empty() || readings(name).iter().any(spans_separator) { ("", name) } else { (scopes, leaf) }
}

/// What tools put between the scopes of a path.
pub(crate) const SEPARATORS: [char; 3] = ['.', '/', '|'];
