//! Compiles the C example against the header and the library, and runs it.

use std::process::Command;

#[test]
fn the_example_is_told_its_mistake_and_gets_its_picture() {
    let (source, folder) = (env!("CARGO_MANIFEST_DIR"), tempfile::tempdir().unwrap());
    let (program, libraries) = (folder.path().join("stripes"), std::env::current_exe().unwrap().with_file_name(""));
    let mut compile = Command::new("cc");
    compile.args(["-std=c99", "-Wall", "-Wextra", "-Werror", "-Iinclude", "examples/stripes.c", "-lcomseg_capi", "-L"]);
    assert!(compile.arg(&libraries).arg("-o").arg(&program).current_dir(source).status().unwrap().success());

    let ran =
        Command::new(program).env("LD_LIBRARY_PATH", &libraries).env("DYLD_LIBRARY_PATH", &libraries).output().unwrap();
    let expected = "1 finding(s)\nline 8: never-on: RAM is written, but never shown: AFh turns the display on\n\
                    0 finding(s), status 0A, busy 0\n132 x 55, row 3 is 0 and row 4 is 255\nchip ssd1812\nreset\n\
                    the ssd1681 has no module `gdey0154`; it has gdeh0154z90, gdey0154d67\n122 x 250 x 3\n\
                    status 48, and -1 from 3D\nthe chip does not acknowledge\n\
                    chip ssd1812\npin IRS 0\nreset\ncmd E3\nfilm.gif: a GIF needs the trace, which has been dropped\n";
    assert_eq!((ran.status.code(), String::from_utf8_lossy(&ran.stdout).as_ref()), (Some(0), expected));
}
