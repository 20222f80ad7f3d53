use crate::desk::Desk;

#[test]
fn a_cut_port_fails_the_proof_of_the_top_module() {
    let desk = Desk::new();
    let verilog = desk.succeeds("verilog --chip ssd1812");
    for (right, wrong) in [(".pin$dc(dc)", ".pin$dc(1'b0)"), (".panel$data(panel_data)", ".panel$data()")] {
        desk.write("core.v", &verilog.replace(right, wrong));
        desk.fails("prove --chip ssd1812 --only top --verilog core.v", 1, "1 of 1 proof(s) do not hold");
    }
}

#[test]
fn a_file_is_proved_at_its_own_clock_and_on_its_own_bus() {
    let desk = Desk::new();
    desk.succeeds("verilog --chip ssd1812 --bus 6800 --clock-mhz 12 --out core.v");
    assert!(desk.succeeds("prove --chip ssd1812 --verilog core.v --only once").contains("1 proof(s) hold"));
}

#[test]
fn a_failed_proof_has_status_1_and_leaves_its_counterexample() {
    let desk = Desk::new();
    let verilog = desk.succeeds("verilog --chip ssd1812");
    desk.write("core.v", &verilog.replace("(used_column < columns)", "(used_column <= columns)"));
    desk.fails(
        "prove --chip ssd1812 --only range --verilog core.v --out failed --junit a.xml",
        1,
        "1 of 1 proof(s) do not hold",
    );
    assert_eq!(desk.files("failed"), ["ssd1812-addresses-in-range.sv", "ssd1812-addresses-in-range.vcd"]);
    assert!(desk.read("a.xml").contains("address &#60; depth"));
    desk.write("core.v", &verilog.replace("planes$0", "plane"));
    desk.fails("prove --chip ssd1812 --only range --verilog core.v", 3, "a signal that the Verilog lacks");
}

#[test]
fn mutation_catches_most_faults_and_names_the_others() {
    let (desk, mutate) = (Desk::new(), "mutate --chip ssd1812 --mutants 24 --random 6 --goal 100");
    let ran = desk.run(mutate);
    let counts: Vec<usize> =
        ran.output.lines().next().unwrap().split(' ').filter_map(|word| word.parse().ok()).collect();
    let [24, caught @ 20..=24, equivalent, survivors @ 0..=2] = counts[..] else {
        panic!("{}{}", ran.output, ran.errors)
    };
    assert_eq!((caught + equivalent + survivors, ran.output.lines().count() - 1), (24, survivors));
    assert_eq!(ran.status, i32::from(survivors > 0));
    assert!(desk.run(&format!("{mutate} --only 0,23")).output.contains("of 2 faults"));
    desk.fails(&format!("{mutate} --only 24"), 2, "there is no fault 24 among 24");
}
