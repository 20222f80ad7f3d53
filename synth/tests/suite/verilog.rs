//! What a reviewer and a linter ask of the file.

use std::fs;

use comseg_hdl::Core;
use comseg_synth::{Config, Heading, HostPort, Tool, ToolError};
use rayon::prelude::*;

use crate::configs::{every_bus, every_top};

/// Under Icarus Verilog, and under Verilator with every warning. `verilog` is the file `core.v`.
fn lint(verilog: &str, others: &[(&str, &str)], order: &[&str]) -> Result<(), ToolError> {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [("core.v", verilog)].iter().chain(others) {
        fs::write(folder.path().join(name), text).unwrap();
    }
    Tool::new("iverilog", "iverilog").run(folder.path(), &[&["-g2005"], order].concat(), "log")?;
    Tool::new("verilator", "verilator").run(folder.path(), &[&["--lint-only", "-Wall"], order].concat(), "log")
}

#[test]
fn every_top_passes_the_lint_and_has_each_module_once_and_under_the_prefix() {
    let configs = Core::all().iter().flat_map(|&core| every_top(core).into_iter().chain(every_bus(core).last()));
    Vec::from_iter(configs).into_par_iter().for_each(|config| {
        let verilog = config.verilog().unwrap();
        lint(&verilog, &[], &["core.v"]).unwrap_or_else(|error| panic!("{config:?}: {error}"));
        let waived = verilog.lines().filter_map(|line| line.strip_prefix("/* verilator lint_off ")?.split(' ').next());
        assert_eq!(Vec::from_iter(waived), ["DECLFILENAME", "TIMESCALEMOD", "PINCONNECTEMPTY"]);

        let mut modules =
            Vec::from_iter(verilog.split("\nmodule ").skip(1).map(|module| module.split_once(' ').unwrap()));
        assert!(modules.iter().all(|(name, _)| name.starts_with(&config.top())));
        modules.retain(|(name, _)| name.starts_with(&config.inner()));
        let bodies = modules.iter().map(|(_, body)| body.split("endmodule").next());
        assert_eq!(std::collections::BTreeSet::from_iter(bodies).len(), modules.len(), "{config:?}");

        let comments = Vec::from_iter(verilog.split_whitespace().filter(|&word| word != "//")).join(" ");
        let is_documented =
            |doc: &str| !doc.is_empty() && comments.contains(&Vec::from_iter(doc.split_whitespace()).join(" "));
        assert!(config.ports().iter().all(|port| is_documented(port.doc)));
        let other_clocks = verilog
            .lines()
            .filter(|line| line.contains("edge ") && line.contains("always") && !line.contains("posedge clock)"));
        assert!(config.host == HostPort::Pins || other_clocks.count() == 0, "{config:?}");
    });
}

#[test]
fn two_variants_live_in_one_design_beside_a_file_with_a_timescale_or_without() {
    let variant = |name: &str, host| {
        let mut config = Config::new(Core::all()[0]);
        (config.module, config.host) = (Some(name.into()), host);
        config.verilog().unwrap()
    };
    let (one, other) = (variant("one", HostPort::Pins), variant("other", HostPort::Stream));
    let design = "module user;\n/* verilator lint_off PINMISSING */\none first ();\nother second ();\nendmodule\n";
    for timescale in ["", "`timescale 1ns / 1ps\n"] {
        let others = [("other.v", other.as_str()), ("user.v", &format!("{timescale}{design}"))];
        lint(&one, &others, &["core.v", "user.v", "other.v"]).unwrap();
    }
    // The waivers end with the file.
    let misnamed = [("other.v", other.as_str()), ("design.v", design)];
    let error = lint(&one, &misnamed, &["core.v", "other.v", "design.v"]).unwrap_err();
    assert!(error.to_string().contains("1 warning"), "{error}");
}

#[test]
fn the_heading_gives_back_what_the_file_was_built_for() {
    for mut config in every_top(Core::all()[0]).into_iter().chain(every_bus(Core::all()[0])) {
        config.module = Some("mine".into());
        let verilog = config.verilog().unwrap();
        let Heading { top, clock_hz, bus, host, output } = Heading::read(&verilog);
        assert_eq!((top, clock_hz), (Some("mine"), Some(config.options.clock_hz)));
        assert_eq!((bus, host, output.name()), (config.bus.map(|bus| bus.name), config.host, config.output.name()));
        config.output = output;
        assert_eq!(config.verilog().unwrap(), verilog);
    }
}
