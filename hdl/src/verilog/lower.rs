//! From RustHDL's syntax tree to statements with exact widths. An operation has the width that it has in Rust.

use std::ops::Range;
use std::rc::Rc;

use evalexpr::{ContextWithMutableVariables, HashMapContext, eval_int_with_context};
use rust_hdl::core::ast::*;
use rust_hdl::prelude::clog2;

use super::expression::{Binary, Expression, Net, Unary, bits_of};
use super::layout::Leaf;
use super::scope::{Role, Scope, value_of};
use super::statement::{Arm, Statement};

/// An integer literal or a loop's variable has no width until it meets an operand that has one.
enum Operand {
    Integer(u128),
    Sized(Expression),
}

impl Operand {
    fn width(&self) -> usize {
        match self {
            // The complement of a literal is as wide as whatever it masks.
            Operand::Integer(value) if value.leading_zeros() == 0 => 1,
            Operand::Integer(value) => value.checked_ilog2().map_or(1, |top| top as usize + 1),
            Operand::Sized(expression) => expression.width(),
        }
    }
}

type Lowered<T> = Result<T, String>;

/// The statements of `code`. A value that needs a name of its own gets one in `scope`.
pub(super) fn lower(code: &VerilogBlock, scope: &mut Scope) -> Lowered<Vec<Statement>> {
    let mut lowering = Lowering { scope, loops: Vec::new(), named: Vec::new(), done: Vec::new() };
    let body = lowering.body(code)?;
    // Without a value on every path, such a name would be a latch.
    let default = |net: Rc<Net>| Statement::Assign(net.clone(), Expression::Number(0, net.width));
    Ok(lowering.named.into_iter().map(default).chain(body).collect())
}

struct Lowering<'a> {
    scope: &'a mut Scope,
    /// The variables of the loops around the statement, and their values.
    loops: Vec<(String, usize)>,
    /// The nets that have been added for values.
    named: Vec<Rc<Net>>,
    /// The statements so far of the innermost body.
    done: Vec<Statement>,
}

