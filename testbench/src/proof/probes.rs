//! Turns the lines of a property that look inside the design into Verilog, with widths, offsets and codes from the
//! core's Rust definitions. [`Property`](crate::plan::Property) describes those lines.

use std::collections::{BTreeMap, BTreeSet};

use comseg_hdl::Layout;

/// The type of each signal of a core, by its path with `$` between all names.
pub(super) type Layouts = BTreeMap<String, Layout>;

/// The text of a property in plain SystemVerilog.
#[derive(Debug, Default)]
pub(super) struct Expanded {
    pub text: String,
    /// The signals that are cut loose.
    pub free: Vec<String>,
    joined: BTreeSet<String>,
    /// The variants of each enum that has been declared.
    states: BTreeMap<String, Vec<String>>,
}

/// Expands `text` for a core that is the instance `core_path` of the top. The error completes "the proof ...".
pub(super) fn expand(text: &str, core_path: &str, layouts: &Layouts) -> Result<Expanded, String> {
    let mut expanded = Expanded::default();
    for line in text.lines() {
        let Some(Tap { kind, name, path, remark }) = Tap::parse(line) else {
            expanded.text += &format!("{line}\n");
            continue;
        };
        let inside = path.strip_prefix("dut.");
        let signal = inside.map_or(path.into(), |inside| format!("top.{core_path}.{inside}"));
        match (kind, inside.and_then(|inside| layouts.get(&inside.replace('.', "$")))) {
            ("probe", Some(layout)) => {
                expanded.join(&format!("wire [{}:0]", layout.width() - 1), &signal);
                expanded.declare(name, layout, &signal, 0)?;
            }
            ("probe", None) => return Err(format!("probes `{path}`, which is no signal of the core")),
            (_, Some(_)) => return Err(format!("must read `{path}` with `probe`, which knows its type")),
            (_, None) => {
                expanded.join(kind, &signal);
                expanded.text += &format!("{kind} {name} = \\{signal} ;\n");
            }
        }
        if remark.ends_with("free") {
            expanded.text += &format!("// `{name}` is cut loose, and takes any value.\n");
            expanded.free.push(signal);
        }
    }
    Ok(expanded)
}

/// A line `kind name = path; remark`, whose path begins with `dut.` or `top.`.
struct Tap<'a> {
    kind: &'a str,
    name: &'a str,
    path: &'a str,
    remark: &'a str,
}

impl<'a> Tap<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let (head, rest) = line.trim().split_once(" = ")?;
        let ((kind, name), (path, remark)) = (head.rsplit_once(' ')?, rest.split_once(';')?);
        let looks_inside = path.starts_with("dut.") || path.starts_with("top.");
        (kind == "probe" || kind.starts_with("wire") && looks_inside).then_some(Tap { kind, name, path, remark })
    }
}

impl Expanded {
    /// yosys has no hierarchical names, but joins a wire to one of the same name as it flattens the design.
    fn join(&mut self, kind: &str, signal: &str) {
        if self.joined.insert(signal.into()) {
            self.text += &format!("(* hierconn *) {kind} \\{signal} ;\n");
        }
    }

    /// Declares `name`, or its fields, for the bits of `signal` from `offset` up.
    fn declare(&mut self, name: &str, layout: &Layout, signal: &str, mut offset: usize) -> Result<(), String> {
        let width = layout.width();
        let wire = format!("wire [{}:0] {name} = \\{signal} [{offset} +: {width}];\n", width - 1);
        match layout {
            Layout::Bits(_) => self.text += &wire,
            Layout::States(variants) => {
                self.text += &format!("{wire}wire {name}$is_valid = {name} < {};\n", variants.len());
                self.declare_states(variants)?;
            }
            Layout::Fields(fields) => {
                for (field, layout) in fields {
                    self.declare(&format!("{name}${field}"), layout, signal, offset)?;
                    offset += layout.width();
                }
            }
        }
        Ok(())
    }

    fn declare_states(&mut self, variants: &[String]) -> Result<(), String> {
        let name = variants.iter().find_map(|variant| variant.split("::").next()).unwrap_or_default();
        match self.states.insert(name.into(), variants.to_vec()) {
            Some(known) if known != variants => return Err(format!("probes two different enums named `{name}`")),
            Some(_) => {}
            None => {
                for (code, variant) in variants.iter().enumerate() {
                    self.text += &format!("localparam {} = {code};\n", variant.replace("::", "$"));
                }
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn expanded(text: &str) -> Result<Expanded, String> {
        let states = |names: [&str; 3]| Layout::States(names.map(|name| format!("Step::{name}")).into());
        let job = vec![("x".into(), Layout::Bits(7)), ("step".into(), states(["Idle", "Walk", "Done"]))];
        let layouts = [("engine$job$q", Layout::Fields(job)), ("other", states(["Walk", "Idle", "Done"]))];
        expand(text, "core", &layouts.map(|(path, layout)| (path.into(), layout)).into())
    }

    #[test]
    fn a_probe_declares_fields_and_states_and_nothing_to_slice() {
        let Expanded { text, free, .. } = expanded("probe job = dut.engine.job$q; // free").unwrap();
        let expected = [
            r"(* hierconn *) wire [8:0] \top.core.engine.job$q ;",
            r"wire [6:0] job$x = \top.core.engine.job$q [0 +: 7];",
            r"wire [1:0] job$step = \top.core.engine.job$q [7 +: 2];",
            "wire job$step$is_valid = job$step < 3;",
            "localparam Step$Idle = 0;",
            "localparam Step$Walk = 1;",
            "localparam Step$Done = 2;",
            "// `job` is cut loose, and takes any value.",
        ];
        assert_eq!(Vec::from_iter(text.lines()), expected);
        assert_eq!(free, ["top.core.engine.job$q"]);
    }

    #[test]
    fn an_unknown_signal_a_width_by_hand_and_an_ambiguous_enum_are_refused() {
        for (text, complaint) in [
            ("probe job = dut.engine.jbo$q;", "probes `dut.engine.jbo$q`, which is no signal"),
            ("wire [8:0] job = dut.engine.job$q;", "must read `dut.engine.job$q` with `probe`"),
            ("probe job = dut.engine.job$q;\nprobe other = dut.other;", "probes two different enums named `Step`"),
        ] {
            assert!(expanded(text).unwrap_err().starts_with(complaint), "{text}");
        }
    }
}
