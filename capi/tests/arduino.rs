//! Builds the example and the sketches in `sketches` with CMake, and runs them.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use comseg_files::read_png;
use comseg_model::Picture;

static BUILD: LazyLock<PathBuf> = LazyLock::new(|| {
    let build = Path::new(env!("CARGO_TARGET_TMPDIR")).join("Arduino sketches");
    let library = std::env::current_exe().unwrap().with_file_name("libcomseg_capi.a");
    let (mut configure, mut compile) = (Command::new("cmake"), Command::new("cmake"));
    configure.args(["-S", "tests/sketches", &format!("-DCOMSEG_LIBRARY={}", library.display()), "-B"]);
    for cmake in [configure.arg(&build), compile.arg("--build").arg(&build).args(["--parallel", "2"])] {
        let ran = cmake.current_dir(env!("CARGO_MANIFEST_DIR")).output().expect("cmake is not installed");
        assert!(ran.status.success(), "{}", String::from_utf8_lossy(&[ran.stdout, ran.stderr].concat()));
    }
    build
});

/// The exit status, the standard output and the standard error.
fn run(folder: &Path, sketch: &str, arguments: &str) -> (i32, String, String) {
    let ran = Command::new(BUILD.join(sketch)).args(arguments.split_whitespace()).current_dir(folder).output().unwrap();
    (ran.status.code().unwrap(), String::from_utf8(ran.stdout).unwrap(), String::from_utf8(ran.stderr).unwrap())
}

#[test]
fn the_example_draws_its_bar_as_far_as_its_time_goes() {
    let folder = tempfile::tempdir().unwrap();
    let meter = |arguments: &str| run(folder.path(), "example/meter", &format!("--chip ssd1306 {arguments}"));
    assert_eq!(meter("--seconds 2.5 --out half.png"), (0, "0 %\n25 %\n50 %\n".into(), String::new()));
    let half = Picture::gray(128, 64, |x, y| if x < 64 && (24..40).contains(&y) { 255 } else { 0 });
    assert_eq!(read_png(&folder.path().join("half.png")).unwrap().difference(&half, 0), None);

    let (status, _, complaint) = meter("--expect=half.png");
    assert!(status == 1 && complaint.starts_with("the picture is not half.png: 1024 pixel(s) differ"), "{complaint}");
    assert!(folder.path().join("half.diff.png").exists());

    let (status, _, findings) = meter("--strap SA0=1");
    assert!(status == 1 && findings.starts_with("line 3: no-ack: ") && findings.contains("\n  fix: "), "{findings}");
    assert_eq!(meter("--strap SA0=1 --allow no-ack").0, 0);
}

#[test]
fn a_sketch_with_tabs_and_a_library_updates_e_paper_and_halts() {
    let folder = tempfile::tempdir().unwrap();
    let (status, serial, notes) = run(folder.path(), "paper", "--chip ssd1681 --pin SCK=13 --pin MOSI=11 --out p.png");
    // Its status is the chip's ID, and its module's update takes 2.5 s.
    assert_eq!((status, &*serial), (0, "1\n2.5\n"), "{notes}");
    assert_eq!(
        notes,
        "note: the sketch has halted\nnote: the wiring is taken to be --pin DC=8 --pin RES=9 --pin BUSY=7\n"
    );
    let strip = Picture::gray(200, 200, |x, y| if x / 8 == 1 && y < 10 { 0 } else { 255 });
    assert_eq!(read_png(&folder.path().join("p.png")).unwrap().difference(&strip, 42), None);

    // This time runs out within its reset pulse.
    let (status, _, notes) = run(folder.path(), "paper", "--chip ssd1681 --seconds 0.005");
    assert!(status == 1 && notes.starts_with("no byte has reached the chip"), "{notes}");
}

#[test]
fn text_and_numbers_are_printed_as_on_an_arduino() {
    let serial = "1001110\nFFFFFFFF\n1.2346\nN\n7\n006\nHellllo 2d!76-1e1\n -2.50101\n2two\n00148\n";
    assert_eq!(run(&BUILD, "words", "--chip sh1106"), (0, serial.into(), String::new()));
    let (status, _, complaint) = run(&BUILD, "words", "--chip st7567");
    assert!(status == 1 && complaint.starts_with("no byte has reached the chip"), "{complaint}");
}

#[test]
fn a_wrong_option_names_its_cause() {
    for (arguments, cause) in [
        ("", "name the controller"),
        ("--chip ssd1307", "ssd1306"),
        ("--chip ssd1306 --panel oled", "oled-128x32"),
        ("--chip ssd1306 --strap SA0=high", "a strap is NAME=0 or NAME=1"),
        ("--chip ssd1306 --pin LED=3", "has no pin `LED`"),
        ("--chip ssd1306 --pin DC=1.5", "--pin DC takes a number from 0 to 255"),
        ("--chip ssd1306 --allow all", "has no rule `all`"),
        ("--chip ssd1306 --otp none.otp", "none.otp: "),
        ("--chip ssd1306 --seconds nan", "--seconds takes a number"),
        ("--chip ssd1306 --speed 2", "there is no option `--speed`"),
        ("--chip ssd1306 --out", "is no option with a value"),
        ("--chip ssd1306 --out p.jpg", "ends in .png or .gif"),
        ("--chip ssd1306 --out p.png --view side", "the view is `ideal` or `glass`"),
    ] {
        let (status, _, error) = run(&BUILD, "words", arguments);
        assert!(status == 2 && error.contains(cause), "{arguments}: {error}");
    }
}
