//! Turns the lines of a property that look inside the design into Verilog, with names, widths and codes from the
//! core's Rust definitions. [`Property`](crate::plan::Property) describes those lines.

use std::collections::{BTreeMap, BTreeSet};

use comseg_hdl::file::{Leaf, instance_path};

/// The nets of each signal of a core, by its path with `$` between all names.
pub(super) type Layouts = BTreeMap<String, Vec<Leaf>>;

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
        let in_core = |name: &str| format!("top.{core_path}.{name}");
        let wires = match (kind, inside.and_then(|inside| layouts.get(&inside.replace('.', "$")))) {
            ("probe", Some(leaves)) => {
                leaves.iter().try_for_each(|leaf| expanded.declare(name, leaf, &in_core(&leaf.name)))?;
                Vec::from_iter(leaves.iter().map(|leaf| in_core(&leaf.name)))
            }
            ("probe", None) => return Err(format!("probes `{path}`, which is no signal of the core")),
            (_, Some(_)) => return Err(format!("must read `{path}` with `probe`, which knows its type")),
            (_, None) => {
                let signal = inside.map_or(path.into(), |inside| in_core(&instance_path(inside)));
                expanded.read(kind, name, &signal);
                vec![signal]
            }
        };
        if remark.ends_with("free") {
            expanded.text += &format!("// `{name}` is cut loose, and takes any value.\n");
            expanded.free.extend(wires);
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
    fn read(&mut self, kind: &str, name: &str, signal: &str) {
        if self.joined.insert(signal.into()) {
            self.text += &format!("(* hierconn *) {kind} \\{signal} ;\n");
        }
        self.text += &format!("{kind} {name} = \\{signal} ;\n");
    }

    /// Declares the wire for one `leaf` of the probe `name`.
    fn declare(&mut self, name: &str, leaf: &Leaf, signal: &str) -> Result<(), String> {
        let name = format!("{name}{}", leaf.field);
        self.read(&format!("wire [{}:0]", leaf.width - 1), &name, signal);
        if leaf.states.is_empty() {
            return Ok(());
        }
        self.text += &format!("wire {name}$is_valid = {name} < {};\n", leaf.states.len());
        self.declare_states(&leaf.states)
    }

    fn declare_states(&mut self, variants: &[String]) -> Result<(), String> {
        let name = variants.iter().find_map(|variant| variant.split('$').next()).unwrap_or_default();
        match self.states.insert(name.into(), variants.to_vec()) {
            Some(known) if known != variants => return Err(format!("probes two different enums named `{name}`")),
            Some(_) => {}
            None => {
                for (code, variant) in variants.iter().enumerate() {
                    self.text += &format!("localparam {variant} = {code};\n");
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
        let leaf = |name: &str, field: &str, width, states: &[&str]| Leaf {
            name: format!("{name}{field}"),
            field: field.into(),
            width,
            states: states.iter().map(|state| format!("Step${state}")).collect(),
        };
        let job = vec![leaf("u_engine.job", "$x", 7, &[]), leaf("u_engine.job", "$step", 2, &["Idle", "Walk", "Done"])];
        let layouts = [("engine$job$q", job), ("other", vec![leaf("other", "", 2, &["Walk", "Idle", "Done"])])];
        expand(text, "core", &layouts.map(|(path, leaves)| (path.into(), leaves)).into())
    }

    #[test]
    fn a_probe_declares_fields_and_states_and_nothing_to_slice() {
        let Expanded { text, free, .. } = expanded("probe job = dut.engine.job$q; // free").unwrap();
        let expected = [
            r"(* hierconn *) wire [6:0] \top.core.u_engine.job$x ;",
            r"wire [6:0] job$x = \top.core.u_engine.job$x ;",
            r"(* hierconn *) wire [1:0] \top.core.u_engine.job$step ;",
            r"wire [1:0] job$step = \top.core.u_engine.job$step ;",
            "wire job$step$is_valid = job$step < 3;",
            "localparam Step$Idle = 0;",
            "localparam Step$Walk = 1;",
            "localparam Step$Done = 2;",
            "// `job` is cut loose, and takes any value.",
        ];
        assert_eq!(Vec::from_iter(text.lines()), expected);
        assert_eq!(free, ["top.core.u_engine.job$x", "top.core.u_engine.job$step"]);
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
