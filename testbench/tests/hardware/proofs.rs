//! The proofs can fail. That they hold is for `make prove`, whose quick part CI runs.

use comseg_hdl::Core;
use comseg_synth::{Config, HostPort};
use comseg_testbench::kit::{is_i2c, is_spi};
use comseg_testbench::proof::{Proof, Prover, Verdict};
use rayon::prelude::*;

/// For a kind of proof, a text of the Verilog and what replaces it. A core gets the first fault that fits it.
const FAULTS: &[(&str, &str, &str)] = &[
    ("top-wires-the-core", ".pin$res_n(res_n)", ".pin$res_n(1'b1)"),
    ("stream-rules", "rest <= 4'd3;", "rest <= 4'd2;"),
    ("wishbone-rules", "wb$ack_o = requested && ", "wb$ack_o = "),
    ("each-byte-once/spi", "sck_toggle <= !sck_toggle;", "sck_toggle <= sck_toggle ^ sda;"),
    ("each-byte-once/parallel", "sampled = middle;", "sampled = previous;"),
    ("each-byte-once/parallel", "access$is_data = middle$is_data;", "access$is_data = !middle$is_data;"),
    ("each-byte-once/parallel", "strobe_toggle <= !strobe_toggle;", "strobe_toggle <= strobe_toggle ^ dc;"),
    (
        "each-byte-once/i2c",
        "shift <= {shift[6:0], sda_filter$level};",
        "shift <= {shift[6:0], sda_filter$level || count == 3};",
    ),
    ("driven-only-in-a-read/spi", "sda_oe = driving && shown$q[3];", "sda_oe = shown$q[3];"),
    ("driven-only-in-a-read/spi", "pins$strobe && pins$reading;", "!selected;"),
    ("driven-only-in-a-read/spi", "output_enable = rd_low;", "output_enable = !selected;"),
    ("driven-only-in-a-read/parallel", "pins$strobe && pins$reading;", "pins$reading;"),
    ("driven-only-in-a-read/parallel", "output_enable = rd_low;", "output_enable = selected;"),
    ("sda-changes-under-low-scl/i2c", "acknowledge = pulling;", "acknowledge = pulling && count == 8;"),
    ("sda-changes-under-low-scl", "if (quarter != 2'd0) begin", "if (quarter == 2'd3) begin"),
    ("one-com-selected", "(row == number)", "(row[4:0] == number[4:0])"),
    ("one-gate-selected", "(gate == number)", "(gate[6:0] == number[6:0])"),
    ("addresses-in-range", "used_column} << 3)", "used_column} << 4)"),
    ("addresses-in-range", "location$valid = (x < 8'h62) && ", "location$valid = "),
    ("addresses-in-range", "(last_request$y < rows)", "(last_request$y <= rows)"),
    ("write-reaches-ram", "(used_page <= last_page)", "(used_page < last_page)"),
    ("write-reaches-ram", "write_color$red <= host$color$red;", "write_color$red <= host$color$blue;"),
    ("write-reaches-ram", "(last_request$x < row_bytes)", "(last_request$x != 6'd0)"),
    ("engine-finishes", "x_step = 7'd127;", "x_step = 7'd126;"),
    ("scroll-step-finishes", "walking <= walked_page != 3'd7;", "walking <= 1'b1;"),
    (
        "only-12h-restores-registers",
        "restoring <= current == Stage$ClearTable;",
        "restoring <= reset || current == Stage$ClearTable;",
    ),
    ("sequencer-finishes", "walking <= y != last_y;", "walking <= 1'b1;"),
    ("update-finishes", "group_runs <= group_runs + 8'h01;", "group_runs <= group_runs;"),
];

fn verilog(core: &'static Core, host: HostPort) -> String {
    let mut config = Config::new(core);
    (config.electrodes, config.host) = (true, host);
    config.verilog().unwrap()
}

/// The property, and the kind of its bus.
fn kind(proof: &Proof) -> String {
    match proof.bus {
        None => proof.property.into(),
        Some(bus) if is_spi(bus) => format!("{}/spi", proof.property),
        Some(bus) if is_i2c(bus) => format!("{}/i2c", proof.property),
        Some(_) => format!("{}/parallel", proof.property),
    }
}

/// The verdict on the first proof of that kind, for a `verilog` with each `right` text replaced by the `wrong` one.
fn verdict(core: &'static Core, verilog: &str, (wanted, right, wrong): (&str, &str, &str)) -> Verdict {
    assert!(verilog.contains(right), "{right}");
    let prover = Prover::new(core, Some(&verilog.replace(right, wrong))).unwrap();
    prover.prove(&prover.proofs().into_iter().find(|proof| kind(proof) == wanted).unwrap()).unwrap().verdict
}

/// Each core must have a fault for each kind of proof that it has. Unless `everywhere`, a fault is tried only on the first that it fits.
fn planted_faults_fail(everywhere: bool) {
    let (mut cases, mut used) = (Vec::new(), Vec::new());
    for &core in Core::all() {
        let mut kinds = Vec::new();
        for host in [HostPort::Pins, HostPort::Stream, HostPort::Wishbone] {
            let verilog = verilog(core, host);
            for proof in Prover::new(core, Some(&verilog)).unwrap().proofs() {
                let kind = kind(&proof);
                let fault = FAULTS.iter().find(|(name, right, _)| *name == kind && verilog.contains(right));
                let fault = *fault.unwrap_or_else(|| panic!("no fault for {kind} fits the {}", core.name));
                if !kinds.contains(&kind) && (everywhere || !used.contains(&fault)) {
                    cases.push((core, verilog.clone(), fault));
                }
                used.push(fault);
                kinds.push(kind);
            }
        }
    }
    assert!(FAULTS.iter().all(|fault| used.contains(fault)));
    let unnoticed = |(core, verilog, fault): &(&'static Core, String, _)| {
        let verdict = verdict(core, verilog, *fault);
        let fails = matches!(verdict, Verdict::Refuted(_) | Verdict::Unproved(_));
        (!fails).then(|| format!("{} {fault:?}: {verdict}", core.name))
    };
    assert_eq!(cases.par_iter().with_max_len(1).filter_map(unnoticed).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn each_planted_fault_fails_its_proof() {
    planted_faults_fail(false);
}

#[test]
#[ignore = "takes minutes"]
fn each_kind_of_proof_fails_on_every_chip_that_has_it() {
    planted_faults_fail(true);
}

#[test]
fn a_wishbone_port_that_answers_in_a_reset_is_refuted() {
    let core = Core::named("st7567").unwrap();
    let verdict = verdict(core, &verilog(core, HostPort::Wishbone), ("wishbone-rules", " && !wb$rst_i", ""));
    assert!(matches!(verdict, Verdict::Refuted(_) | Verdict::Unproved(_)), "{verdict}");
}

#[test]
fn a_core_that_never_writes_is_within_range_but_only_vacuously() {
    let (core, fault) =
        (Core::named("ssd1812").unwrap(), ("addresses-in-range", ".write(target$exists && ", ".write(1'b0 && "));
    let verdict = verdict(core, &verilog(core, HostPort::Pins), fault);
    assert_eq!(verdict, Verdict::Vacuous("cover (write && address >= (HAS_ICONS ? ICONS : PAGES - 1));".into()));
}
