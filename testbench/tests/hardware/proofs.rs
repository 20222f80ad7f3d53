//! The proofs can fail. That they hold is for `make prove`, whose quick part CI runs.

use comseg_hdl::Core;
use comseg_synth::Config;
use comseg_testbench::proof::{Prover, Verdict};

/// The verdict on `property` for a core with each `right` text of its Verilog replaced by the `wrong` one.
fn verdict(chip: &str, property: &str, right: &str, wrong: &str) -> Verdict {
    let mut config = Config::new(Core::named(chip).unwrap());
    config.electrodes = true;
    let verilog = config.verilog().unwrap();
    assert!(verilog.contains(right), "{right}");
    let prover = Prover::new(config.core, Some(&verilog.replace(right, wrong))).unwrap();
    prover.prove(&prover.proofs().into_iter().find(|proof| proof.name() == property).unwrap()).unwrap().verdict
}

#[test]
fn each_kind_of_property_fails_on_a_planted_fault() {
    let faults = [
        ("ssd1812", "each-byte-once/spi4", "sck_toggle$d = ~sck_toggle$q;", "sck_toggle$d = sck_toggle$q ^ sda;"),
        ("ssd1812", "driven-only-in-a-read/8080", "pins[(64'h0)+:(1)] && pins[(64'h1)+:(1)];", "pins[1];"),
        ("st7565r", "each-byte-once/6800", "sampled = middle$q;", "sampled = previous$q;"),
        ("ssd1812", "one-com-selected", "(row == number)", "(row[4:0] == number[4:0])"),
        ("ssd1812", "addresses-in-range", "(used_column < columns)", "(used_column <= columns)"),
        ("ssd1812", "write-reaches-ram", "(used_page <= last_page)", "(used_page < last_page)"),
        (
            "ssd0858",
            "sda-changes-under-low-scl/i2c",
            "acknowledge = pulling$q;",
            "acknowledge = pulling$q && count$q == 8;",
        ),
        ("ssd1788", "engine-finishes", "x_step = 32'h7f;", "x_step = 32'h7e;"),
    ];
    for (chip, property, right, wrong) in faults {
        let verdict = verdict(chip, property, right, wrong);
        assert!(matches!(verdict, Verdict::Refuted(_) | Verdict::Unproved(_)), "{property}: {verdict}");
    }
}

#[test]
fn a_core_that_never_writes_is_within_range_but_only_vacuously() {
    let verdict = verdict("ssd1812", "addresses-in-range", "planes$0$write = ", "planes$0$write = 0 && ");
    assert_eq!(verdict, Verdict::Vacuous("cover (write && address >= (HAS_ICONS ? ICONS : PAGES - 1));".into()));
}
