//! The proof, by ABC, that a fault changes nothing.

use std::collections::HashSet;
use std::fmt::Write;
use std::time::{Duration, Instant};

use comseg_synth::{Tool, ToolError};

use crate::scratch::Scratch;

const ABC: Tool = Tool::new("yosys-abc", "yosys");
/// An output that is always 0 leaves no registers, and a circuit that is trivially unsatisfiable.
const INDUCTION: &str = "orpos; &get; &scl; &scorr -C 100; &put; print_stats; iprove";
const REACHABILITY: &str = "&get; &scl; &put; print_stats; pdr -F 80 -C 200";
/// A proof mostly takes a second or two. A fault that has none after this long counts as a survivor, so a slow machine
/// can give a lower score, and never a higher one.
const PATIENCE: Duration = Duration::from_secs(12);

/// A core in BLIF, with the input `fault` high and the other `faults` low, beside a copy with all of them low.
pub(super) struct Pair<'t> {
    pub blif: &'t str,
    pub faults: &'t [String],
    pub fault: &'t str,
}

/// BLIF with an output for each net that must be the same in both copies.
struct Miter<'t> {
    text: String,
    /// For each output, the register whose next value it compares. The core's own outputs have none.
    compared: Vec<Option<&'t str>>,
}

impl<'t> Pair<'t> {
    /// Whether no output of the two can ever differ.
    pub fn is_equivalent(&self) -> Result<bool, ToolError> {
        Ok(abc(&self.miter(|_| true), INDUCTION)?.contains("UNSATISFIABLE") || self.stays_within_registers()?)
    }

    /// The copies share every register that the fault is not known to change, which keeps the proof small. They must give
    /// those the same next values. Where they do not, the faulty copy gets that register for itself, and is tried again.
    fn stays_within_registers(&self) -> Result<bool, ToolError> {
        let (mut changed, began) = (HashSet::new(), Instant::now());
        while let Some(left) = PATIENCE.checked_sub(began.elapsed()) {
            let miter = self.miter(|register| changed.contains(register));
            let log = abc(&miter, &format!("{REACHABILITY} -T {}", left.as_secs() + 1))?;
            let Some(output) = asserted_output(&log) else { return Ok(log.contains("Property proved")) };
            let Some(&Some(register)) = miter.compared.get(output) else { break };
            changed.insert(register);
        }
        Ok(false)
    }

    /// The faulty copy has the registers for which `is_own` holds, and shares the others.
    fn miter(&self, is_own: impl Fn(&str) -> bool) -> Miter<'t> {
        let Pair { blif, faults, fault } = *self;
        let statements =
            |keyword| blif.lines().filter_map(move |line| line.strip_prefix(keyword)).map(str::split_whitespace);
        let inputs = Vec::from_iter(statements(".inputs").flatten().filter(|input| !faults.iter().any(|f| f == input)));
        let latches = statements(".latch").filter_map(|mut nets| Some((nets.next()?, nets.next()?)));
        let shared = Vec::from_iter(latches.filter(|&(_, register)| !is_own(register)));
        let common =
            HashSet::<_>::from_iter(inputs.iter().copied().chain(shared.iter().map(|&(_, register)| register)));
        let twin = |net: &str| if common.contains(net) { net.into() } else { format!("{net}'") };

        let (mut sound, mut faulty) = (String::new(), String::new());
        for line in blif.lines().filter(|line| !line.starts_with('#')) {
            let copy = match Vec::from_iter(line.split_whitespace())[..] {
                [] | [".model" | ".inputs" | ".outputs" | ".end", ..] => continue,
                [".names", ref nets @ ..] => {
                    format!(".names {}", Vec::from_iter(nets.iter().copied().map(twin)).join(" "))
                }
                [".latch", _, now, ..] if common.contains(now) => String::new(),
                [".latch", next, now, ref rest @ ..] => {
                    format!(".latch {} {} {}", twin(next), twin(now), rest.join(" "))
                }
                _ => line.into(),
            };
            _ = (writeln!(sound, "{line}"), writeln!(faulty, "{copy}"));
        }
        for input in faults {
            _ = writeln!(faulty, ".names {input}\n.names {input}'{}", if input == fault { "\n1" } else { "" });
        }

        let outputs = statements(".outputs").flatten().map(|net| (net, None));
        let nets = outputs.chain(shared.iter().map(|&(next, register)| (next, Some(register))));
        let (mut names, mut compared) = (String::new(), Vec::new());
        for (number, (net, register)) in nets.filter(|(net, _)| !common.contains(net)).enumerate() {
            _ = (
                write!(names, " differs{number}"),
                writeln!(faulty, ".names {net} {net}' differs{number}\n01 1\n10 1"),
            );
            compared.push(register);
        }
        let inputs = inputs.join(" ");
        Miter { text: format!(".model miter\n.inputs {inputs}\n.outputs{names}\n{sound}{faulty}.end\n"), compared }
    }
}

fn abc(miter: &Miter, commands: &str) -> Result<String, ToolError> {
    let folder = Scratch::new(ABC, &[("miter.blif", &miter.text)])?;
    ABC.run(folder.path(), &["-c", &format!("read_blif miter.blif; strash; zero; {commands}")], "abc.log")?;
    let log = folder.read("abc.log")?;
    if log.contains("lat =") { Ok(log) } else { Err(ABC.failed(log)) }
}

/// From a line such as `Output 17 of miter "miter" was asserted in frame 3.`
fn asserted_output(log: &str) -> Option<usize> {
    let line = log.lines().find(|line| line.contains("was asserted"))?;
    line.split_once("Output")?.1.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A counter of two bits that goes from 0 to 2, and a register that nothing reads. `out` is high at 2.
    const COUNTER: &str = ".model counter\n.inputs go never unread often late\n.outputs out\n\
        .names go low high late next_low\n1000 1\n01-- 1\n.names go low high never next_high\n110- 1\n0-1- 1\n-111 1\n\
        .names go unread next_spare\n10 1\n.names high go often out\n1-- 1\n-11 1\n\
        .latch next_low low 0\n.latch next_high high 0\n.latch next_spare spare 0\n.end\n";

    #[test]
    fn a_fault_is_equivalent_only_if_it_is_never_reached_or_never_shown() {
        let faults = ["never", "unread", "often", "late"].map(String::from);
        for (fault, expected) in faults.iter().zip([true, true, false, false]) {
            let pair = Pair { blif: COUNTER, faults: &faults, fault };
            assert_eq!([pair.is_equivalent(), pair.stays_within_registers()], [Ok(expected), Ok(expected)], "{fault}");
        }
    }
}
