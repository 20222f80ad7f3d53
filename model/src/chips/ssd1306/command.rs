//! The rows of table 9-1 that only this chip has.

use crate::chips::oled64::Command::{self, *};
use crate::chips::oled64::{ComLayout, FadeMode, SHARED_RULES, ScrollSetup, scroll_interval};
use crate::command::Role::{Address, Setting};
use crate::command::{Fields, Table, rule};

#[rustfmt::skip]
pub(super) static TABLE: Table<Command> = Table::new(SHARED_RULES).used_at_once().and(&[
    rule("0001*ccc", "Set higher column address", "10.1.2", Address, "Bits 6 to 4 of the column are c",
        |f| SetHigherColumn(f.get('c'))),
    rule("00100000 ******mm", "Set memory addressing mode", "10.1.3", Address,
        "Horizontal, vertical or page addressing, for m of 0 to 2",
        |f| SetAddressing(f.get('m'))),
    rule("00100001 *aaaaaaa *bbbbbbb", "Set column address", "10.1.4", Address, "The window has the columns a to b",
        |f| SetColumns(f.given('a'), f.given('b'))),
    rule("00100010 *****aaa *****bbb", "Set page window", "10.1.5", Address, "The window has the pages a to b",
        |f| SetPages(f.given('a'), f.given('b'))),
    rule("00100011 **eknnnn", "Set fade out and blinking", "10.3.1", Setting,
        "If e is 1: fade out, or blink if k is 1, with a step every 8 (n + 1) frames",
        |f| SetFade { mode: fade_mode(f), frames: 8 * (u16::from(f.get('n')) + 1) }),
    rule("0010011l 00000000 *****aaa *****ttt *****bbb 00000000 11111111", "Horizontal scroll setup", "10.2.1", Setting,
        "The pages a to b move right, or left if l is 1, every 5, 64, 128, 256, 3, 4, 25 or 2 frames, by t",
        |f| scroll_setup(f, f.flag('l'), Some(0))),
    rule("00101001 00000000 *****aaa *****ttt *****bbb **vvvvvv", "Vertical and right scroll setup", "10.2.2", Setting,
        "As 26h, and the scroll area moves up by v rows",
        |f| scroll_setup(f, false, f.given('v'))),
    rule("00101010 00000000 *****aaa *****ttt *****bbb **vvvvvv", "Vertical and left scroll setup", "10.2.2", Setting,
        "As 27h, and the scroll area moves up by v rows",
        |f| scroll_setup(f, true, f.given('v'))),
    rule("00101110", "Deactivate scroll", "10.2.3", Setting, "The scroll stops, and the area moves back down",
        |_| SetScrolling(false)),
    rule("00101111", "Activate scroll", "10.2.4", Setting, "The scroll starts",
        |_| SetScrolling(true)),
    rule("10001101 **010p00", "Charge pump setting", "10.1.22", Setting, "The pump runs with the display if p is 1",
        |f| SetPump(Some(f.flag('p')))),
    rule("10100011 **aaaaaa *bbbbbbb", "Set vertical scroll area", "10.2.5", Setting, "b rows, below a fixed ones",
        |f| SetScrollArea { fixed_rows: f.given('a'), rows: f.given('b') }),
    rule("10101101 ********", "Select current reference", "none", Setting, "Nothing; it is the SSD1315's",
        |_| Foreign),
    rule("1100r000", "Set COM scan direction", "10.1.14", Setting, "The rows are scanned towards COM0 if r is 1",
        |f| SetComReversed(f.flag('r'))),
    rule("11010110 0000000z", "Set zoom in", "10.3.2", Setting, "Each RAM line is shown on two rows if z is 1",
        |f| SetZoom(f.flag('z'))),
    rule("11011001 ppppdddd", "Set pre-charge period", "10.1.17", Setting, "d clocks of discharge, and p of precharge",
        |f| SetPhases { discharge: f.get('d'), precharge: f.get('p') }),
    rule("11011010 00sa0010", "Set COM pins configuration", "10.1.18", Setting,
        "Alternative if a is 1, else sequential; left and right are swapped if s is 1",
        |f| SetComLayout(ComLayout { is_alternative: f.flag('a'), swaps_sides: f.flag('s') })),
    rule("11011011 0vvv0000", "Set VCOMH deselect level", "10.1.19", Setting,
        "0.65, 0.77 or 0.83 x VCC, for v of 0, 2 or 3",
        |f| SetVcomh(f.get('v'))),
]);

fn scroll_setup(f: &Fields, is_left: bool, rise: Option<u8>) -> Command {
    let interval = f.given('t').map(scroll_interval);
    SetUpScroll(ScrollSetup { is_left, first_page: f.given('a'), interval, last_page: f.given('b'), rise })
}

fn fade_mode(f: &Fields) -> FadeMode {
    match (f.flag('e'), f.flag('k')) {
        (false, _) => FadeMode::Off,
        (true, false) => FadeMode::Out,
        (true, true) => FadeMode::Blink,
    }
}
