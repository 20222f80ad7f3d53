//! Verilator's line coverage, summed over every copy of a core that has run.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use comseg_model::Reach;

/// The lines of a core's Verilog that have run.
pub struct LineCoverage {
    verilog: String,
    /// For each block or branch, by its lines as Verilator lists them: whether it has run.
    points: Mutex<BTreeMap<String, bool>>,
}

impl LineCoverage {
    pub(super) fn new(verilog: &str) -> Self {
        LineCoverage { verilog: verilog.into(), points: Mutex::default() }
    }

    /// Takes a `coverage.dat`, whose lines are `C '\x01key\x02value…' count`.
    pub(super) fn add(&self, counts: &str) {
        let mut points = self.points.lock().unwrap_or_else(PoisonError::into_inner);
        for (keys, count) in counts.lines().filter_map(|line| line.strip_prefix("C '")?.rsplit_once("' ")) {
            let value = |key| keys.split('\x01').find_map(|pair| pair.strip_prefix(key)?.strip_prefix('\x02'));
            // An `else` that is not written has no lines.
            if let (Some("core.v"), Some(lines)) = (value("f"), value("S")) {
                *points.entry(lines.into()).or_default() |= count != "0";
            }
        }
    }

    /// The lines that have statements. One is missed if any block or branch on it has never run; its name is its
    /// number, its module and its text.
    pub fn lines(&self) -> Reach {
        let mut hit = BTreeMap::new();
        for (lines, &has_run) in &*self.points.lock().unwrap_or_else(PoisonError::into_inner) {
            for span in lines.split(',') {
                let (first, last) = span.split_once('-').unwrap_or((span, span));
                for line in first.parse().unwrap_or(1usize)..=last.parse().unwrap_or(0) {
                    *hit.entry(line).or_insert(true) &= has_run;
                }
            }
        }
        let mut module = "";
        let named = (1..).zip(self.verilog.lines()).filter_map(|(number, text)| {
            module = text.strip_prefix("module ").and_then(|rest| rest.split([' ', '(']).next()).unwrap_or(module);
            let block = module.split_once("_core_").map_or(module, |(_, block)| block);
            Some((format!("{number} {block}: {}", text.trim()), *hit.get(&number)?))
        });
        named.collect()
    }
}
