//! Python. The expected bytes follow from the language's rules.

use crate::source::{named, played};
use crate::traffic;

#[test]
fn numbers_are_those_of_python() {
    for (expr, byte) in [
        ("0o10", 8),
        ("0b1_01", 5),
        ("00", 0),
        ("7 // 2", 3),
        ("-7 // 2 + 10", 6),
        ("-7 % 4", 1),
        ("int(7 / 2)", 3),
        ("2 & 2 == 2", 1),
        ("-2 ** 2 + 5", 1),
        ("5 and 3", 3),
        ("not 1 == 2", 1),
        ("3 > 2 > 1", 1),
        ("2 not in (1, 3)", 1),
        ("1 if None else 2", 2),
        ("const(4)", 4),
        ("len([0] * 3 + [1])", 4),
        ("b'\\x01AB'[-1]", 66),
    ] {
        assert_eq!(played(&format!("self.cmd({expr})")), format!("cmd {byte:02X}"), "{expr}");
    }
    named("self.cmd(010)", 1, "not a number in Python");
    named("self.cmd(4 / 2)", 1, "2.0 is not an integer");
    named("self.cmd('a')", 1, "not a number");
}

#[test]
fn lists_and_bytes_are_sent_whole() {
    assert_eq!(traffic("self.command(0x01, bytearray([2, 3]))", "ssd1680"), "cmd 01; data 02 03");
    assert_eq!(played("self.data(b'\\x00A' b'\\n')\nself.data(bytes(2))"), "data 00 41 0A 00*2");
    assert_eq!(played("t = [1]\nt.append(2)\nt += [3]\nself.data(t[1:])\nself.cmd(*t)"), "data 02 03; cmd 01 02 03");
    assert_eq!(played("self.data([i * 2 for i in range(5, 0, -2)])"), "data 0A 06 02");
    assert_eq!(played("INIT = (\n  0xAE,  # off\n  0xAF,\n)"), "cmd AE AF");
    assert_eq!(played("0xAE, 0xD5,  # off\n0xAF,  # on"), "cmd AE D5 AF");
    named("t = [1, 2]\nt.reverse()\nself.data(t)", 3, "`reverse`");
}

#[test]
fn settings_are_looked_up_in_dictionaries() {
    let modes = "mode = {(8, 4): dict(mux=3), (8, 2): dict(mux=1)}.get((8, 2))\n";
    assert_eq!(played(&format!("{modes}cmd(mode['mux'], mode.get('mux') + 1)")), "cmd 01 02");
    named(&format!("{modes}cmd(mode['bias'])"), 2, "no such key");
    named(&format!("{modes}mode['mux'] = 2\ncmd(mode['mux'])"), 3, "line 2 is not followed");
}

const DRIVER: &str = r#"
import time
MUX = const(0xA8)

class Panel(Base):
    """It calls self.write_cmd(1) first."""
    ON = 0xAF

    def __init__(self, height):
        self.height = height
        super().__init__(height)
        self.start()

    def write_cmd(self, cmd):
        self.spi.write(bytearray([cmd]))

    def start(self, pause=0.1):
        for cmd in (
            MUX,
            self.height - 1,
        ):
            self.write_cmd(cmd)
        if self.height == 32: self.write_cmd(2)
        elif self.height == 64:
            self.write_cmd(0x12)
        else:
            raise ValueError("height")
        time.sleep(pause)
        self.write_cmd(Panel.ON)
"#;

#[test]
fn a_class_is_run_with_the_names_that_the_user_adds() {
    named(DRIVER, 22, "`height` is not known; define it above, as in `height = ...`");
    assert_eq!(played(&format!("height = 64{DRIVER}")), "cmd A8 3F 12; wait 100ms; cmd AF");
    assert_eq!(played(&format!("{DRIVER}\npanel = Panel(height=32)")), "cmd A8 1F 02; wait 100ms; cmd AF");
    assert_eq!(played("width = 8\nself.cmd(self.width)"), "cmd 08");
    named("class A:\n  ON = 1\nclass B:\n  ON = 2\ncmd(A.ON)", 5, "more than one definition");
}

#[test]
fn main_is_run_once() {
    assert_eq!(played("def main():\n    cmd(1)\nif __name__ == '__main__':\n    main()"), "cmd 01");
    assert_eq!(played("def off():\n    cmd(2)\ndef main():\n    cmd(1)"), "cmd 01");
}

#[test]
fn a_function_has_its_own_variables() {
    assert_eq!(played("a = b = 1\ndef f():\n    global b\n    a = b = 2\nf()\ncmd(a, b)"), "cmd 01 02");
    assert_eq!(played("for c, d in [(1, 2), (3, 4)]:\n    cmd(c)\n    data(d)"), "cmd 01; data 02; cmd 03; data 04");
}

#[test]
fn lost_indents_are_not_guessed() {
    assert_eq!(played("for i in range(2):\n            cmd(i)\n        cmd(9)"), "cmd 00 01 09");
    named("for i in range(2):\ncmd(1)\ncmd(2)", 1, "not indented");
    named("while True:\n    cmd(1)", 1, "never ends");
}
