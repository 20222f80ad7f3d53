//! Files that are written, and read back.

use std::fs;

use comseg_files::terminal::Terminal;
use comseg_files::{Output, read_otp, read_png, write_otp, write_png};
use comseg_model::{Chip, Picture, Setup};

#[test]
fn an_output_that_is_dropped_leaves_the_older_file_whole_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a");
    fs::write(&path, "older").unwrap();
    Output::create(&path).unwrap().put("newer").unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), "older");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn an_output_writes_through_a_link_and_keeps_the_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("file"), folder.path().join("link"));
    fs::write(&file, "older").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink("file", &link).unwrap();
    let mut output = Output::create(&link).unwrap();
    output.put("newer").unwrap();
    output.commit().unwrap();
    assert!(link.is_symlink() && comseg_files::is_same_file(&file, &link));
    assert_eq!(fs::read_to_string(&file).unwrap(), "newer");
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_scaled_picture_is_read_back() {
    let folder = tempfile::tempdir().unwrap();
    let (path, color) = (folder.path().join("a.png"), |x: usize, y: usize| [x as u8, y as u8, 200]);
    let mut output = Output::create(&path).unwrap();
    write_png(&mut output, &Picture::rgb(5, 4, color), 3).unwrap();
    output.commit().unwrap();
    assert_eq!(read_png(&path).unwrap(), Picture::rgb(15, 12, |x, y| color(x / 3, y / 3)));
}

#[test]
fn version_1_of_the_otp_format_is_written_and_read() {
    const STORED: &str =
        "{\n  \"format\": \"comseg-otp\",\n  \"version\": 1,\n  \"chip\": \"ssd0858\",\n  \"content\": \"1B\"\n}\n";
    let (folder, mut setup) = (tempfile::tempdir().unwrap(), Setup::new(Chip::named("ssd0858").unwrap()));
    let path = folder.path().join("otp.json");
    let mut output = Output::create(&path).unwrap();
    write_otp(&mut output, setup.chip(), &[0x1B]).unwrap();
    output.commit().unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), STORED);

    fs::write(&path, format!("\u{FEFF}{}", STORED.replace('\n', "\r\n"))).unwrap();
    read_otp(&path, &mut setup).unwrap();
    assert_eq!(setup.otp(), [0x1B]);

    let edits =
        [(": 1,", ": 2,", "version 2"), ("ssd0858", "uc1681", "for the uc1681"), ("1B", "1B00", "1 byte(s), not 2")];
    for (from, to, cause) in
        edits.into_iter().chain([("1B", "2B", "10 to 1F"), ("1B", "é", "hex"), ("}", "", "not an OTP")])
    {
        fs::write(&path, STORED.replace(from, to)).unwrap();
        let message = read_otp(&path, &mut setup).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn the_terminal_gets_blocks_or_dots_as_its_width_allows() {
    let picture = Picture::gray(6, 3, |x, y| [[0, 0, 255, 255, 191, 64], [0, 255, 0, 255, 191, 64], [0; 6]][y][x]);
    assert_eq!(Terminal::new(80, false).render(&picture), "┌──────┐\n│█▀▄ ░▓│\n│▀▀▀▀▀▀│\n└──────┘\n");
    assert_eq!(Terminal::new(5, false).render(&picture), "┌───┐\n│⠯⠦⠽│\n└───┘\n");
    assert!(Terminal::new(80, true).render(&picture).starts_with("\x1b[38;2;0;0;0m\x1b[48;2;0;0;0m▀"));
}
