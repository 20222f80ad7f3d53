//! What `normally` means in each version of the panel file, and how a panel looks at its voltage.

use comseg_files::read_png;

use crate::Desk;

/// An SSD1788 whose top row alone is driven, with FFF in its first two pixels and 000 in the others.
const ROW: &str = "chip ssd1788\ncmd D1 94 20\ndata 0B\ncmd 81\ndata 14 05\ncmd BC\ndata 00 00 02\ncmd 15\ndata 00 30
    cmd 75\ndata 00 43\ncmd 5C\ndata FF*3 00*144\ncmd A8\ndata 00 00\ncmd AF\n";

/// Whether a pixel with FFF, one with 000 and one that is not driven are white.
#[track_caller]
fn whites(desk: &Desk, command: &str) -> [bool; 3] {
    desk.succeeds(&format!("{command} --panel glass.toml --out a.png"));
    let picture = read_png(&desk.at("a.png")).unwrap();
    [(0, 0), (2, 0), (0, 1)].map(|(x, y)| picture.color(x, y)[0] > 127)
}

/// Section 9.12: white data is white under A6h on a normally white glass, and under A7h on a normally black one.
#[test]
fn version_2_gives_the_glass_as_the_datasheet_has_it() {
    let desk = Desk::new();
    for (normally, opcode, expected) in [
        ("white", "A6", [true, false, true]),
        ("white", "A7", [false, true, true]),
        ("black", "A6", [false, true, false]),
        ("black", "A7", [true, false, false]),
    ] {
        desk.write("glass.toml", &format!("version = 2\nnormally = '{normally}'"));
        desk.write("row.trace", &format!("{ROW}cmd {opcode}"));
        for command in ["run row.trace", "run row.trace --view glass", "board run row.trace --port sim"] {
            assert_eq!(whites(&desk, command), expected, "{normally}, {opcode}, {command}");
        }
    }
    assert!(!desk.run("run row.trace --panel glass.toml").errors.contains("upgrade"));
}

#[test]
fn version_1_keeps_its_picture_and_is_told_how_to_upgrade() {
    let desk = Desk::new();
    desk.write("row.trace", ROW);
    for (text, upgraded, expected) in [
        ("", "white", [true, false, false]),
        ("version = 1\nnormally = 'black'", "white", [true, false, false]),
        ("version = 1\nnormally = 'white'", "black", [false, true, true]),
    ] {
        desk.write("glass.toml", text);
        for command in ["run row.trace", "run row.trace --view glass"] {
            assert_eq!(whites(&desk, command), expected, "{text}, {command}");
        }
        let errors = desk.run("run row.trace --panel glass.toml").errors;
        assert!(errors.contains(&format!("write `version = 2` and `normally = \"{upgraded}\"`")), "{errors}");
    }
    assert!(!desk.run("run dot.trace --panel glass.toml").errors.contains("upgrade"));
}

#[test]
fn the_glass_view_says_why_it_is_faint_or_dark() {
    let desk = Desk::new();
    let look = |commands: &str, options: &str| {
        desk.write("lcd.trace", &format!("chip st7565r\ncmd A1 AF {commands}\ndata FF"));
        let errors = desk.run(&format!("run lcd.trace --out a.png {options}")).errors;
        let picture = read_png(&desk.at("a.png")).unwrap();
        (errors, [0, 1].map(|x| picture.color(x, 0)[1] < 110))
    };
    let on_module = |commands| look(commands, "--view glass --panel dogm128");
    assert_eq!(on_module("2F 27 81 16"), (String::new(), [true, false]));
    for (commands, note, dark) in [
        ("2F 23", "washed out; ratio 6.0 with volume 32 would suit it", [false; 2]),
        ("2F 27 81 38", "every pixel is on; ratio 6.0 with volume 32 would suit it", [true; 2]),
        ("27", "the power circuits are off", [false; 2]),
    ] {
        let (errors, seen) = on_module(commands);
        assert!(errors.contains(note) && seen == dark, "{commands}: {errors} {seen:?}");
    }
    assert!(look("2F 20", "--view glass").0.contains("its typical glass wants 7.75 V"));
    assert!(look("2F", "--view glass --strap IRS=0").0.contains("the board's resistors set the voltage"));
    assert_eq!(look("2F 23", "--panel dogm128").0, "");
}
