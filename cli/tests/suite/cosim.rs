use crate::{Desk, json};

#[test]
fn traces_and_random_programs_are_reported_as_json() {
    let report = json(&Desk::new().succeeds("cosim dot.trace --chip ssd1812 --random 3 --seed 5 --json"));
    assert_eq!((&report["engine"], &report["mismatches"]), (&"verilator".into(), &0.into()));
    let runs = report["runs"].as_array().unwrap();
    assert_eq!(
        (&runs[0]["mode"], &runs[1]["mode"], &runs[2]["mode"], &runs[3]["programs"]),
        (&"lockstep".into(), &"free-running".into(), &"own-time".into(), &3.into())
    );
}

#[test]
fn a_failing_program_is_written_as_a_trace_that_fails_again() {
    let desk = Desk::new();
    let verilog = desk.succeeds("verilog --chip ssd1812");
    desk.write("core.v", &verilog.replace("scan_column <= 8'h83;", "scan_column <= 8'h82;"));
    let arguments = "cosim dot.trace --chip ssd1812 --random 20 --verilog core.v --out small.trace --junit a.xml";
    desk.fails(arguments, 1, "a mismatch in 1 of 4");
    assert!(desk.read("a.xml").contains(r#"tests="4" failures="1""#) && desk.read("a.xml").contains("cmd A1"));
    let again = desk.run("cosim small.trace --verilog core.v");
    assert!(again.status == 1 && again.output.contains("segment"), "{}", again.output);
    desk.succeeds("cosim small.trace");
}

#[cfg(unix)]
#[test]
fn without_verilator_the_default_is_rtl_and_asking_for_it_names_the_package() {
    let desk = Desk::with_tools(&[]);
    assert!(desk.succeeds("cosim dot.trace").contains("rtl"));
    desk.fails("cosim dot.trace --engine verilator", 3, "package `verilator`");
}

#[test]
fn usage_errors_have_status_2() {
    let desk = Desk::new();
    desk.fails("cosim", 2, "required");
    desk.fails("cosim dot.trace --coverage --engine rtl", 2, "takes the verilator engine");
    desk.fails("prove --chip ssd0858 --only gates", 2, "no proof is chosen; there are addresses-in-range");
    desk.fails("cosim --random 5", 2, "--chip");
    desk.fails("cosim dot.trace --no-sensor --external-temperature 20", 2, "cannot be used with");
    desk.fails("cosim --chip ssd0858 --random 5 --strap SA0=1", 2, "a random program chooses its own straps");
    desk.fails("mutate --only 3", 2, "--chip");
    desk.fails("cosim dot.trace --verilog dot.trace", 2, "no module `comseg_ssd1812_core`");
}

#[test]
fn coverage_names_what_one_trace_misses_and_random_programs_hit() {
    let desk = Desk::new();
    let little = desk.succeeds("cosim dot.trace --coverage");
    for missed in ["Set page address", "data reads on 8080, lockstep", "scanner: scan_column <= 8'h83;"] {
        assert!(little.lines().any(|line| line.contains("not hit") && line.ends_with(missed)), "{missed}: {little}");
    }
    let report = &json(&desk.succeeds("cosim --chip ssd1812 --random 40 --coverage --json"))["coverage"][0];
    let missed = |what: &str| report[what]["missed"].as_array().unwrap().len() as u64;
    assert_eq!([missed("commands"), missed("fields"), missed("bus_modes")], [0; 3], "{report}");
    assert!(50 * missed("lines") <= report["lines"]["total"].as_u64().unwrap(), "{report}");
}
