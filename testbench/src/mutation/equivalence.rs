//! The proof, by ABC, that a fault changes nothing.

use std::collections::HashSet;
use std::fmt::Write;

use comseg_synth::{Tool, ToolError};

use crate::scratch::Scratch;

const ABC: Tool = Tool::new("yosys-abc", "yosys");
/// An output that is always 0 leaves no registers, and a circuit that is trivially unsatisfiable.
const INDUCTION: &str = "&get; &scl; &scorr -C 100; &put; print_stats; iprove";
/// Bounded by frames and conflicts, so that the result is the same on any machine. Those do not bound the work within a
/// frame, so after five minutes the fault counts as a survivor.
const REACHABILITY: &str = "&get; &scl; &put; print_stats; pdr -F 40 -C 200 -T 300";

/// What the faulty copy of a core has for registers.
#[derive(Clone, Copy, PartialEq)]
enum Registers {
    /// Its own. A fault may change them, as long as no output shows it.
    Own,
    /// The sound copy's. It must give them the same next values, but only in the states that can be reached.
    Shared,
}

/// Whether no output of the core in `blif` can ever differ with the input `fault` high and the other `faults` low.
pub(super) fn holds(blif: &str, faults: &[String], fault: &str) -> Result<bool, ToolError> {
    Ok(abc(&miter(blif, faults, fault, Registers::Own), INDUCTION)?.contains("UNSATISFIABLE")
        || abc(&miter(blif, faults, fault, Registers::Shared), REACHABILITY)?.contains("Property proved"))
}

fn abc(miter: &str, commands: &str) -> Result<String, ToolError> {
    let folder = Scratch::new(ABC, &[("miter.blif", miter)])?;
    ABC.run(folder.path(), &["-c", &format!("read_blif miter.blif; strash; zero; {commands}")], "abc.log")?;
    let log = folder.read("abc.log")?;
    if log.contains("lat =") { Ok(log) } else { Err(ABC.failed(log)) }
}

/// BLIF for a sound and a faulty copy of the core, with one output that is high while they differ.
fn miter(blif: &str, faults: &[String], fault: &str, registers: Registers) -> String {
    let statements =
        |keyword| blif.lines().filter_map(move |line| line.strip_prefix(keyword)).map(str::split_whitespace);
    let inputs = Vec::from_iter(statements(".inputs").flatten().filter(|input| !faults.iter().any(|f| f == input)));
    let mut common = HashSet::<_>::from_iter(inputs.iter().copied());
    let mut compared = Vec::from_iter(statements(".outputs").flatten());
    for mut nets in statements(".latch").filter(|_| registers == Registers::Shared) {
        compared.extend(nets.next());
        common.extend(nets.next());
    }
    let twin = |net: &str| if common.contains(net) { net.into() } else { format!("{net}'") };

    let mut text = format!(".model miter\n.inputs {}\n.outputs differs\n", inputs.join(" "));
    let mut faulty = String::new();
    for line in blif.lines().filter(|line| !line.starts_with('#')) {
        let copy = match Vec::from_iter(line.split_whitespace())[..] {
            [] | [".model" | ".inputs" | ".outputs" | ".end", ..] => continue,
            [".names", ref nets @ ..] => format!(".names {}", Vec::from_iter(nets.iter().copied().map(twin)).join(" ")),
            [".latch", ..] if registers == Registers::Shared => String::new(),
            [".latch", next, now, ref rest @ ..] => format!(".latch {} {} {}", twin(next), twin(now), rest.join(" ")),
            _ => line.into(),
        };
        _ = (writeln!(text, "{line}"), writeln!(faulty, "{copy}"));
    }
    for input in faults {
        _ = writeln!(faulty, ".names {input}\n.names {input}'{}", if input == fault { "\n1" } else { "" });
    }
    compared.retain(|net| !common.contains(net));
    faulty += ".names so_far0\n";
    for (number, net) in compared.iter().enumerate() {
        _ = writeln!(faulty, ".names so_far{number} {net} {net}' so_far{}\n1-- 1\n-01 1\n-10 1", number + 1);
    }
    format!("{text}{faulty}.names so_far{} differs\n1 1\n.end\n", compared.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A counter of two bits that goes from 0 to 2, and a register that nothing reads. `out` is high at 2.
    const COUNTER: &str = ".model counter\n.inputs go never unread often\n.outputs out\n\
        .names go low high next_low\n100 1\n01- 1\n.names go low high never next_high\n110- 1\n0-1- 1\n-111 1\n\
        .names go unread next_spare\n10 1\n.names high go often out\n1-- 1\n-11 1\n\
        .latch next_low low 0\n.latch next_high high 0\n.latch next_spare spare 0\n.end\n";

    #[test]
    fn a_fault_is_equivalent_only_if_it_is_never_reached_or_never_shown() {
        let faults = ["never", "unread", "often"].map(String::from);
        assert_eq!(faults.each_ref().map(|fault| holds(COUNTER, &faults, fault).unwrap()), [true, true, false]);
    }
}
