//! A chip's command table. The decoder, the listing, the coverage and the manual's tables all read it.

use std::fmt::Display;
use std::sync::OnceLock;

use super::row::{CommandRow, Fields, Role};
use crate::bus::Dc;

/// A row of a table, and how to make the typed command `C` of its bytes.
pub struct Rule<C> {
    pub(super) row: CommandRow,
    build: fn(&Fields) -> C,
    has_optional_parameter: bool,
}

/// A row that is in every instruction set. [`CommandRow`] describes the first five arguments.
pub const fn rule<C>(
    pattern: &'static str,
    name: &'static str,
    section: &'static str,
    role: Role,
    summary: &'static str,
    build: fn(&Fields) -> C,
) -> Rule<C> {
    Rule { row: CommandRow { pattern, name, section, role, summary, set: None }, build, has_optional_parameter: false }
}

impl<C> Rule<C> {
    /// The same row, which only the instruction set of that number has.
    pub const fn in_set(mut self, set: u8) -> Self {
        self.row.set = Some(set);
        self
    }

    /// The same row, whose one parameter may be left out: a byte that lacks its fixed bits is the next opcode. It is for
    /// a command that does nothing, since none is made of the opcode alone.
    pub const fn with_optional_parameter(mut self) -> Self {
        self.has_optional_parameter = true;
        self
    }

    pub(super) fn build(&self, bytes: &[u8]) -> C {
        (self.build)(&Fields { pattern: self.row.pattern, bytes })
    }
}

/// The rule for each opcode of one instruction set.
type ByOpcode<C> = [Option<&'static Rule<C>>; 256];

/// Every command of a chip. The [`Display`] of `C` says what a command's parameters mean, for listings.
pub struct Table<C: 'static> {
    rules: &'static [Rule<C>],
    /// The rows that the chip does not share with the rest of its family.
    own_rules: &'static [Rule<C>],
    pub(super) parameter_dc: Dc,
    has_immediate_parameters: bool,
    /// For each set that a row names, and last for any other set.
    by_set: OnceLock<Vec<ByOpcode<C>>>,
}

impl<C> Table<C> {
    /// A table whose parameters come as commands do, with D/C low.
    pub const fn new(rules: &'static [Rule<C>]) -> Self {
        Self::of(rules, Dc::Command)
    }

    /// A table whose parameters come with D/C high, so that the next opcode cuts a command short.
    pub const fn with_data_parameters(rules: &'static [Rule<C>]) -> Self {
        Self::of(rules, Dc::Data)
    }

    /// The same, for a chip that uses each parameter as it comes, even if the command is then cut short.
    pub const fn with_immediate_parameters(rules: &'static [Rule<C>]) -> Self {
        Self::with_data_parameters(rules).used_at_once()
    }

    /// The same table, for a chip that uses each parameter as it comes.
    pub const fn used_at_once(mut self) -> Self {
        self.has_immediate_parameters = true;
        self
    }

    /// A family's table, with the rows that only this member has. All rows are then listed by their opcodes.
    pub const fn and(mut self, own_rules: &'static [Rule<C>]) -> Self {
        self.own_rules = own_rules;
        self
    }

    const fn of(rules: &'static [Rule<C>], parameter_dc: Dc) -> Self {
        Table { rules, own_rules: &[], parameter_dc, has_immediate_parameters: false, by_set: OnceLock::new() }
    }

    fn rules(&self) -> impl Iterator<Item = &'static Rule<C>> {
        self.rules.iter().chain(self.own_rules)
    }

    /// The command that these bytes make up, and whether its parameters have their fixed bits.
    pub fn decode(&self, bytes: &[u8]) -> Option<(C, bool)> {
        self.decode_in(0, bytes)
    }

    /// The same, in the instruction set of that number.
    pub fn decode_in(&self, set: u8, bytes: &[u8]) -> Option<(C, bool)> {
        let rule = self.rule(set, *bytes.first()?)?;
        Some((rule.build(bytes), Fields { pattern: rule.row.pattern, bytes }.has_fixed_bits()))
    }

    /// See [`CommandSet::is_opcode`].
    pub(super) fn begins_command(&self, set: u8, pending: &[u8], byte: u8) -> bool {
        let lacks_fixed_bits =
            |rule: &Rule<C>| rule.row.fixed_bits().nth(1).is_some_and(|(value, mask)| byte & mask != value);
        pending.is_empty() || self.parameter_dc == Dc::Data || self.optional(set, pending).is_some_and(lacks_fixed_bits)
    }

    /// The rule of `pending`, if only its optional parameter is still to come.
    fn optional(&self, set: u8, pending: &[u8]) -> Option<&'static Rule<C>> {
        let &[opcode] = pending else { return None };
        self.rule(set, opcode).filter(|rule| rule.has_optional_parameter)
    }

    pub(super) fn rule(&self, set: u8, opcode: u8) -> Option<&'static Rule<C>> {
        let by_set = self.by_set.get_or_init(|| {
            let unnamed = self.rules().filter_map(|rule| rule.row.set).max().map_or(0, |last| last.saturating_add(1));
            let find = |set, opcode| self.rules().find(|rule| rule.row.is_in_set(set) && rule.row.matches(opcode));
            (0..=unnamed).map(|set| std::array::from_fn(|opcode| find(set, opcode as u8))).collect()
        });
        by_set.get(usize::from(set)).or(by_set.last())?[usize::from(opcode)]
    }
}

/// A [`Table`], whatever its command type.
pub trait CommandSet: Sync {
    /// The rows of all instruction sets.
    fn rows(&self) -> Vec<&'static CommandRow>;
    /// The level of D/C with which parameters come.
    fn parameter_dc(&self) -> Dc;
    /// Whether the chip uses each parameter as it comes.
    fn has_immediate_parameters(&self) -> bool;
    /// The row for `opcode` in an instruction set.
    fn row(&self, set: u8, opcode: u8) -> Option<&'static CommandRow>;
    /// What the parameters of a command mean.
    fn explain(&self, set: u8, bytes: &[u8]) -> String;
    /// Whether `byte`, which comes with D/C low, begins a command. The one before it has had the bytes `pending`, or none
    /// if it is whole.
    fn is_opcode(&self, set: u8, pending: &[u8], byte: u8) -> bool;
    /// Whether these bytes lack only an [optional parameter](Rule::with_optional_parameter).
    fn may_end(&self, set: u8, pending: &[u8]) -> bool;
}

impl<C: Display> CommandSet for Table<C> {
    fn rows(&self) -> Vec<&'static CommandRow> {
        let mut rows = Vec::from_iter(self.rules().map(|rule| &rule.row));
        if !self.own_rules.is_empty() {
            rows.sort_by_key(|row| row.fixed_bits().next());
        }
        rows
    }

    fn parameter_dc(&self) -> Dc {
        self.parameter_dc
    }

    fn has_immediate_parameters(&self) -> bool {
        self.has_immediate_parameters
    }

    fn row(&self, set: u8, opcode: u8) -> Option<&'static CommandRow> {
        self.rule(set, opcode).map(|rule| &rule.row)
    }

    fn explain(&self, set: u8, bytes: &[u8]) -> String {
        self.decode_in(set, bytes).map(|(command, _)| command.to_string()).unwrap_or_default()
    }

    fn is_opcode(&self, set: u8, pending: &[u8], byte: u8) -> bool {
        self.begins_command(set, pending, byte)
    }

    fn may_end(&self, set: u8, pending: &[u8]) -> bool {
        self.optional(set, pending).is_some()
    }
}

/// "on" or "off".
pub fn on_off(on: bool) -> &'static str {
    if on { "on" } else { "off" }
}
