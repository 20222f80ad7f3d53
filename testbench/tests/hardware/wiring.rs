//! The proof that a top module only wires its core.

use comseg_hdl::Core;
use comseg_testbench::Variant;
use comseg_testbench::proof::{Prover, Verdict};
use rayon::prelude::*;

use crate::shared::{config, edited, renamed_and_nested};

fn wiring(core: &'static Core, verilog: &str) -> Verdict {
    let prover = Prover::new(core, Some(verilog)).unwrap();
    let proof = prover.proofs().into_iter().find(|proof| proof.property == "top-wires-the-core").unwrap();
    prover.prove(&proof).unwrap().verdict
}

#[test]
fn each_cut_port_is_named_and_fails_the_proof_of_the_wiring() {
    let config = config("ssd1812");
    let verilog = config.verilog().unwrap();
    assert_eq!(Variant::of_file(&verilog).cut_ports(config.core), Ok(Vec::new()));
    assert_eq!(wiring(config.core, &verilog), Verdict::Proved);
    config.ports().par_iter().for_each(|port| {
        let (name, inner) = (port.name(), port.inner_name());
        let cut_connection = if port.is_input { format!(".{inner}({}'b0)", port.width) } else { format!(".{inner}()") };
        let verilog = verilog.replacen(&format!(".{inner}({name})"), &cut_connection, 1);
        let cuts = Variant::of_file(&verilog).cut_ports(config.core).unwrap();
        assert!(matches!(&cuts[..], [cut] if cut.contains(&format!("`{name}`"))), "{name}: {cuts:?}");
        let (Verdict::Refuted(line) | Verdict::Unproved(line)) = wiring(config.core, &verilog) else {
            panic!("{name}")
        };
        assert!(line.contains(&format!("({name} == ")), "{name}: {line}");
    });
}

#[test]
fn the_proof_of_the_wiring_covers_ties_and_electrodes() {
    let mut config = config("ssd1812");
    (config.bus, config.electrodes) = (config.core.bus("spi4").ok(), true);
    let verilog = config.verilog().unwrap();
    assert_eq!(wiring(config.core, &verilog), Verdict::Proved);
    let faults = [
        (".pin$ps(1'b0)", ".pin$ps(1'b1)"),
        (".pin$dc(dc)", ".pin$dc()"),
        (".bench$enable(1'b0)", ".bench$enable(1'b1)"),
        (".bench$ms(1'b0),", ""),
        ("assign seg_levels =", "wire unused ="),
        (".lp(panel_lp)", ".lp(panel_cp)"),
    ];
    faults.par_iter().for_each(|(right, wrong)| {
        let verdict = wiring(config.core, &edited(&verilog, right, wrong));
        assert!(matches!(verdict, Verdict::Refuted(_) | Verdict::Unproved(_)), "{wrong}: {verdict}");
    });
}

#[test]
fn a_top_that_is_renamed_and_nested_still_wires_its_core() {
    let config = config("ssd1812");
    assert_eq!(wiring(config.core, &renamed_and_nested(&config).1), Verdict::Proved);
}
