//! The proofs can fail. That they hold is for `make prove`, whose quick part CI runs.

use comseg_hdl::Core;
use comseg_synth::{Config, HostPort};
use comseg_testbench::proof::{Prover, Verdict};

/// The verdict on `property` for a core with each `right` text of its Verilog replaced by the `wrong` one.
fn verdict(chip: &str, property: &str, right: &str, wrong: &str) -> Verdict {
    let mut config = Config::new(Core::named(chip).unwrap());
    config.electrodes = true;
    config.host = [HostPort::Stream, HostPort::Wishbone]
        .into_iter()
        .find(|host| property.starts_with(host.name()))
        .unwrap_or_default();
    let verilog = config.verilog().unwrap();
    assert!(verilog.contains(right), "{right}");
    let prover = Prover::new(config.core, Some(&verilog.replace(right, wrong))).unwrap();
    prover.prove(&prover.proofs().into_iter().find(|proof| proof.name() == property).unwrap()).unwrap().verdict
}

#[test]
fn each_kind_of_property_fails_on_a_planted_fault() {
    let faults = [
        ("ssd1812", "each-byte-once/spi4", "sck_toggle <= !sck_toggle;", "sck_toggle <= sck_toggle ^ sda;"),
        ("ssd1812", "driven-only-in-a-read/8080", "pins$strobe && pins$reading;", "pins$reading;"),
        ("st7565r", "each-byte-once/6800", "sampled = middle;", "sampled = previous;"),
        ("ssd1812", "one-com-selected", "(row == number)", "(row[4:0] == number[4:0])"),
        ("ssd1812", "addresses-in-range", "(used_column < columns)", "(used_column <= columns)"),
        ("ssd1812", "write-reaches-ram", "(used_page <= last_page)", "(used_page < last_page)"),
        ("ssd0858", "sda-changes-under-low-scl/i2c", "acknowledge = pulling;", "acknowledge = pulling && count == 8;"),
        ("ssd1788", "engine-finishes", "x_step = 7'd127;", "x_step = 7'd126;"),
        ("st7567", "stream-rules", "rest <= 4'd3;", "rest <= 4'd2;"),
        ("st7567", "wishbone-rules", "wb$ack_o = requested && ", "wb$ack_o = "),
        ("st7567", "wishbone-rules", " && !wb$rst_i", ""),
    ];
    for (chip, property, right, wrong) in faults {
        let verdict = verdict(chip, property, right, wrong);
        assert!(matches!(verdict, Verdict::Refuted(_) | Verdict::Unproved(_)), "{property}: {verdict}");
    }
}

#[test]
fn a_core_that_never_writes_is_within_range_but_only_vacuously() {
    let verdict = verdict("ssd1812", "addresses-in-range", ".write(target$exists && ", ".write(1'b0 && ");
    assert_eq!(verdict, Verdict::Vacuous("cover (write && address >= (HAS_ICONS ? ICONS : PAGES - 1));".into()));
}
