//! What the words of a name say about the bus.

use comseg_model::Dc;

use super::tree::{Call, Expr};

const COMMAND: &str = "command commands cmd cmds comm com comd instruction instructions instr inst ins";
const DATA: &str = "data datas dat";
const PARAMETER: &str = "arg args param params parameter parameters";
const SEND: &str = "write wr send transfer tx transmit put out";
/// Words that may follow the one that says command or data.
const FILLER: &str = "list byte bytes buf buffer array multi multiple block bulk seq sequence table stream pgm p n \
                      bit bits u word spi i c raw and with single";
/// Words of a call that sends nothing to a display.
const OTHER: &str = "read rd get is has receive recv rx parse print log make build create process handle uart usart \
                     serial digital pin gpio";
const OTHER_RESETS: &str = "soft sw software wdt watchdog timer system nvic cs dc buffer counter cursor machine esp \
                            mcu set clr clear stats";
const HANDLE: &str = "self this dev device handle ctx context spi hspi bus io lcd oled epd disp display panel obj";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bytes {
    /// The first argument is a command, and the others are its parameters.
    Command,
    Data,
    Parameters,
    CommandThenData,
    /// A table of u8x8's macros.
    Sequence,
    /// Wider or repeated values, whose bytes the name does not tell.
    Unclear,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Meaning {
    /// `is_plain` is false where the name goes on, as in `writeDataEntryMode`.
    Send {
        bytes: Bytes,
        is_plain: bool,
    },
    /// With the nanoseconds of its unit, if the name tells that.
    Delay(Option<f64>),
    WaitBusy,
    Reset,
}

fn is_in(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

fn is_number(word: &str) -> bool {
    word.starts_with(|letter: char| letter.is_ascii_digit())
}

/// The words of `name` in lower case. They part at a change of case, at underscores and around digits.
fn words(name: &str) -> Vec<String> {
    let (letters, mut spaced) = (Vec::from_iter(name.chars()), String::new());
    for (at, &letter) in letters.iter().enumerate() {
        let before = at.checked_sub(1).map_or('_', |before| letters[before]);
        let opens_word = before.is_lowercase() || letters.get(at + 1).is_some_and(|next| next.is_lowercase());
        if letter.is_uppercase() && opens_word || letter.is_ascii_digit() != before.is_ascii_digit() {
            spaced.push(' ');
        }
        spaced.push(if letter.is_alphanumeric() { letter.to_ascii_lowercase() } else { ' ' });
    }
    spaced.split_whitespace().flat_map(parts).map(String::from).collect()
}

/// Parts words that are run together, as in `writecommand` and `delayms`.
fn parts(word: &str) -> Vec<&str> {
    let is_known = |rest: &str| [COMMAND, DATA, "ms us busy reset"].iter().any(|list| is_in(list, rest));
    let mut starts = "write wr send lcd oled delay sleep wait read hw".split(' ');
    let parted = starts.find_map(|start| word.strip_prefix(start).filter(|it| is_known(it)).map(|it| vec![start, it]));
    parted.unwrap_or_else(|| vec![word])
}

pub(super) fn meaning(name: &str) -> Option<Meaning> {
    let words = words(name);
    let has = |list: &str| words.iter().any(|word| is_in(list, word));
    if let Some(delay) = delay(name, &words) {
        Some(delay)
    } else if has("busy") && !has("is get set pin") || has("wait") && has("idle") {
        Some(Meaning::WaitBusy)
    } else if has(OTHER) || is_sequence_macro(name) {
        None
    } else if words.last().is_some_and(|last| last == "reset") || has("reset") && has("hw hard hardware") {
        (!has(OTHER_RESETS)).then_some(Meaning::Reset)
    } else if name.ends_with("cad_SendSequence") {
        Some(Meaning::Send { bytes: Bytes::Sequence, is_plain: true })
    } else {
        send(&words)
    }
}

fn send(words: &[String]) -> Option<Meaning> {
    let has = |list: &str| words.iter().any(|word| is_in(list, word));
    let is_key = |word: &String| is_in(COMMAND, word) || is_in(DATA, word) || is_in(PARAMETER, word) && has(SEND);
    let key = words.iter().position(is_key)?;
    let rest = &words[key + 1..];
    let is_plain = rest.iter().all(|word| is_key(word) || is_number(word) || is_in(FILLER, word) || is_in(SEND, word));
    if !is_plain && !words[..key].last().is_some_and(|before| is_in(SEND, before)) {
        return None;
    }
    let bytes = match (has(COMMAND), has(DATA)) {
        _ if rest.iter().any(|word| is_in("16 24 32 word repeat repeated fill", word)) => Bytes::Unclear,
        (true, true) if is_in(DATA, &words[key]) => Bytes::Unclear,
        (true, true) => Bytes::CommandThenData,
        (true, false) => Bytes::Command,
        (false, true) => Bytes::Data,
        (false, false) => Bytes::Parameters,
    };
    Some(Meaning::Send { bytes, is_plain })
}

fn delay(name: &str, words: &[String]) -> Option<Meaning> {
    let unit = |word: &String| match word.as_str() {
        "s" | "sec" | "secs" | "second" | "seconds" => Some(1e9),
        "ms" | "xms" | "msec" | "milli" | "millis" | "milliseconds" | "msleep" | "mdelay" => Some(1e6),
        "us" | "xus" | "usec" | "micro" | "micros" | "microseconds" | "usleep" | "udelay" => Some(1e3),
        "ns" | "nanoseconds" | "ndelay" => Some(1.0),
        _ => None,
    };
    let verbs = "delay sleep wait msleep usleep mdelay udelay ndelay";
    let verb = words.iter().position(|word| is_in(verbs, word))?;
    if words.iter().any(|word| is_in("get set deep light busy idle", word)) && !name.starts_with("busy_wait_") {
        return None;
    }
    let nanoseconds = match (name, words.iter().rposition(|word| unit(word).is_some())) {
        ("delay" | "HAL_Delay", _) => Some(1e6),
        ("sleep", _) => Some(1e9),
        // The unit of `delay_10us` is 10 us.
        (_, Some(at)) if at > verb && is_number(&words[at - 1]) => {
            Some(unit(&words[at])? * words[at - 1].parse::<f64>().ok()?)
        }
        (_, Some(at)) => unit(&words[at]),
        (_, None) if words[verb] == "delay" => None,
        (_, None) => return None,
    };
    Some(Meaning::Delay(nanoseconds))
}

/// Whether the `reset` of `receiver` is not that of a display.
pub(super) fn resets_another(receiver: &str) -> bool {
    words(receiver).iter().any(|word| is_in(OTHER_RESETS, word))
}

/// Whether a delay has its time in its name, as `delay_100ms()` has.
pub(super) fn has_time(name: &str) -> bool {
    words(name).iter().rev().nth(1).is_some_and(|word| is_number(word))
}

pub(super) fn is_sequence_macro(name: &str) -> bool {
    name.strip_prefix("U8X8_").is_some_and(|rest| !rest.contains(char::is_lowercase))
}

/// The level of D/C that a constant such as `OLED_CMD` or `DATA_MODE` names.
pub(super) fn flag(name: &str) -> Option<Dc> {
    let name = name.rsplit(['.', ':']).next().filter(|name| !name.contains(char::is_lowercase))?;
    let word = words(name).into_iter().rfind(|word| word != "mode")?;
    [(COMMAND, Dc::Command), (DATA, Dc::Data)].into_iter().find(|(list, _)| is_in(list, &word)).map(|(_, dc)| dc)
}

/// The argument that says command or data in a call such as `write_byte(0xAE, OLED_CMD)`, and what it says.
pub(super) fn flag_argument(call: &Call) -> Option<(usize, Dc)> {
    let flag = call.arguments.iter().enumerate().rev().find_map(|(at, argument)| match &argument.value {
        Expr::Name(name) | Expr::Labelled(name, _) if call.arguments.len() > 1 => Some((at, flag(name)?)),
        _ => None,
    })?;
    let words = words(&call.name);
    let has = |list: &str| words.iter().any(|word| is_in(list, word));
    ((has(SEND) || has("byte")) && !has(OTHER) && !has("reg register")).then_some(flag)
}

/// Whether `argument` is named like a device, and so is plainly no byte.
pub(super) fn is_handle(argument: &Expr) -> bool {
    match argument {
        Expr::Unary("&", inner) => is_handle(inner),
        Expr::Call(call) => call.name.ends_with("GetU8x8"),
        Expr::Name(path) => {
            let name = path.rsplit('.').next().unwrap_or(path);
            let words =
                words(&["u8x8", "u8g2", "i2c"].iter().fold(name.to_string(), |it, bus| it.replace(bus, "_dev_")));
            let mut words = words.iter().filter(|word| !is_number(word) && !is_in("p h my", word)).peekable();
            name.contains(char::is_lowercase) && words.peek().is_some() && words.all(|word| is_in(HANDLE, word))
        }
        _ => false,
    }
}

/// Whether `receiver` is one of the board's own objects, whose methods are not those of the paste.
pub(super) fn is_peripheral(receiver: &str) -> bool {
    words(receiver).iter().any(|word| is_in("spi wire serial gpio pin logger logging", word))
        || receiver.contains("i2c")
}
