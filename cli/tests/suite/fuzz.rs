//! Damaged board files and state files are refused, or can be used.

use std::fs;

use comseg_bsp::{Board, BoardSpec, Layout};
use comseg_files::read_state;
use comseg_hdl::Core;
use comseg_model::{Chip, Device, Setup};
use comseg_synth::Config;
use fastrand::Rng;

use crate::desk::Desk;

#[path = "../../../capture/tests/suite/damage.rs"]
mod damage;

/// Gives `is_taken` damaged copies of `seeds`. It must take some, and refuse some.
fn fuzz(seeds: &[Vec<u8>], words: &str, mut is_taken: impl FnMut(&[u8], &mut Rng) -> bool) {
    let (rounds, mut taken) = (damage::rounds(1000), 0);
    for round in 0..rounds {
        let mut rng = Rng::with_seed(round);
        let mut file = rng.choice(seeds).unwrap().clone();
        (0..rng.u8(1..3)).for_each(|_| damage::mutate(&mut file, words, &mut rng));
        taken += u64::from(is_taken(&file, &mut rng));
    }
    assert!(taken > rounds / 50 && taken < rounds * 9 / 10, "{taken} of {rounds} were taken");
}

#[test]
fn a_damaged_board_file_is_refused_or_gives_its_pins_and_its_verilog() {
    let boards = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../bsp/boards")).unwrap();
    let mut seeds = Vec::from_iter(boards.map(|file| fs::read(file.unwrap().path()).unwrap()));
    seeds.sort();
    fuzz(&seeds, "\n|,|\"|[|]|=|#|-|.|0|1|e30|e-30|99999999999|nan|inf|µ|\\n|\\\"|[\"P\", \"1\"],", |file, rng| {
        let Ok(spec) = String::from_utf8_lossy(file).parse::<BoardSpec>() else { return false };
        let (core, mut layout) = (rng.choice(Core::all()).unwrap(), Layout::default());
        layout.output = [comseg_bsp::Output::Panel, comseg_bsp::Output::Vga][rng.usize(..2)];
        if let Ok(board) = Board::on(&spec, core, rng.choice(core.buses), &layout) {
            assert!(
                board.pcf().lines().all(|line| line.starts_with("set_") || line.starts_with('#')),
                "{}",
                board.pcf()
            );
            assert!(!board.wiring().is_empty());
            let mut config = Config::new(core);
            config.options = board.core_options(&config.options);
            assert!(config.check().is_err() || board.verilog(&config.top(), &config.ports()).contains("endmodule"));
        }
        true
    });
}

#[test]
fn a_damaged_state_file_is_refused_or_can_be_restored_and_shown() {
    let desk = Desk::new();
    desk.write("a.trace", "chip ssd1681\ncmd 47\ndata F7\nwait-busy\ncmd 22\ndata F7\ncmd 20\nwait-busy\n");
    desk.succeeds("run a.trace --state a.json --out a.png");
    let (setup, file) = (Setup::new(Chip::named("ssd1681").unwrap()), tempfile::NamedTempFile::new().unwrap());
    // The RAMs' digits would take nearly all of the damage, so a second seed is without them.
    let whole = desk.read("a.json");
    let short = String::from_iter(whole.split_inclusive('\n').filter(|line| line.len() < 1000));
    fuzz(
        &[whole.into(), short.into()],
        "\"|,|*|/| |0|F|FF|*0|*18446744073709551615|-1|\"20\",|\"1003\",|\"\",|µ",
        |bytes, _| {
            fs::write(&file, bytes).unwrap();
            let mut device = Device::new(&setup);
            let is_taken = read_state(file.path(), &setup).is_ok_and(|state| state.restore(&mut device).is_ok());
            device.command(&[0x24, 0x20]);
            assert_eq!(setup.picture(&device.drive()).width(), 200);
            is_taken
        },
    );
}
