//! The command line, as a user of this crate meets it.

use crate::folder::Folder;

#[test]
fn the_example_is_listed_decoded_and_checked_and_draws_the_same_on_model_and_core() {
    let folder = Folder::new();
    assert!(folder.run("list").lines().last().unwrap().starts_with("pcd8544  spi4"));
    assert!(folder.run("--help").contains("pcd8544 example pcd8544 | pcd8544 run -"));
    assert_eq!(folder.run("check example.trace"), "example.trace: no findings\n");
    let listing = folder.run("decode example.trace");
    assert!(
        ["Set VOP", "7.02 V", "Set X address", "column 33"].iter().all(|words| listing.contains(words)),
        "{listing}"
    );
    folder.run("run example.trace --out model.png");
    folder.run("run example.trace --engine verilator --expect model.png");
    assert!(folder.run("verilog --chip pcd8544").contains("module comseg_pcd8544 ("));
}

#[test]
fn two_hundred_random_programs_agree() {
    let report = Folder::new().run("cosim --chip pcd8544 --random 200 --engine verilator");
    assert!(report.starts_with("ok        200 random programs"), "{report}");
}

#[test]
fn the_bus_works_at_the_corners_of_its_timing() {
    assert!(Folder::new().run("corners --chip pcd8544").contains("spi4"));
}
