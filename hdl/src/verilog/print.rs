//! The text of a module.

use std::fmt::{self, Display};

use super::expression::{Binary, Expression, Unary};
use super::module::{Instance, Module};
use super::scope::{Declaration, Role};
use super::statement::{Arm, Nets, Statement};

const COLUMNS: usize = 120;
const INDENT: &str = "    ";

/// Breaks `text` at spaces into lines that begin with `first` and then with `rest`.
fn wrap(text: &str, first: &str, rest: &str) -> String {
    let mut lines = String::with_capacity(first.len() + text.len() + 1) + first;
    let mut column = first.len();
    for (number, word) in text.split_whitespace().enumerate() {
        let width = word.chars().count();
        if number > 0 && column + width >= COLUMNS {
            lines.extend(["\n", rest]);
            column = rest.len();
        } else if number > 0 {
            lines.push(' ');
            column += 1;
        }
        lines += word;
        column += width;
    }
    lines + "\n"
}

/// A doc comment as a Verilog comment, `depth` levels in. Its paragraphs stay, and its links become their text.
pub fn comment(doc: &str, depth: usize) -> String {
    let mut parts = doc.split("[`");
    let mut plain = parts.next().unwrap_or_default().to_string();
    for (text, rest) in parts.map(|part| part.split_once("`]").unwrap_or((part, ""))) {
        let after_target = rest.strip_prefix('(').and_then(|target| Some(target.split_once(')')?.1));
        plain += &format!("`{text}`{}", after_target.unwrap_or(rest));
    }
    let start = format!("{}// ", INDENT.repeat(depth));
    let paragraphs = plain.split("\n\n").filter(|paragraph| !paragraph.trim().is_empty());
    Vec::from_iter(paragraphs.map(|paragraph| wrap(paragraph, &start, &start))).join(&format!("{}\n", start.trim_end()))
}

fn line(text: &str, depth: usize) -> String {
    wrap(text, &INDENT.repeat(depth), &INDENT.repeat(depth + 2))
}

pub(super) fn module(name: &str, module: &Module) -> String {
    let (single, processes): (Vec<_>, Vec<_>) =
        module.combinational.iter().partition(|process| process.len() == 1 && process[0].target().is_some());
    let mut variables = Nets::from_iter(processes.iter().copied().flatten().flat_map(Statement::targets));
    variables.extend(
        module
            .ports()
            .filter(|port| module.primitive.is_some() && port.role == Role::Output)
            .map(|port| port.net.clone()),
    );
    let declare = |is_wanted: fn(&Role) -> bool, end| {
        declarations(Vec::from_iter(module.declarations.iter().filter(|one| is_wanted(&one.role))), &variables, end)
    };
    let ports = declare(|role| matches!(role, Role::Input | Role::Output), ",");

    let mut sections = vec![
        declare(|role| *role == Role::Constant, ";"),
        declare(|role| matches!(role, Role::Register { .. }), ";"),
        declare(|role| matches!(role, Role::Local | Role::ToRegister | Role::ToBlock | Role::FromBlock), ";"),
    ];
    sections.extend(module.instances.iter().map(instance));
    sections.push(single.iter().map(|process| line(&format!("assign {}", assignment(&process[0], "=")), 1)).collect());
    sections.extend(processes.iter().map(|process| always("*", process, "=")));
    sections.extend(
        module.clocked.iter().map(|(clock, process)| always(&format!("(posedge {})", clock.name), process, "<=")),
    );
    sections.extend(
        module.primitive.iter().map(|text| text.trim_end().lines().map(|text| format!("{INDENT}{text}\n")).collect()),
    );
    if !module.unused.is_empty() {
        let names = Vec::from_iter(module.unused.iter().map(|net| net.name.as_str())).join(", ");
        sections.push(line(&format!("wire unused = &{{1'b0, {names}}};"), 1));
    }
    sections.retain(|section| !section.is_empty());
    let (summary, ports) = (comment(module.summary, 0), ports.trim_end_matches([',', '\n']));
    format!("{summary}module {name} (\n{ports}\n);\n{}endmodule\n", sections.join("\n"))
}

/// The fields of a struct follow one comment. `variables` are the nets that a process assigns.
fn declarations(all: Vec<&Declaration>, variables: &Nets, end: &str) -> String {
    let declare = |Declaration { net, role, .. }: &&Declaration| {
        let range = if net.width == 1 { String::new() } else { format!("[{}:0] ", net.width - 1) };
        let kind = if variables.contains(net) { "reg" } else { "wire" };
        let (before, value) = match role {
            Role::Input => ("input wire".into(), None),
            Role::Output => (format!("output {kind}"), None),
            Role::Constant => ("localparam".into(), net.value),
            Role::Register { initial, is_async_reg: true, .. } => {
                ("(* ASYNC_REG = \"TRUE\" *) reg".into(), Some(*initial))
            }
            Role::Register { initial, .. } => ("reg".into(), Some(*initial)),
            _ => (kind.to_string(), None),
        };
        let value = value.map(|value| format!(" = {}", Expression::Number(value, net.width))).unwrap_or_default();
        line(&format!("{before} {range}{}{value}{end}", net.name), 1)
    };
    let signals = all.chunk_by(|one, other| one.signal == other.signal);
    signals.map(|fields| comment(fields[0].doc, 1) + &String::from_iter(fields.iter().map(declare))).collect()
}

fn instance(Instance { module, name, doc, connections }: &Instance) -> String {
    let connections =
        connections.iter().map(|connection| line(&format!(".{}({}),", connection.port, connection.signal), 2));
    let connections = String::from_iter(connections);
    format!("{}{INDENT}{module} {name} (\n{}\n{INDENT});\n", comment(doc, 1), connections.trim_end_matches([',', '\n']))
}

