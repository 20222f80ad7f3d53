//! A `ROM` as a block with one `match`. RustHDL gives its content only as text, whose literals have any width.

use rust_hdl::core::ast::*;

/// The code for the `text` of a `ROM`, which has a line `ADDRESS: data = VALUE;` for each entry and for the default.
pub(super) fn code(text: &str) -> Option<Verilog> {
    let signal = |name: &str| VerilogExpression::Signal(name.into());
    let case = |(address, value): (&str, &str)| {
        let condition = if address == "default" { address.into() } else { number(address)?.to_string() };
        let value = VerilogExpression::Literal(number(value.strip_suffix(';')?)?.into());
        Some(VerilogCase { condition, block: vec![VerilogStatement::Assignment(signal("data"), value)] })
    };
    let cases = text.lines().filter_map(|line| line.trim().split_once(": data = ")).map(case).collect::<Option<_>>()?;
    Some(Verilog::Combinatorial(vec![VerilogStatement::Match(VerilogMatch { test: signal("address"), cases })]))
}

fn number(literal: &str) -> Option<u128> {
    let (base, digits) = literal.split_once('\'')?.1.split_at_checked(1)?;
    u128::from_str_radix(digits, if base == "b" { 2 } else { 16 }).ok()
}
