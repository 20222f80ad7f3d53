use crate::{Desk, json};

#[test]
fn traces_and_random_programs_are_reported_as_json() {
    let report = json(&Desk::new().succeeds("cosim dot.trace --chip ssd1812 --random 3 --seed 5 --json"));
    assert_eq!((&report["engine"], &report["mismatches"]), (&"verilator".into(), &0.into()));
    let runs = report["runs"].as_array().unwrap();
    assert_eq!(
        (&runs[0]["mode"], &runs[1]["mode"], &runs[2]["programs"]),
        (&"lockstep".into(), &"free-running".into(), &3.into())
    );
}

#[test]
fn a_failing_program_is_written_as_a_trace_that_fails_again() {
    let desk = Desk::new();
    let verilog = desk.succeeds("verilog --chip ssd1812");
    desk.write("core.v", &verilog.replace("walk$d = 32'h83;", "walk$d = 32'h82;"));
    desk.fails("cosim --chip ssd1812 --random 20 --verilog core.v --out small.trace", 1, "a mismatch in 1 of 1");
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
    desk.fails("cosim --random 5", 2, "--chip");
    desk.fails("cosim dot.trace --verilog dot.trace", 2, "no module `comseg_ssd1812_core`");
}
