//! Values, and the arithmetic of each language.

use std::cmp::Ordering;
use std::rc::Rc;

use super::Language;
use super::tree::{Name, Type};

#[derive(Clone, PartialEq)]
pub(super) enum Value {
    Int(i64),
    Float(f64),
    Text(Rc<str>),
    /// `None` or `NULL`.
    Null,
    /// One of the machine's lists from an entry on, which is also what a pointer is.
    List {
        id: usize,
        start: usize,
    },
    /// With the number of the list that holds it.
    Dictionary(usize),
    /// One of u8x8's sequence macros, with its arguments.
    Macro(Rc<(Name, Vec<Value>)>),
    /// With the reason.
    Unknown(Rc<str>),
}

pub(super) fn unknown(reason: impl AsRef<str>) -> Value {
    Value::Unknown(reason.as_ref().into())
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Value::Int(truth.into())
    }
}

impl Value {
    /// Why this is not the number that is wanted.
    pub fn reason(&self) -> Rc<str> {
        match self {
            Value::Unknown(reason) => reason.clone(),
            Value::Int(number) => format!("{number} is out of range here").into(),
            Value::Float(number) => format!("{number:?} is not an integer").into(),
            _ => "a value is not a number".into(),
        }
    }

    pub fn into_dictionary(self) -> Value {
        if let Value::List { id, .. } = self { Value::Dictionary(id) } else { self }
    }

    pub fn float(&self) -> Option<f64> {
        match *self {
            Value::Int(number) => Some(number as f64),
            Value::Float(number) => Some(number),
            _ => None,
        }
    }

    pub fn count(&self) -> Option<usize> {
        if let Value::Int(number) = *self { number.try_into().ok() } else { None }
    }

    pub fn byte(&self) -> Result<u8, Rc<str>> {
        let Value::Int(number) = *self else { return Err(self.reason()) };
        number.try_into().map_err(|_| format!("{number} is not a byte, which is 0 to 255").into())
    }

    /// The value after a cast or an assignment.
    pub fn converted(self, to: Type) -> Value {
        match (to, &self) {
            (Type::Unsigned(bits), Value::Int(number)) => Value::Int(number & ((1 << bits) - 1)),
            (Type::Signed(bits), Value::Int(number)) => Value::Int(number << (64 - bits) >> (64 - bits)),
            (Type::Unsigned(_) | Type::Signed(_), Value::Float(number)) => whole(number.trunc()).converted(to),
            (Type::Bool, Value::Int(_) | Value::Float(_)) => (self.float() != Some(0.0)).into(),
            (Type::Float, Value::Int(number)) => Value::Float(*number as f64),
            _ => self,
        }
    }
}

pub(super) fn whole(number: f64) -> Value {
    if number.abs() < 9e18 { Value::Int(number as i64) } else { unknown("a number is too large") }
}

pub(super) fn unary(operator: &str, value: &Value) -> Value {
    match (operator, value) {
        ("+", Value::Int(_) | Value::Float(_)) => value.clone(),
        ("-", Value::Int(number)) if *number != i64::MIN => Value::Int(-number),
        ("-", Value::Float(number)) => Value::Float(-number),
        ("~", Value::Int(number)) => Value::Int(!number),
        _ => Value::Unknown(value.reason()),
    }
}

pub(super) fn binary(operator: &str, left: &Value, right: &Value, language: Language) -> Value {
    let result = match (left, right) {
        (Value::Unknown(_), _) => return left.clone(),
        (_, Value::Unknown(_)) => return right.clone(),
        (&Value::Int(left), &Value::Int(right)) if operator != "/" || language == Language::C => {
            compared(operator, left.cmp(&right)).or_else(|| integers(operator, left, right, language).map(Value::Int))
        }
        (Value::Text(left), Value::Text(right)) => compared(operator, left.cmp(right)),
        (Value::Null, Value::Int(0)) | (Value::Int(0), Value::Null) if language == Language::C => {
            compared(operator, Ordering::Equal)
        }
        (Value::Null, _) | (_, Value::Null) if matches!(operator, "==" | "!=") => {
            Some(((left == right) == (operator == "==")).into())
        }
        _ => left.float().zip(right.float()).and_then(|(left, right)| floats(operator, left, right)),
    };
    result.unwrap_or_else(|| unknown(format!("`{operator}` has no certain result for these values")))
}

fn compared(operator: &str, order: Ordering) -> Option<Value> {
    Some(Value::from(match operator {
        "==" => order.is_eq(),
        "!=" => order.is_ne(),
        "<" => order.is_lt(),
        "<=" => order.is_le(),
        ">" => order.is_gt(),
        ">=" => order.is_ge(),
        _ => return None,
    }))
}

fn integers(operator: &str, left: i64, right: i64, language: Language) -> Option<i64> {
    // Python rounds a quotient down, and C rounds it towards zero.
    let rounds_down = |remainder: i64| language == Language::Python && remainder != 0 && (remainder < 0) != (right < 0);
    match operator {
        "+" => left.checked_add(right),
        "-" => left.checked_sub(right),
        "*" => left.checked_mul(right),
        "/" | "//" => Some(left.checked_div(right)? - i64::from(rounds_down(left % right))),
        "%" => left.checked_rem(right).map(|remainder| remainder + if rounds_down(remainder) { right } else { 0 }),
        "**" => left.checked_pow(right.try_into().ok()?),
        "&" => Some(left & right),
        "|" => Some(left | right),
        "^" => Some(left ^ right),
        "<<" => left.checked_mul(2i64.checked_pow(right.try_into().ok()?)?),
        // In C the result for a negative value depends on the width and the sign of its type.
        ">>" if left >= 0 || language == Language::Python => left.checked_shr(right.try_into().ok()?),
        _ => None,
    }
}

fn floats(operator: &str, left: f64, right: f64) -> Option<Value> {
    let result = match operator {
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        "/" => left / right,
        "//" => (left / right).floor(),
        "**" => left.powf(right),
        _ => return compared(operator, left.partial_cmp(&right)?),
    };
    result.is_finite().then_some(Value::Float(result))
}
