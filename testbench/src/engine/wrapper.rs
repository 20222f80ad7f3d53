//! The module `bench`, which packs a core's ports as [`Design::eval`](comseg_hdl::Design::eval) has them.

use comseg_hdl::{Group, Port};

use crate::top::Top;

/// Around a top module.
pub(super) fn around_top(top: &Top) -> String {
    around(&top.name, &top.ports, "", "")
}

/// Around `module`, which has these ports under these names, with perhaps more `logic` and `more` connections, each
/// after a comma.
pub(super) fn around(module: &str, ports: &[(Port, String)], logic: &str, more: &str) -> String {
    let connect = |(port, name): &(Port, String)| match (port.group, if port.is_input { "inputs" } else { "outputs" }) {
        (Group::Clock, _) => ".clock(clock)".into(),
        (_, vector) => format!(".{name}({vector}[{} +: {}])", port.offset, port.width),
    };
    let connections = ports.iter().map(connect).collect::<Vec<_>>().join(",\n");
    let used: usize = ports.iter().filter(|(port, _)| !port.is_input).map(|(port, _)| port.width).sum();
    format!(
        "module bench(input clock, input [63:0] inputs, output [63:0] low, output [63:0] high);\n\
         wire [{used} - 1:0] outputs;\nassign {{high, low}} = outputs;\n{logic}{module} dut({connections}{more});\nendmodule\n"
    )
}
