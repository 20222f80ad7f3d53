//! The least version of each tool that tells its own. `docs/tools.md` gives the evidence.

/// How a program is asked for its version, and what it must answer.
pub(crate) struct Requirement {
    program: &'static str,
    pub option: &'static str,
    /// What stands before the number in the answer.
    lead: &'static str,
    pub least: &'static str,
}

const REQUIREMENTS: [Requirement; 6] = [
    Requirement { program: "yosys", option: "-V", lead: "Yosys ", least: "0.23" },
    Requirement { program: "nextpnr-ice40", option: "--version", lead: "(Version ", least: "0.4" },
    Requirement { program: "verilator", option: "--version", lead: "Verilator ", least: "5.006" },
    Requirement { program: "iverilog", option: "-V", lead: "Icarus Verilog version ", least: "10.2" },
    Requirement { program: "z3", option: "--version", lead: "Z3 version ", least: "4.8.12" },
    Requirement { program: "openFPGALoader", option: "-V", lead: "openFPGALoader ", least: "0.5" },
];

impl Requirement {
    pub fn of(program: &str) -> Option<&'static Self> {
        REQUIREMENTS.iter().find(|requirement| requirement.program == program)
    }

    /// The version in `answer`, if it is too old. A build from git may give only a hash, and passes.
    pub fn too_old<'a>(&self, answer: &'a str) -> Option<&'a str> {
        let rest = answer.split_once(self.lead)?.1.trim_start_matches("nextpnr-").trim_start_matches('v');
        let found = rest.split(|letter: char| !letter.is_ascii_digit() && letter != '.').next()?;
        (numbers(found)? < numbers(self.least)?).then_some(found)
    }
}

fn numbers(version: &str) -> Option<Vec<u32>> {
    let numbers: Option<Vec<_>> = version.split('.').map(|number| number.parse().ok()).collect();
    numbers.filter(|numbers| numbers.len() > 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn versions_are_compared_by_number_and_one_that_cannot_be_read_passes() {
        let cases = [
            ("yosys", "Yosys 0.9 (git sha1 1979e0b)", Some("0.9")),
            ("yosys", "Yosys 0.23 (git sha1 7ce5011c24b)", None),
            ("yosys", "Yosys 0.100+12 (git sha1 0, clang++ 0.1)", None),
            ("yosys", "", None),
            ("nextpnr-ice40", "Place and Route (Version nextpnr-0.3-12-g0a1b2c3)", Some("0.3")),
            ("nextpnr-ice40", "Place and Route (Version 0.4-1+b1)", None),
            ("nextpnr-ice40", "Place and Route (Version 0a1b2c3)", None),
            ("verilator", "Verilator 4.228 2022-10-01 rev v4.228", Some("4.228")),
            ("verilator", "Verilator 5.020 2024-01-01", None),
            ("iverilog", "Icarus Verilog version 10.1 (stable)", Some("10.1")),
            ("z3", "Z3 version 4.8.7 - 64 bit", Some("4.8.7")),
            ("z3", "Z3 version 99999999999.1 - 64 bit", None),
            ("openFPGALoader", "openFPGALoader v0.4.0", Some("0.4.0")),
            ("openFPGALoader", "openFPGALoader v0.10.0", None),
        ];
        for (program, answer, old) in cases {
            assert_eq!(Requirement::of(program).unwrap().too_old(answer), old, "{answer}");
        }
    }

    #[test]
    fn the_manual_gives_each_least_version() {
        let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/tools.md")).unwrap();
        for Requirement { program, least, .. } in REQUIREMENTS {
            let row = page.lines().find(|line| line.starts_with(&format!("| `{program}`")));
            assert_eq!(row.and_then(|row| row.split('|').nth(4)).map(str::trim), Some(least), "{program}");
        }
    }
}
