//! The tests that place and route, or prove: `cargo test --test hardware`.

#[path = "suite/folder.rs"]
mod folder;

use folder::Folder;

#[test]
fn the_bitstream_meets_timing() {
    let folder = Folder::new();
    assert!(folder.run("synth --chip pcd8544 --out build").contains("timing met"));
    // An HX8K's configuration has 135,100 bytes whatever is in it, and the comment names the board.
    let length = std::fs::metadata(folder.0.path().join("build/comseg.bin")).unwrap().len();
    assert!((135_100..135_300).contains(&length), "{length}");
}

#[test]
fn the_simulated_board_shows_the_models_picture() {
    let folder = Folder::new();
    folder.run("run example.trace --out model.png");
    folder.run("board run example.trace --port sim --expect model.png");
}

#[test]
fn every_property_is_proved() {
    let report = Folder::new().run("prove --chip pcd8544");
    assert!(["each-byte-once", "write-reaches-ram"].iter().all(|name| report.contains(name)), "{report}");
}