impl Lowering<'_> {
    fn body(&mut self, code: &[VerilogStatement]) -> Lowered<Vec<Statement>> {
        let outer = std::mem::take(&mut self.done);
        self.statements(code)?;
        Ok(std::mem::replace(&mut self.done, outer))
    }

    fn statements(&mut self, code: &[VerilogStatement]) -> Lowered<()> {
        code.iter().try_for_each(|statement| self.statement(statement))
    }

    fn statement(&mut self, statement: &VerilogStatement) -> Lowered<()> {
        match statement {
            VerilogStatement::Assignment(target, value) => {
                let (target, value) = (self.sized(target)?, self.operand(value)?);
                self.assign(target, value)
            }
            VerilogStatement::SliceAssignment { base, width, offset, replacement } => {
                let (target, value) = (self.slice(base, offset, *width)?, self.operand(replacement)?);
                self.assign(target, value)
            }
            VerilogStatement::If(VerilogConditional { test, then, otherwise }) => {
                let otherwise = match otherwise {
                    VerilogBlockOrConditional::Block(block) => &block[..],
                    VerilogBlockOrConditional::Conditional(next) => std::slice::from_ref(&**next),
                    VerilogBlockOrConditional::None => &[],
                };
                self.choose(test, &[("1", then), ("default", otherwise)])
            }
            VerilogStatement::Match(VerilogMatch { test, cases }) => {
                self.choose(test, &Vec::from_iter(cases.iter().map(|case| (&case.condition[..], &case.block[..]))))
            }
            VerilogStatement::Loop(VerilogLoop { index, from, to, block }) => (from.as_usize()..to.as_usize())
                .try_for_each(|value| {
                    self.loops.push((index.clone(), value));
                    self.statements(block).map(|()| _ = self.loops.pop())
                }),
            VerilogStatement::Link(links) => links.iter().try_for_each(|link| self.link(link)),
            VerilogStatement::Macro(block) => self.statements(block),
            VerilogStatement::Comment(_) => Ok(()),
        }
    }

    fn link(&mut self, link: &VerilogLink) -> Lowered<()> {
        let (to, from, port) = match link {
            VerilogLink::Forward(link) => (&link.other_name, &link.owner_name, &link.my_name),
            VerilogLink::Backward(link) => (&link.owner_name, &link.other_name, &link.my_name),
            VerilogLink::Bidirectional(link) => return Err(format!("`{}` goes both ways", link.owner_name)),
        };
        let [to, from] = [to, from].map(|side| {
            VerilogExpression::Signal(format!("{side}${}", port.trim_start_matches('.').replace('.', "$")))
        });
        self.statement(&VerilogStatement::Assignment(to, from))
    }

    /// A struct is assigned field by field.
    fn assign(&mut self, target: Expression, value: Operand) -> Lowered<()> {
        let (value, mut offset) = (self.fit(value, target.width()), 0);
        for part in target.into_parts().into_iter().rev() {
            let net = part.net().ok_or("it assigns a part of a signal that is no field")?;
            let bits = self.select(&value, offset..offset + net.width);
            self.done.push(Statement::Assign(net.clone(), self.scope.state_for(net, &bits).unwrap_or(bits)));
            offset += net.width;
        }
        Ok(())
    }

    /// A choice by a constant is made here.
    fn choose(&mut self, test: &VerilogExpression, cases: &[(&str, &[VerilogStatement])]) -> Lowered<()> {
        let test = self.sized(test)?;
        let mut arms = Vec::new();
        for &(pattern, code) in cases {
            let label = (pattern != "default").then(|| self.label(pattern, test.width())).transpose()?;
            match test.value() {
                Some(value) if label.as_ref().is_none_or(|label| label.value() == Some(value)) => {
                    return self.statements(code);
                }
                Some(_) => {}
                None => arms.push(Arm { label, body: self.body(code)? }),
            }
        }
        let is_full = u32::try_from(test.width()).ok().and_then(|width| 1usize.checked_shl(width)) == Some(arms.len());
        match arms.last_mut() {
            None => return Ok(()),
            Some(last) if last.label.is_none() || is_full => last.label = None,
            Some(_) => arms.push(Arm { label: None, body: Vec::new() }),
        }
        self.done.push(Statement::Choose(test, arms));
        Ok(())
    }

    fn label(&mut self, pattern: &str, width: usize) -> Lowered<Expression> {
        let number = pattern.parse().ok().or_else(|| pattern.parse::<bool>().ok().map(u128::from));
        let label = number.map_or_else(|| self.name(pattern), |number| Ok(Operand::Integer(number)))?;
        Ok(self.fit(label, width))
    }

    /// A signal, a constant, a state or a loop's variable.
    fn name(&self, name: &str) -> Lowered<Operand> {
        if let Some(&(_, value)) = self.loops.iter().rfind(|(variable, _)| variable == name) {
            return Ok(Operand::Integer(value as u128));
        }
        let mut name = name.trim_end_matches("$next").to_string();
        while let Some((row, (index, rest))) =
            name.split_once('[').and_then(|(row, rest)| Some((row, rest.split_once(']')?)))
        {
            let mut variables = HashMapContext::new();
            let set =
                |(variable, value): &(String, usize)| variables.set_value(variable.clone(), (*value as i64).into());
            let place = self.loops.iter().try_for_each(set).and_then(|()| eval_int_with_context(index, &variables));
            name = format!("{row}${}{rest}", place.map_err(|_| format!("the index `{index}` is not constant"))?);
        }
        self.scope.find(&name).map(Operand::Sized)
    }

    fn sized(&mut self, expression: &VerilogExpression) -> Lowered<Expression> {
        let operand = self.operand(expression)?;
        let width = operand.width();
        Ok(self.fit(operand, width))
    }

    fn operand(&mut self, expression: &VerilogExpression) -> Lowered<Operand> {
        Ok(Operand::Sized(match expression {
            VerilogExpression::Signal(name) => return self.name(name),
            VerilogExpression::Literal(literal) => return value_of(literal).map(Operand::Integer),
            VerilogExpression::Paren(inner) => return self.operand(inner),
            VerilogExpression::Binary(left, operator, right) => return self.binary(left, operator, right),
            VerilogExpression::Cast(inner, width) => self.operand(inner).map(|inner| self.fit(inner, *width))?,
            VerilogExpression::Unary(VerilogOpUnary::Not, inner) => match self.operand(inner)? {
                Operand::Integer(value) => return Ok(Operand::Integer(!value)),
                Operand::Sized(inner) => inner.unary(Unary::Not),
            },
            VerilogExpression::Unary(VerilogOpUnary::All, inner) => self.sized(inner)?.unary(Unary::All),
            VerilogExpression::Unary(VerilogOpUnary::Any, inner) => self.sized(inner)?.unary(Unary::Any),
            VerilogExpression::Unary(VerilogOpUnary::Xor, inner) => self.sized(inner)?.unary(Unary::Parity),
            VerilogExpression::Index(vector, place) => self.slice(vector, place, 1)?,
            VerilogExpression::Slice(vector, width, place) => self.slice(vector, place, *width)?,
            VerilogExpression::IndexReplace(vector, place, bit) => self.replace(vector, place, bit)?,
            VerilogExpression::Signed(_)
            | VerilogExpression::Unsigned(_)
            | VerilogExpression::Unary(VerilogOpUnary::Neg, _) => {
                return Err("it has signed arithmetic".into());
            }
        }))
    }

    fn binary(
        &mut self,
        left: &VerilogExpression,
        operator: &VerilogOp,
        right: &VerilogExpression,
    ) -> Lowered<Operand> {
        let operator = match operator {
            VerilogOp::Add => Binary::Add,
            VerilogOp::Sub => Binary::Subtract,
            VerilogOp::Mul => Binary::Multiply,
            VerilogOp::LogicalAnd | VerilogOp::BitAnd => Binary::And,
            VerilogOp::LogicalOr | VerilogOp::BitOr => Binary::Or,
            VerilogOp::BitXor => Binary::Xor,
            VerilogOp::Shl => Binary::ShiftLeft,
            VerilogOp::Shr => Binary::ShiftRight,
            VerilogOp::Eq => Binary::Equal,
            VerilogOp::Ne => Binary::Unequal,
            VerilogOp::Lt => Binary::Less,
            VerilogOp::Le => Binary::AtMost,
            VerilogOp::Gt => Binary::Greater,
            VerilogOp::Ge => Binary::AtLeast,
        };
        let (left, right) = (self.operand(left)?, self.operand(right)?);
        let [left_width, right_width] = match (&left, &right) {
            (Operand::Integer(left), Operand::Integer(right)) => {
                return Ok(Operand::Integer(operator.apply(*left, *right)));
            }
            // Only a `usize` can be shifted from a literal.
            (Operand::Integer(_), _) if operator.shifts() => [64, right.width()],
            _ if operator.shifts() => [left.width(), right.width()],
            _ if operator == Binary::Multiply => [left.width() + right.width(); 2],
            _ => [left.width().max(right.width()); 2],
        };
        Ok(Operand::Sized(self.fit(left, left_width).binary(operator, self.fit(right, right_width))))
    }

    /// `width` bits of `vector` from `place` up.
    fn slice(&mut self, vector: &VerilogExpression, place: &VerilogExpression, width: usize) -> Lowered<Expression> {
        let (vector, place) = (self.sized(vector)?, self.sized(place)?);
        if let Some(low) = place.value() {
            let low = low.min(vector.width() as u128) as usize;
            return Ok(self.select(&vector, low..low + width));
        }
        let place = self.select(&place, 0..clog2(vector.width()).max(1));
        Ok(Expression::Indexed(self.net_for(&vector), Box::new(place), width))
    }

    /// `vector` with `bit` at `place`.
    fn replace(
        &mut self,
        vector: &VerilogExpression,
        place: &VerilogExpression,
        bit: &VerilogExpression,
    ) -> Lowered<Expression> {
        let (vector, place, bit) = (self.sized(vector)?, self.sized(place)?, self.operand(bit)?);
        let width = vector.width();
        if let Some(place) = place.value().filter(|&place| place < width as u128).map(|place| place as usize) {
            let (high, low) = (self.select(&vector, place + 1..width), self.select(&vector, 0..place));
            return Ok(Expression::join([high, self.fit(bit, 1), low]));
        }
        let others = Expression::Number(1, width).binary(Binary::ShiftLeft, place.clone()).unary(Unary::Not);
        Ok(vector.binary(Binary::And, others).binary(Binary::Or, self.fit(bit, width).binary(Binary::ShiftLeft, place)))
    }

    /// `operand` in `width` bits.
    fn fit(&mut self, operand: Operand, width: usize) -> Expression {
        match operand {
            Operand::Integer(value) => Expression::Number(bits_of(value, 0..width), width),
            Operand::Sized(expression) => self.select(&expression, 0..width),
        }
    }

    fn select(&mut self, expression: &Expression, bits: Range<usize>) -> Expression {
        expression.select(bits.clone()).unwrap_or_else(|| {
            let named = Expression::whole(&self.net_for(expression));
            self.select(&named, bits)
        })
    }

    /// A net that has the value of `expression`.
    fn net_for(&mut self, expression: &Expression) -> Rc<Net> {
        expression.net().cloned().unwrap_or_else(|| {
            let name = format!("term${}", self.named.len());
            let leaf = Leaf { name: name.clone(), width: expression.width(), ..Leaf::default() };
            let net = self.scope.add(&name, "", vec![leaf], &Role::Local, None)[0].net.clone();
            self.named.push(net.clone());
            self.done.push(Statement::Assign(net.clone(), expression.clone()));
            net
        })
    }
}
