//! The ports of the top module that `comseg verilog` writes, for each chip with each bus and with `--electrodes`.

use serde_json::Value;

use crate::Outcome;
use crate::facts::Facts;
use crate::program::Program;

pub fn facts(program: &Program) -> Outcome<Facts> {
    let list: Value = serde_json::from_str(&program.output("list --json")?)?;
    let mut facts = Facts::default();
    for chip in list["chips"].as_array().into_iter().flatten() {
        let name = chip["name"].as_str().unwrap_or_default();
        let (top, plain) = (format!("comseg_{name}"), format!("verilog --chip {name}"));
        let usual = ports(&program.output(&plain)?, &top)?;
        facts.add(&plain, usual.clone());

        let buses = chip["buses"].as_array().into_iter().flatten().filter_map(Value::as_str);
        let buses = buses.flat_map(|bus| [format!("--bus {bus}"), format!("--bus {bus} --electrodes")]);
        for options in ["--electrodes".into(), "--clock-mhz 100".into()].into_iter().chain(buses) {
            let command = format!("{plain} {options}");
            facts.add(&command, differences(&usual, &ports(&program.output(&command)?, &top)?));
        }
    }
    Ok(facts)
}

/// How a variant differs from the `usual` ports.
fn differences(usual: &[String], variant: &[String]) -> Vec<String> {
    let lacking = usual.iter().filter(|port| !variant.contains(port)).map(|port| format!("no {port}"));
    lacking.chain(variant.iter().filter(|port| !usual.contains(port)).cloned()).collect()
}

/// The declarations of the module's ports, such as `input [7:0] d_in`.
fn ports(verilog: &str, module: &str) -> Outcome<Vec<String>> {
    let (_, rest) =
        verilog.split_once(&format!("\nmodule {module} (")).ok_or(format!("there is no module {module}"))?;
    let code: Vec<_> = rest.lines().filter_map(|line| line.split("//").next()).collect();
    let words = |port: &str| port.split_whitespace().filter(|&word| word != "wire").collect::<Vec<_>>().join(" ");
    Ok(code.join(" ").split(");").next().unwrap_or_default().split(',').map(words).collect())
}
