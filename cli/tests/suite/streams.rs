//! The standard output, other descriptors, and what reaches the terminal.

#![cfg(unix)]

use crate::{COMSEG, Desk, Ran, json};

#[test]
fn a_descriptor_is_written_between_what_others_write_to_it() {
    let desk = Desk::new();
    desk.succeeds("run dot.trace --out dot.png");
    std::os::unix::fs::symlink("/dev/stdout", desk.at("link")).unwrap();
    let mut names = vec![("-", 1), ("/dev/stdout", 1), ("link", 1), ("/dev/stderr", 2), ("/dev/fd/7", 7)];
    names.extend(cfg!(target_os = "linux").then_some(("/proc/self/fd/7", 7)));
    for (name, number) in names {
        desk.shell(&format!("(echo a >&{number}; comseg run dot.trace --out {name}; echo b >&{number}) {number}> all"));
        assert_eq!(desk.read("all"), format!("a\n{}b\n", desk.read("dot.png")), "{name}");
    }
}

#[test]
fn a_descriptor_that_the_caller_has_not_opened_for_writing_is_refused() {
    let desk = Desk::new();
    for number in 3..=9 {
        let ran = desk.shell(&format!("cat dot.trace | comseg run - --out /dev/fd/{number} {number}>&-"));
        assert!(ran.status == 2 && ran.errors.contains("not open for writing"), "{number}: {}", ran.errors);
    }
    desk.write("mine", "older");
    assert_eq!(desk.shell("comseg run dot.trace --out /dev/fd/7 7< mine").status, 2);
    assert_eq!(desk.read("mine"), "older");
}

#[test]
fn a_file_on_the_standard_output_has_that_to_itself() {
    let desk = Desk::new();
    desk.succeeds("run dot.trace --plot a.svg --pixel 3,2 --vcd a.vcd");
    assert_eq!(desk.succeeds("run dot.trace --plot - --pixel 3,2"), desk.read("a.svg"));
    assert_eq!(desk.succeeds("run dot.trace --vcd -"), desk.read("a.vcd"));
    assert_eq!(desk.succeeds("verilog --chip ssd1812 --out -"), desk.succeeds("verilog --chip ssd1812"));
    assert!(desk.run("verilog --chip ssd1812 --out -").errors.starts_with("wrote to the standard output, with"));
    assert!(desk.succeeds("cosim dot.trace --engine rtl --junit -").starts_with("<?xml"));
    desk.write("otp.trace", "chip ssd0858");
    assert_eq!(json(&desk.succeeds("run otp.trace --otp -"))["format"], "comseg-otp");
    assert!(!desk.at("-").exists());
}

#[test]
fn an_output_is_refused_if_it_is_an_input_or_another_output_by_any_name() {
    let desk = Desk::new();
    let trace = desk.read("dot.trace");
    std::fs::hard_link(desk.at("dot.trace"), desk.at("twin")).unwrap();
    let refused = [
        "run dot.trace --out twin",
        "run dot.trace --out - >> dot.trace",
        "run - --out dot.trace < dot.trace",
        "import - --out dot.trace < dot.trace",
        "run dot.trace --out - --vcd - > /dev/null",
        "run dot.trace --out /dev/fd/1 --vcd -",
        "run dot.trace --out - --vcd /dev/fd/7 7>&1",
        "run dot.trace --out - --vcd a.vcd > a.vcd",
        "cosim dot.trace --json --junit -",
    ];
    for arguments in refused {
        let ran = desk.shell(&format!("comseg {arguments}"));
        assert!(ran.status == 2 && ran.errors.contains("which is also"), "{arguments}: {}", ran.errors);
    }
    assert_eq!(desk.read("dot.trace"), trace);
    assert!(desk.shell("cat dot.trace | comseg run - --out -").output.contains("PNG"));
    desk.succeeds("run dot.trace --out /dev/null --plot /dev/null --pixel 0,0");
}

#[test]
fn a_closed_pipe_ends_a_command_quietly_and_a_verdict_keeps_its_status() {
    let desk = Desk::new();
    desk.succeeds("run dot.trace --out dot.png");
    desk.write("other.trace", "chip ssd1812\ncmd 2F AF");
    let into_closed_pipe = |arguments: &str| {
        // The loop ends only once no process has the reading end open.
        let fill = "trap '' PIPE; while echo 2> /dev/null; do :; done; exec \"$0\" \"$@\"";
        let (_, pipe) = std::io::pipe().unwrap();
        Ran::of(desk.command("sh").args(["-c", fill, COMSEG]).args(arguments.split(' ')).stdout(pipe))
    };
    for arguments in ["run dot.trace --out -", "verilog --chip ssd1812 --out /dev/stdout", "run dot.trace", "--help"] {
        let ran = into_closed_pipe(arguments);
        assert_eq!((ran.status, ran.errors.as_str()), (0, ""), "{arguments}");
    }
    for arguments in
        ["run other.trace --expect dot.png --out -", "run other.trace --expect dot.png --vcd - --out a.png"]
    {
        assert_eq!(into_closed_pipe(arguments).status, 1, "{arguments}");
    }
    assert!(desk.at("a.png").exists());
}

#[test]
fn control_characters_from_names_keys_and_logs_are_escaped() {
    const NAME: &str = "a\x1B[2J\x07\r\u{9B}b";
    let mut desk = Desk::with_tools(&[("yosys", r"printf 'ERROR \033[2J'; exit 1"), ("nextpnr-ice40", "")]);
    desk.set("CLICOLOR_FORCE", "1");
    desk.write(NAME, &desk.read("dot.trace"));
    desk.write("panel.toml", "version = 1\n\"a\\u001B[2J\" = 1");
    let commands = [
        format!("run {NAME}x"),
        format!("check {NAME}"),
        format!("cosim {NAME} --json"),
        format!("verilog --chip ssd1812 --out {NAME}.v"),
        "run dot.trace --panel panel.toml".into(),
        "synth --chip ssd1812 --core-only --out build".into(),
        format!("run dot.trace --chip {NAME}"),
        format!("run --{NAME}"),
    ];
    for arguments in commands {
        let Ran { output, errors, .. } = desk.run(&arguments);
        let all = output + &errors;
        assert!(all.contains("\\u001b[2J"), "{arguments:?}: {all:?}");
        assert!(!all.contains("\x1B[2J") && !all.contains(['\x07', '\r', '\u{9B}']), "{arguments:?}: {all:?}");
    }
    assert_eq!(json(&desk.succeeds(&format!("cosim {NAME} --json")))["runs"][0]["file"], NAME);
}

#[cfg(target_os = "linux")]
#[test]
fn a_picture_on_a_terminal_keeps_its_colours() {
    use serialport::{SerialPort, TTYPort};
    let (mut desk, (mut near, far)) = (Desk::new(), TTYPort::pair().unwrap());
    desk.set("TERM", "xterm");
    desk.set("NO_COLOR", "");
    let terminal = std::fs::File::options().write(true).open(far.name().unwrap()).unwrap();
    let mut child = desk.command(COMSEG).args(["run", "dot.trace"]).stdout(terminal).spawn().unwrap();
    let mut first = [0; 7];
    near.set_timeout(std::time::Duration::from_secs(600)).unwrap();
    std::io::Read::read_exact(&mut near, &mut first).unwrap();
    child.kill().and_then(|()| child.wait()).unwrap();
    assert_eq!(&first, b"\x1B[38;2;");
}
