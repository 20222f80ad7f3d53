//! `--state`, and the sensors' options in `run` and `check`.

use comseg_files::read_png;

use crate::Desk;

/// A full update to black, and deep sleep.
const FIRST: &str =
    "chip ssd1681\ncmd 24\ndata 00*5000\ncmd 26\ndata 00*5000\ncmd 22\ndata F7\ncmd 20\nwait-busy\ncmd 10\ndata 01";
/// A partial update that whitens the first eight pixels.
const WAKE_UP: &str = "chip ssd1681\nreset\ncmd 24\ndata FF\ncmd 22\ndata FF\ncmd 20\nwait-busy\ncmd 10\ndata 01";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("first.trace", FIRST);
    desk.write("wake.trace", WAKE_UP);
    desk
}

#[test]
fn a_wake_up_starts_with_the_ink_and_the_ram_of_the_run_before() {
    for first in ["run", "check"] {
        let desk = desk();
        assert!(desk.run("check wake.trace").output.contains("unwritten-ram"));
        desk.succeeds(&format!("{first} first.trace --state module.json"));
        desk.write("copy.json", &desk.read("module.json"));
        desk.succeeds("check wake.trace --state copy.json");
        desk.succeeds("run wake.trace --state module.json --out a.png");
        let picture = read_png(&desk.at("a.png")).unwrap();
        assert_eq!([7, 8].map(|x| picture.pixel(x, 0)[0]), [255, 0]);
        assert_eq!(desk.read("module.json"), desk.read("copy.json"));
    }
}

#[test]
fn a_state_that_does_not_fit_is_refused_and_a_failed_run_keeps_the_file_whole() {
    let desk = desk();
    desk.succeeds("run first.trace --state module.json --out black.png");
    let kept = desk.read("module.json");
    desk.write("fails.trace", &format!("{WAKE_UP}\nwait-busy"));
    desk.fails("run fails.trace --state module.json", 1, "BUSY has not fallen");
    desk.fails("run wake.trace --state module.json --chip ssd1680", 2, "the state is for the ssd1681, not the ssd1680");
    desk.fails("check wake.trace --state module.json --panel gdey0154d67", 2, "this run has the module gdey0154d67");
    desk.write("red.toml", "ink = 'bwr'");
    desk.fails("check wake.trace --state module.json --panel red.toml", 2, "200 x 200 bw from S0, not 200 x 200 bwr");
    desk.fails("run wake.trace --state module.json --expect black.png", 1, "8 pixel(s) differ");
    desk.fails("run dot.trace --state module.json", 2, "the ssd1812 drives no e-paper");
    desk.fails("check wake.trace --state wake.trace", 2, "--state would replace wake.trace");
    assert_eq!(desk.read("module.json"), kept);

    for (right, wrong, cause) in [
        ("\"version\": 1", "\"version\": 2", "has version 2, and this comseg reads version 1"),
        ("comseg-state", "comseg-otp", "not a state file of comseg"),
        ("\"0*200\"", "\"0*99999999999\"", "row 0 is not 200 pixels"),
        ("\"0*200\"", "\"1000001*200\"", "row 0 is not 200 pixels"),
        ("\"0*200\"", "\"0/1*200\"", "its pixels are not those of a glass"),
        ("\"0*200\",", "", "its pixels are not those of a glass"),
        ("\"4E00\"", "\"4E0\"", "a command is not two hex digits a byte"),
    ] {
        desk.write("broken.json", &kept.replacen(right, wrong, 1));
        desk.fails("run wake.trace --state broken.json", 2, cause);
    }
}

#[test]
fn run_and_check_take_the_sensors_options() {
    let desk = Desk::new();
    let reads =
        "cmd 22\ndata E0\ncmd 20\nwait-busy\ncmd 1B\nread 2 = 7F F0\ncmd 15\ndata 04\nwait-busy\ncmd 2F\nread 1 = 11";
    desk.write("reads.trace", &format!("chip ssd1680\n{reads}"));
    for command in ["run", "check"] {
        desk.succeeds(&format!("{command} reads.trace --no-sensor --vci 2.2"));
        desk.succeeds(&format!("{command} reads.trace --temperature 127.9375 --vci 2.2"));
        for options in ["--no-sensor", "--vci 2.2"] {
            assert_eq!(desk.run(&format!("{command} reads.trace {options}")).status, 1, "{command} {options}");
        }
        desk.fails(&format!("{command} dot.trace --temperature 126"), 2, "from -55 to 125");
    }
}
