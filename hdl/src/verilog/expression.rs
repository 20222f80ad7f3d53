//! Expressions in which every operand has exactly the width of its operation, so that Verilog widens nothing.

use std::ops::Range;
use std::rc::Rc;

/// A vector that has a name: a signal, or with a value a constant.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Net {
    pub name: String,
    pub width: usize,
    pub value: Option<u128>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Expression {
    /// A value and its width.
    Number(u128, usize),
    /// Some bits of a net, or all.
    Part(Rc<Net>, Range<usize>),
    /// So many bits of a net, from a place that varies.
    Indexed(Rc<Net>, Box<Expression>, usize),
    /// The high part first.
    Concatenation(Vec<Expression>),
    Unary(Unary, Box<Expression>),
    Binary(Box<Expression>, Binary, Box<Expression>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Unary {
    Not,
    All,
    Any,
    Parity,
}

/// `And` and `Or` also stand for Rust's `&&` and `||`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Binary {
    Add,
    Subtract,
    Multiply,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Binary {
    pub fn compares(self) -> bool {
        use Binary::*;
        matches!(self, Equal | Unequal | Less | AtMost | Greater | AtLeast)
    }

    pub fn shifts(self) -> bool {
        matches!(self, Binary::ShiftLeft | Binary::ShiftRight)
    }

    pub fn is_bitwise(self) -> bool {
        matches!(self, Binary::And | Binary::Or | Binary::Xor)
    }

    /// The result in 128 bits.
    pub fn apply(self, left: u128, right: u128) -> u128 {
        let places = right.try_into().unwrap_or(u32::MAX);
        match self {
            Binary::Add => left.wrapping_add(right),
            Binary::Subtract => left.wrapping_sub(right),
            Binary::Multiply => left.wrapping_mul(right),
            Binary::And => left & right,
            Binary::Or => left | right,
            Binary::Xor => left ^ right,
            Binary::ShiftLeft => left.unbounded_shl(places),
            Binary::ShiftRight => left.unbounded_shr(places),
            Binary::Equal => (left == right).into(),
            Binary::Unequal => (left != right).into(),
            Binary::Less => (left < right).into(),
            Binary::AtMost => (left <= right).into(),
            Binary::Greater => (left > right).into(),
            Binary::AtLeast => (left >= right).into(),
        }
    }
}

/// The bits `bits` of `value`.
pub(super) fn bits_of(value: u128, bits: Range<usize>) -> u128 {
    value.unbounded_shr(bits.start as u32) & !u128::MAX.unbounded_shl(bits.len() as u32)
}

impl Expression {
    pub fn whole(net: &Rc<Net>) -> Self {
        Expression::Part(net.clone(), 0..net.width)
    }

    /// The net, if this is all of one.
    pub fn net(&self) -> Option<&Rc<Net>> {
        match self {
            Expression::Part(net, bits) if bits.len() == net.width => Some(net),
            _ => None,
        }
    }

    /// Joins `parts`, the high one first, and makes one of neighbours that belong together.
    pub fn join(parts: impl IntoIterator<Item = Expression>) -> Self {
        let mut joined: Vec<Expression> = Vec::new();
        for part in parts.into_iter().flat_map(Expression::into_parts).filter(|part| part.width() > 0) {
            match (joined.last_mut(), part) {
                (Some(Expression::Number(high, width)), Expression::Number(low, bits)) if *width + bits <= 128 => {
                    (*high, *width) = (*high << bits | low, *width + bits);
                }
                (Some(Expression::Part(net, high)), Expression::Part(same, low))
                    if *net == same && high.start == low.end =>
                {
                    high.start = low.start;
                }
                (_, part) => joined.push(part),
            }
        }
        if joined.len() == 1 { joined.remove(0) } else { Expression::Concatenation(joined) }
    }

    /// The parts of a concatenation, or else itself.
    pub fn into_parts(self) -> Vec<Expression> {
        match self {
            Expression::Concatenation(parts) => parts,
            other => vec![other],
        }
    }

    pub fn unary(self, operator: Unary) -> Self {
        match operator {
            Unary::All | Unary::Any | Unary::Parity if self.width() == 1 => self,
            _ => Expression::Unary(operator, Box::new(self)),
        }
    }

    /// The operands must be equally wide, but for a shift's. A constant that decides nothing, or all, is left out.
    pub fn binary(self, operator: Binary, right: Expression) -> Self {
        let ones = bits_of(u128::MAX, 0..self.width());
        let neutral = if operator == Binary::And { ones } else { 0 };
        let known =
            |operand: &Expression| operand.value().filter(|_| matches!(operand, Expression::Number(..)) || ones == 1);
        match (operator, known(&self), known(&right)) {
            (Binary::And | Binary::Or, Some(value), _) if value == neutral => right,
            (Binary::And | Binary::Or, _, Some(value)) if value == neutral => self,
            (Binary::And | Binary::Or, Some(value), _) if value == neutral ^ ones => self,
            (Binary::And | Binary::Or, _, Some(value)) if value == neutral ^ ones => right,
            _ => Expression::Binary(Box::new(self), operator, Box::new(right)),
        }
    }

    pub fn width(&self) -> usize {
        match self {
            Expression::Number(_, width) | Expression::Indexed(_, _, width) => *width,
            Expression::Part(_, bits) => bits.len(),
            Expression::Concatenation(parts) => parts.iter().map(Expression::width).sum(),
            Expression::Unary(Unary::Not, operand) => operand.width(),
            Expression::Binary(left, operator, _) if !operator.compares() => left.width(),
            Expression::Unary(..) | Expression::Binary(..) => 1,
        }
    }

    /// Its value, if that depends on no signal and has at most 128 bits.
    pub fn value(&self) -> Option<u128> {
        let value = match self {
            _ if self.width() > 128 => return None,
            Expression::Number(value, _) => *value,
            Expression::Part(net, bits) => bits_of(net.value?, bits.clone()),
            Expression::Indexed(net, place, _) => Binary::ShiftRight.apply(net.value?, place.value()?),
            Expression::Concatenation(parts) => {
                parts.iter().try_fold(0u128, |high, part| Some(high << part.width() | part.value()?))?
            }
            Expression::Unary(Unary::Not, operand) => !operand.value()?,
            Expression::Unary(Unary::All, operand) => {
                (operand.value()?.count_ones() as usize == operand.width()).into()
            }
            Expression::Unary(Unary::Any, operand) => (operand.value()? != 0).into(),
            Expression::Unary(Unary::Parity, operand) => operand.value()?.count_ones().into(),
            Expression::Binary(left, operator, right) => operator.apply(left.value()?, right.value()?),
        };
        Some(bits_of(value, 0..self.width()))
    }

    /// Those of its bits, and zeros above its own. Verilog can select only from a name, so the selection is moved down to
    /// the operands. `None` if that cannot be done, as for the high bits of a sum.
    pub fn select(&self, bits: Range<usize>) -> Option<Expression> {
        let width = self.width();
        let moved = |places: usize| bits.start + places..bits.end + places;
        Some(match self {
            _ if bits == (0..width) => self.clone(),
            _ if bits.start >= width || bits.is_empty() => Expression::Number(0, bits.len()),
            _ if bits.end > width => {
                Expression::join([Expression::Number(0, bits.end - width), self.select(bits.start..width)?])
            }
            Expression::Number(value, _) => Expression::Number(bits_of(*value, bits.clone()), bits.len()),
            Expression::Part(net, own) => Expression::Part(net.clone(), moved(own.start)),
            Expression::Indexed(net, place, _) if bits.start == 0 => {
                Expression::Indexed(net.clone(), place.clone(), bits.len())
            }
            Expression::Concatenation(parts) => {
                let (mut chosen, mut high) = (Vec::new(), width);
                for part in parts {
                    let low = high - part.width();
                    chosen.push(part.select(bits.start.clamp(low, high) - low..bits.end.clamp(low, high) - low)?);
                    high = low;
                }
                Expression::join(chosen)
            }
            Expression::Unary(Unary::Not, operand) => operand.select(bits)?.unary(Unary::Not),
            Expression::Binary(left, Binary::ShiftRight, places) => left.select(moved(places.places(width)?))?,
            Expression::Binary(left, Binary::ShiftLeft, places) => match places.places(width) {
                Some(places) => Expression::join([*left.clone(), Expression::Number(0, places)]).select(bits)?,
                None if bits.start == 0 => left.select(bits)?.binary(Binary::ShiftLeft, *places.clone()),
                None => return None,
            },
            Expression::Binary(left, operator, right) if operator.is_bitwise() || bits.start == 0 => {
                left.select(bits.clone())?.binary(*operator, right.select(bits)?)
            }
            _ => return None,
        })
    }

    /// The places of a shift of `width` bits, if they are constant.
    fn places(&self, width: usize) -> Option<usize> {
        self.value().map(|places| places.min(width as u128) as usize)
    }

    /// Calls `read` for the bits of each net in it.
    pub fn reads(&self, read: &mut dyn FnMut(&Rc<Net>, Range<usize>)) {
        match self {
            Expression::Number(..) => {}
            Expression::Part(net, bits) => read(net, bits.clone()),
            Expression::Indexed(net, place, _) => {
                read(net, 0..net.width);
                place.reads(read);
            }
            Expression::Concatenation(parts) => parts.iter().for_each(|part| part.reads(read)),
            Expression::Unary(_, operand) => operand.reads(read),
            Expression::Binary(left, _, right) => [left, right].iter().for_each(|operand| operand.reads(read)),
        }
    }

    /// The nets in it.
    pub fn nets(&self) -> Vec<Rc<Net>> {
        let mut nets = Vec::new();
        self.reads(&mut |net, _| nets.push(net.clone()));
        nets
    }
}
