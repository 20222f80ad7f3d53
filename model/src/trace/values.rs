//! Bytes, counts and times, as people write them. An error is the cause, to follow the word in a message.

use std::time::Duration;

/// The most bytes of a repeat or a read.
#[doc(hidden)]
pub const COUNT_LIMIT: u32 = 1 << 24;
/// The longest wait.
#[doc(hidden)]
pub const WAIT_LIMIT: Duration = Duration::from_secs(24 * 60 * 60);

/// `AE`, `0xAE`, u8x8's `0x0AE`, `AEh` or an assembler's `0AEh`.
#[inline]
pub(super) fn byte(word: &[u8]) -> Result<u8, &'static str> {
    let digits = match word {
        [b'0', b'x' | b'X', digits @ ..] => {
            let zeros = digits.iter().take_while(|&&digit| digit == b'0').count();
            &digits[zeros.min(digits.len().saturating_sub(2))..]
        }
        [b'0', digits @ .., b'h' | b'H'] if digits.len() == 2 => digits,
        [digits @ .., b'h' | b'H'] | digits => digits,
    };
    let digit = |digit: &u8| char::from(*digit).to_digit(16).map(|value| value as u8);
    match digits {
        [low] => digit(low),
        [high, low] => digit(high).zip(digit(low)).map(|(high, low)| high << 4 | low),
        _ => None,
    }
    .ok_or("is not a byte; write one or two hex digits, such as AE, 0xAE or AEh")
}

pub(super) fn count(word: &[u8]) -> Result<u32, &'static str> {
    let value = decimal(word).ok_or("is not a count; write it in decimal digits")?;
    u32::try_from(value).ok().filter(|&count| count <= COUNT_LIMIT).ok_or("is above the limit of 2^24 for a count")
}

/// A time with its unit, as a `wait` has it.
pub fn duration(text: &str) -> Option<Duration> {
    let (number, unit_name) = split_unit(text.trim().as_bytes());
    time(number, unit(unit_name.trim_ascii_start())?).ok()
}

/// Splits `1.5ms` into `1.5` and `ms`.
pub(super) fn split_unit(word: &[u8]) -> (&[u8], &[u8]) {
    word.split_at(word.iter().take_while(|&&byte| byte.is_ascii_digit() || byte == b'.').count())
}

/// The nanoseconds in a unit.
pub(super) fn unit(word: &[u8]) -> Option<u128> {
    const LATIN_1_MICRO: u8 = 0xB5;
    let word = word.to_ascii_lowercase();
    match word.strip_suffix(b"s")? {
        b"" => Some(1_000_000_000),
        b"m" => Some(1_000_000),
        b"u" | [LATIN_1_MICRO] => Some(1000),
        prefix => ["µ", "μ"].iter().any(|micro| micro.as_bytes() == prefix).then_some(1000),
    }
}

/// `number` units, exact to the nanosecond.
pub(super) fn time(number: &[u8], unit: u128) -> Result<Duration, &'static str> {
    let (whole, fraction) = match number.iter().position(|&byte| byte == b'.') {
        Some(point) => (&number[..point], &number[point + 1..]),
        None => (number, &[][..]),
    };
    decimal(&[whole, fraction].concat()).ok_or("the time is not a number")?;
    let fraction = &fraction[..fraction.len().min(9)];
    let nanos = decimal(&[b"0", whole, fraction].concat()).unwrap_or(0).saturating_mul(unit)
        / 10u128.pow(fraction.len() as u32);
    let time = Duration::from_nanos(u64::try_from(nanos).unwrap_or(u64::MAX));
    if time <= WAIT_LIMIT { Ok(time) } else { Err("the wait is above the limit of 24 hours") }
}

fn decimal(digits: &[u8]) -> Option<u128> {
    let add = |value: u128, digit: &u8| value.saturating_mul(10).saturating_add((digit - b'0').into());
    (!digits.is_empty() && digits.iter().all(u8::is_ascii_digit)).then(|| digits.iter().fold(0, add))
}
