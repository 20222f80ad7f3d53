//! The colours in which the rows of an OLED shine.

use crate::glass::oled::WHITE;

const NAMED: [(&str, [u8; 3]); 5] = [
    ("white", WHITE),
    ("blue", [40, 180, 255]),
    ("yellow", [255, 220, 0]),
    ("green", [60, 255, 90]),
    ("red", [255, 50, 30]),
];

/// The red, green and blue of a name, or of `#RRGGBB`.
pub(super) fn parse(text: &str) -> Result<[u8; 3], String> {
    let named = NAMED.iter().find(|(name, _)| name.eq_ignore_ascii_case(text)).map(|&(_, color)| color);
    named.or_else(|| hex::decode(text.strip_prefix('#')?).ok()?.try_into().ok()).ok_or_else(|| {
        let names = NAMED.map(|(name, _)| name).join(", ");
        format!("`{}` is not a colour; write {names} or \"#RRGGBB\"", text.escape_debug())
    })
}
