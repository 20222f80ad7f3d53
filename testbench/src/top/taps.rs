//! Brings the core's bench ports out through the modules around it, which tie them off. Nothing else in the text
//! changes, and every line keeps its number.

use comseg_hdl::Port;

use super::source::{Instance, Module};

/// Text to insert, each before a byte of the file.
#[derive(Default)]
pub(super) struct Insertions(Vec<(usize, String)>);

impl Insertions {
    /// Gives `module` the `ports` under their inner names.
    pub fn add_ports(&mut self, module: &Module, ports: &[Port]) {
        for port in ports {
            let (name, direction) = (port.inner_name(), if port.is_input { "input" } else { "output" });
            let declaration = format!("{direction} wire [{}:0] {name}", port.width - 1);
            if module.declares_ports_in_header() {
                self.0.push((module.header.start, format!("{declaration}, ")));
            } else {
                self.0.push((module.header.start, format!("{name}, ")));
                self.0.push((module.body_start, format!(" {declaration};")));
            }
        }
    }

    /// Connects the `ports` of an instance that has got them from [`Insertions::add_ports`].
    pub fn pass_on(&mut self, instance: Instance, ports: &[Port]) {
        let connection = |port: &Port| (instance.connections.start, format!(".{0}({0}), ", port.inner_name()));
        self.0.extend(ports.iter().map(connection));
    }

    /// Connects a bench port of `core`, an instance in `verilog`. What the file gives an input stays in force beside
    /// the bench's signal, so that a wrong tie shows.
    pub fn tap(&mut self, verilog: &str, core: Instance, port: &Port) {
        let name = port.inner_name();
        let signal = if port.is_input { format!("{name} | 1'bx") } else { name.clone() };
        let Some(connection) = core.connection(&name) else {
            return self.0.push((core.connections.start, format!(".{name}({signal}), ")));
        };
        let Some(last) = connection.tokens().last() else { return self.0.push((connection.start, signal)) };
        if port.is_input {
            self.0.extend([(connection.start, format!("{name} | (")), (last.span.end, " )".into())]);
        } else {
            let words: Vec<_> = connection.tokens().iter().map(|token| &verilog[token.span.clone()]).collect();
            self.0.push((core.end, format!(" assign {name} = {} ;", words.join(" "))));
        }
    }

    pub fn apply(mut self, verilog: &str) -> String {
        self.0.sort_by_key(|&(place, _)| place);
        let (mut text, mut copied) = (String::new(), 0);
        for (place, insertion) in self.0 {
            text.extend([&verilog[std::mem::replace(&mut copied, place)..place], &insertion]);
        }
        text + &verilog[copied..]
    }
}
