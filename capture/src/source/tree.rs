//! A parsed paste. Both languages share one tree.

use std::collections::HashMap;
use std::rc::Rc;

use super::Line;

pub(super) type Name = Rc<str>;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Type {
    Unsigned(u32),
    Signed(u32),
    Bool,
    Float,
    Pointer,
    /// A parameter of C++ through which a function may change its argument.
    Reference,
    /// Any other, and all in Python. It leaves a value as it is.
    Other,
}

impl Type {
    /// The type that `words` spell, such as `static const unsigned char`. An `int` has 32 bits.
    pub fn of(words: &[&str]) -> Type {
        let has = |names: &str| words.iter().any(|word| names.split(' ').any(|name| name.eq_ignore_ascii_case(word)));
        let bits = |bits| if has("unsigned") { Type::Unsigned(bits) } else { Type::Signed(bits) };
        match () {
            () if has("*") => Type::Pointer,
            () if has("int8_t s8 int8") || has("char") && has("signed") => Type::Signed(8),
            () if has("uint8_t uint8 u8 byte ubyte uchar char") => Type::Unsigned(8),
            () if has("uint16_t uint16 u16 word uword") => Type::Unsigned(16),
            () if has("uint32_t uint32 u32 udouble size_t uint") => Type::Unsigned(32),
            () if has("int16_t s16 short") => bits(16),
            () if has("int64_t uint64_t") || words.iter().filter(|word| **word == "long").count() > 1 => Type::Other,
            () if has("float double") => Type::Float,
            () if has("int32_t s32 int long unsigned signed") => bits(32),
            () if has("bool boolean") => Type::Bool,
            () => Type::Other,
        }
    }

    pub fn size(self) -> Option<usize> {
        match self {
            Type::Unsigned(bits) | Type::Signed(bits) => Some(bits as usize / 8),
            _ => None,
        }
    }
}

pub(super) enum Expr {
    Int(i64),
    Float(f64),
    Bytes(Rc<[u8]>),
    Text(Option<Rc<str>>),
    /// With its owners, if it has any: `self.height`, `Panel::WIDTH`, and `dev.width` for `dev->width`.
    Name(Name),
    /// The value of the macro of this name.
    Labelled(Name, Rc<Expr>),
    List(Vec<(Expr, Line)>),
    /// Keys and values in turn.
    Dictionary(Vec<(Expr, Line)>),
    /// `[item for target in list]`.
    Comprehension {
        item: Rc<Expr>,
        target: Rc<Expr>,
        list: Rc<Expr>,
    },
    Unary(&'static str, Rc<Expr>),
    Binary(&'static str, Rc<Expr>, Rc<Expr>),
    Conditional {
        condition: Rc<Expr>,
        then: Rc<Expr>,
        otherwise: Rc<Expr>,
    },
    Cast(Type, Rc<Expr>),
    Index(Rc<Expr>, Rc<Expr>),
    Slice {
        list: Rc<Expr>,
        start: Option<Rc<Expr>>,
        end: Option<Rc<Expr>>,
    },
    /// `operator` is that of `+=` and the like. `i++` gives the old value.
    Assign {
        target: Rc<Expr>,
        operator: Option<&'static str>,
        value: Rc<Expr>,
        gives_old: bool,
    },
    Call(Call),
    /// With the reason.
    Unknown(Rc<str>),
}

pub(super) struct Call {
    pub name: Name,
    /// What stands before the last dot; empty for a plain function.
    pub receiver: Name,
    pub arguments: Vec<Argument>,
    pub line: Line,
}

pub(super) struct Argument {
    pub keyword: Option<Name>,
    pub value: Expr,
}

pub(super) struct Statement {
    pub kind: StatementKind,
    pub line: Line,
}

pub(super) enum StatementKind {
    Expr(Expr),
    Declare(Vec<Variable>),
    /// A list of values that stands alone.
    Table(Expr),
    Block(Vec<Statement>),
    Class(Vec<Statement>),
    If {
        condition: Expr,
        then: Vec<Statement>,
        otherwise: Vec<Statement>,
    },
    While {
        condition: Expr,
        step: Option<Expr>,
        body: Vec<Statement>,
        tests_first: bool,
    },
    ForEach {
        target: Expr,
        list: Expr,
        body: Vec<Statement>,
    },
    Switch(Expr, Vec<Statement>),
    /// `default` has no value.
    Case(Option<Expr>),
    Break,
    Continue,
    Return(Option<Expr>),
    /// After it, there is no telling what runs. With the reason.
    Jump(&'static str),
    Raise,
    Global(Vec<Name>),
    /// With the functions that it seems to call, and the names that it may change.
    Unreadable {
        calls: Vec<Name>,
        changed: Vec<Name>,
        is_table: bool,
    },
    Empty,
}

pub(super) struct Variable {
    pub name: Name,
    /// For an array, the type of its entries.
    pub of_type: Type,
    /// The length in each pair of brackets.
    pub dimensions: Vec<Option<Expr>>,
    pub is_const: bool,
    pub is_static: bool,
    /// For a parameter, its default.
    pub value: Option<Expr>,
}

impl Variable {
    pub fn new(name: Name, of_type: Type, value: Option<Expr>) -> Self {
        Variable { name, of_type, dimensions: Vec::new(), is_const: false, is_static: false, value }
    }
}

pub(super) struct Function {
    pub name: Name,
    pub class: Option<Name>,
    pub parameters: Vec<Variable>,
    pub result: Type,
    pub body: Vec<Statement>,
    pub line: Line,
}

/// A call, for telling which functions are used and which send.
pub(super) struct CallSite {
    /// The index of the function that it is in.
    pub caller: Option<usize>,
    pub name: Name,
    pub receiver: Name,
    pub sends_bytes: bool,
    /// Whether it sends a command that is a constant, which no bus function does.
    pub is_fixed_command: bool,
}

#[derive(Default)]
pub(super) struct Program {
    pub statements: Vec<Statement>,
    pub functions: Vec<Function>,
    pub call_sites: Vec<CallSite>,
    /// How often each name occurs, other than to be measured.
    pub mentions: HashMap<Name, usize>,
}
