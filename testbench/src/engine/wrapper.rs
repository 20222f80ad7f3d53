//! The module `bench`, which packs a core's ports as [`Design::eval`](comseg_hdl::Design::eval) has them.

use comseg_hdl::{Group, Port};

use crate::pins::{SHOW_OUTER, is_outer};
use crate::top::Top;

/// Around a top module.
pub(super) fn around_top(top: &Top) -> String {
    around(&top.name, &top.ports, "", "")
}

/// Around `module`, which has these ports under these names, with perhaps more `logic` and `more` connections, each
/// after a comma.
pub(super) fn around(module: &str, ports: &[(Port, String)], logic: &str, more: &str) -> String {
    let vector = |port: &Port| match port {
        _ if port.is_input => "inputs",
        _ if is_outer(port) => "outer",
        _ => "outputs",
    };
    let connect = |(port, name): &(Port, String)| match port.group {
        Group::Clock => ".clock(clock)".into(),
        _ => format!(".{name}({}[{} +: {}])", vector(port), port.offset, port.width),
    };
    let connections = ports.iter().map(connect).collect::<Vec<_>>().join(",\n");
    let width = |wanted| {
        ports.iter().filter(|(port, _)| vector(port) == wanted).map(|(port, _)| port.offset + port.width).max()
    };
    let shown = match width("outer") {
        Some(outer) => format!(
            "wire [{outer} - 1:0] outer;\nassign {{high, low}} = inputs[{}] ? outer : outputs;",
            SHOW_OUTER.ilog2()
        ),
        None => "assign {high, low} = outputs;".into(),
    };
    let used = width("outputs").unwrap_or(1);
    format!(
        "module bench(input clock, input [63:0] inputs, output [63:0] low, output [63:0] high);\n\
         wire [{used} - 1:0] outputs;\n{shown}\n{logic}{module} dut({connections}{more});\nendmodule\n"
    )
}