fn always(event: &str, statements: &[Statement], operator: &str) -> String {
    format!("{INDENT}always @{event} begin\n{}{INDENT}end\n", body(statements, operator, 2))
}

fn assignment(statement: &Statement, operator: &str) -> String {
    format!("{} {operator} {};", statement.target().map_or("", |net| &net.name), statement.expression())
}

fn body(statements: &[Statement], operator: &str, depth: usize) -> String {
    let text = |statement: &Statement| match statement {
        Statement::Assign(..) => line(&assignment(statement, operator), depth),
        Statement::Choose(test, arms) if as_if(statement).is_none() => case(test, arms, operator, depth),
        Statement::Choose(..) => if_chain(statement, "", operator, depth) + &line("end", depth),
    };
    statements.iter().map(text).collect()
}

/// The condition and the two branches of a choice that is an `if`. The first branch is not empty.
fn as_if(statement: &Statement) -> Option<(Expression, &[Statement], &[Statement])> {
    let Statement::Choose(test, arms) = statement else { return None };
    let [Arm { label: Some(Expression::Number(1, 1)), body: then }, Arm { body: otherwise, .. }] = &arms[..] else {
        return None;
    };
    Some(if then.is_empty() {
        (test.clone().unary(Unary::Not), otherwise, then)
    } else {
        (test.clone(), then, otherwise)
    })
}

/// All but the last `end`.
fn if_chain(statement: &Statement, before: &str, operator: &str, depth: usize) -> String {
    let Some((test, then, otherwise)) = as_if(statement) else { return String::new() };
    let rest = match otherwise {
        [] => String::new(),
        [next] if as_if(next).is_some() => if_chain(next, "end else ", operator, depth),
        _ => line("end else begin", depth) + &body(otherwise, operator, depth + 1),
    };
    line(&format!("{before}if ({test}) begin"), depth) + &body(then, operator, depth + 1) + &rest
}

fn case(test: &Expression, arms: &[Arm], operator: &str, depth: usize) -> String {
    let arm = |Arm { label, body: statements }: &Arm| {
        let name = label.as_ref().map_or("default".into(), Expression::to_string);
        match &statements[..] {
            [] => line(&format!("{name}: ;"), depth + 1),
            [only @ Statement::Assign(..)] => line(&format!("{name}: {}", assignment(only, operator)), depth + 1),
            _ => {
                line(&format!("{name}: begin"), depth + 1)
                    + &body(statements, operator, depth + 2)
                    + &line("end", depth + 1)
            }
        }
    };
    line(&format!("case ({test})"), depth) + &String::from_iter(arms.iter().map(arm)) + &line("endcase", depth)
}

impl Binary {
    fn symbol(self, width: usize) -> &'static str {
        match self {
            Binary::Add => "+",
            Binary::Subtract => "-",
            Binary::Multiply => "*",
            Binary::And if width == 1 => "&&",
            Binary::And => "&",
            Binary::Or if width == 1 => "||",
            Binary::Or => "|",
            Binary::Xor => "^",
            Binary::ShiftLeft => "<<",
            Binary::ShiftRight => ">>",
            Binary::Equal => "==",
            Binary::Unequal => "!=",
            Binary::Less => "<",
            Binary::AtMost => "<=",
            Binary::Greater => ">",
            Binary::AtLeast => ">=",
        }
    }
}

/// An operand of `operator`: in parentheses, unless it is a single term or goes on with the same operator.
fn operand(expression: &Expression, operator: Binary, is_left: bool) -> String {
    match expression {
        Expression::Number(places, _) if operator.shifts() && !is_left => places.to_string(),
        Expression::Number(mask, width @ 2..) if operator.is_bitwise() => format!("{width}'h{mask:X}"),
        Expression::Binary(_, own, _) if *own == operator && is_left && !own.compares() => expression.to_string(),
        Expression::Binary(..) | Expression::Unary(Unary::All | Unary::Any | Unary::Parity, _) => {
            format!("({expression})")
        }
        _ => expression.to_string(),
    }
}

impl Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Expression::Number(value, 1) => write!(f, "1'b{value}"),
            // A byte is most often an opcode or a pattern of bits.
            Expression::Number(value, 8) => write!(f, "8'h{value:02X}"),
            Expression::Number(value, width) => write!(f, "{width}'d{value}"),
            Expression::Part(net, bits) if bits.len() == net.width => f.write_str(&net.name),
            Expression::Part(net, bits) if bits.len() == 1 => write!(f, "{}[{}]", net.name, bits.start),
            Expression::Part(net, bits) => write!(f, "{}[{}:{}]", net.name, bits.end - 1, bits.start),
            Expression::Indexed(net, place, 1) => write!(f, "{}[{place}]", net.name),
            Expression::Indexed(net, place, width) => write!(f, "{}[{place} +: {width}]", net.name),
            Expression::Concatenation(parts) => {
                write!(f, "{{{}}}", Vec::from_iter(parts.iter().map(Expression::to_string)).join(", "))
            }
            Expression::Unary(operator, inner) => {
                f.write_str(match operator {
                    Unary::Not if inner.width() == 1 => "!",
                    Unary::Not => "~",
                    Unary::All => "&",
                    Unary::Any => "|",
                    Unary::Parity => "^",
                })?;
                let is_compound = matches!(**inner, Expression::Unary(..) | Expression::Binary(..));
                if is_compound { write!(f, "({inner})") } else { write!(f, "{inner}") }
            }
            Expression::Binary(left, operator, right) => {
                let symbol = operator.symbol(left.width());
                write!(f, "{} {symbol} {}", operand(left, *operator, true), operand(right, *operator, false))
            }
        }
    }
}
