//! From words to statements, a byte at a time, so that a line may be of any length.

use std::io::BufRead;

use super::lexer::{Lexer, Token};
use super::notation::Notation;
use super::{Flaw, values};
use crate::bus::{Action, Dc, Step};

const KEYWORDS: &str = "chip, panel, pin, reset, cmd, data, read, status, i2c, i2c-read, wait or wait-busy";

pub(super) enum Item {
    Chip { line: u64, name: String },
    Panel { line: u64, name: String },
    Pin { line: u64, name: String, level: bool },
    Step(Step),
}

/// Where in a line the parser stands.
#[derive(Clone, Copy)]
enum Place {
    Start,
    /// Only the end of the line may follow.
    End,
    Bytes(Dc),
    I2cBytes,
    /// After the address of an I2C read.
    I2cCount,
    /// As `End`, with a stop.
    I2cEnd,
    /// `given` of the `count` expected values have been seen.
    Expected {
        is_i2c: bool,
        count: u32,
        given: u64,
    },
    Finished,
}

pub(super) struct Parser<R> {
    pub lexer: Lexer<R>,
    pub notation: Notation,
    place: Place,
}

impl<R: BufRead> Iterator for Parser<R> {
    type Item = Result<Item, Flaw>;

    fn next(&mut self) -> Option<Self::Item> {
        while !matches!(self.place, Place::Finished) {
            if let Some(item) = self.advance().transpose() {
                if item.is_err() {
                    self.place = Place::Finished;
                }
                return Some(item);
            }
        }
        None
    }
}

impl<R: BufRead> Parser<R> {
    pub fn new(lexer: Lexer<R>) -> Self {
        Parser { lexer, notation: Notation::default(), place: Place::Start }
    }

    fn advance(&mut self) -> Result<Option<Item>, Flaw> {
        match (self.place, self.at_line_end()) {
            (Place::Start, _) => self.statement(),
            (Place::End | Place::I2cEnd, false) => Err(self.wanted("the end of the line")),
            (Place::Bytes(dc), false) => {
                self.written().map(|(byte, repeat)| self.step(Action::Write(dc, byte), repeat))
            }
            (Place::I2cBytes, false) => self.written().map(|(byte, repeat)| self.step(Action::I2cWrite(byte), repeat)),
            (Place::I2cCount, _) => self.reads(true),
            (Place::Expected { is_i2c, count, given }, false) => {
                let (expected, repeat) = self.repeated(expectation)?;
                self.place = Place::Expected { is_i2c, count, given: given + u64::from(repeat) };
                Ok(self.step(read_action(is_i2c, expected), repeat))
            }
            (Place::Expected { is_i2c, count, given }, true) if given != u64::from(count) => {
                let read = if is_i2c { format!("`i2c-read` of {count} byte(s)") } else { format!("`read {count}`") };
                Err(self.flaw(format!("{read} is followed by {given} expected value(s); write ?? for any")))
            }
            (Place::I2cBytes | Place::I2cEnd | Place::Expected { is_i2c: true, .. }, true) => {
                Ok(self.last(Action::I2cStop, 1))
            }
            _ => {
                self.place = Place::Start;
                Ok(None)
            }
        }
    }

    fn statement(&mut self) -> Result<Option<Item>, Flaw> {
        match self.lexer.advance()? {
            Token::LineEnd => return Ok(None),
            Token::FileEnd => {
                self.place = Place::Finished;
                return Ok(None);
            }
            Token::Word | Token::Star | Token::Equals => {}
        }
        let statement: fn(&mut Self) -> Result<Option<Item>, Flaw> = match &self.lexer.word().to_ascii_lowercase()[..] {
            b"chip" => Self::chip,
            b"panel" => Self::panel,
            b"pin" => Self::pin,
            b"reset" => |parser| Ok(parser.last(Action::Reset, 1)),
            b"cmd" => |parser| parser.bytes(Dc::Command),
            b"data" => |parser| parser.bytes(Dc::Data),
            b"read" => |parser| parser.reads(false),
            b"status" => Self::status,
            b"i2c" => |parser| parser.i2c(false),
            b"i2c-read" => |parser| parser.i2c(true),
            b"wait" => Self::wait,
            b"wait-busy" => |parser| Ok(parser.last(Action::WaitBusy, 1)),
            _ => return Err(self.wanted(&format!("a statement ({KEYWORDS})"))),
        };
        self.lexer.advance()?;
        statement(self)
    }

    fn chip(&mut self) -> Result<Option<Item>, Flaw> {
        let name = self.value("the chip's name", text)?;
        self.place = Place::End;
        Ok(Some(Item::Chip { line: self.lexer.line(), name }))
    }

    fn panel(&mut self) -> Result<Option<Item>, Flaw> {
        let name = self.value("the module's name", text)?;
        self.place = Place::End;
        Ok(Some(Item::Panel { line: self.lexer.line(), name }))
    }

    fn pin(&mut self) -> Result<Option<Item>, Flaw> {
        let name = self.value("the pin's name", text)?;
        self.accept(Token::Equals)?;
        let level = self.value("the pin's level, 0 or 1", |word| match word {
            b"0" | b"1" => Ok(word == b"1"),
            _ => Err("is not a level; write 0 or 1"),
        })?;
        self.place = Place::End;
        Ok(Some(Item::Pin { line: self.lexer.line(), name, level }))
    }

    fn bytes(&mut self, dc: Dc) -> Result<Option<Item>, Flaw> {
        self.place = Place::Bytes(dc);
        if self.at_line_end() { Err(self.wanted("a byte")) } else { Ok(None) }
    }

    fn reads(&mut self, is_i2c: bool) -> Result<Option<Item>, Flaw> {
        let count = self.value("the number of bytes to read", values::count)?;
        if is_i2c && count == 0 {
            return Err(self.flaw("an I2C read has at least one byte"));
        }
        if !self.accept(Token::Equals)? {
            self.place = if is_i2c { Place::I2cEnd } else { Place::End };
            return Ok(self.step(read_action(is_i2c, None), count));
        }
        self.place = Place::Expected { is_i2c, count, given: 0 };
        Ok(None)
    }

    fn status(&mut self) -> Result<Option<Item>, Flaw> {
        let expected = if self.accept(Token::Equals)? { self.value("the expected status", expectation)? } else { None };
        Ok(self.last(Action::Read(Dc::Command, expected), 1))
    }

    fn i2c(&mut self, is_read: bool) -> Result<Option<Item>, Flaw> {
        let address = self.value("a 7-bit address", |word| match values::byte(word)? {
            address @ ..0x80 => Ok(address),
            _ => Err("is not a 7-bit address; leave out the read/write bit"),
        })?;
        self.place = if is_read { Place::I2cCount } else { Place::I2cBytes };
        Ok(self.step(Action::I2cStart(address << 1 | u8::from(is_read)), 1))
    }

    fn wait(&mut self) -> Result<Option<Item>, Flaw> {
        let (number, mut unit) = self.value("a time, such as 10ms", |word| match values::split_unit(word) {
            ([], _) => Err("is not a time; write one such as 10ms or 1.5 s"),
            (number, unit) => Ok((number.to_vec(), unit.to_vec())),
        })?;
        if unit.is_empty() {
            unit = self.value("the time's unit (us, ms or s)", |word| Ok(word.to_vec()))?;
        }
        let unit = values::unit(&unit).ok_or_else(|| {
            let unit = String::from_utf8_lossy(&unit).escape_debug().to_string();
            self.flaw(format!("`{unit}` is not a unit; write us, ms or s, and a decimal point for a fraction"))
        })?;
        let time = values::time(&number, unit).map_err(|cause| self.flaw(cause))?;
        Ok(self.last(Action::Wait(time), 1))
    }

    /// A byte that is written, and how often.
    fn written(&mut self) -> Result<(u8, u32), Flaw> {
        self.notation.take(self.lexer.line(), self.lexer.word());
        self.repeated(values::byte)
    }

    /// A value, and the count after its `*`.
    fn repeated<T>(&mut self, parse: impl Fn(&[u8]) -> Result<T, &'static str>) -> Result<(T, u32), Flaw> {
        let value = self.value("a byte", parse)?;
        Ok((value, if self.accept(Token::Star)? { self.value("a count after `*`", values::count)? } else { 1 }))
    }

    fn value<T>(&mut self, wanted: &str, parse: impl Fn(&[u8]) -> Result<T, &'static str>) -> Result<T, Flaw> {
        if self.lexer.token() != Token::Word {
            return Err(self.wanted(wanted));
        }
        let value =
            parse(self.lexer.word()).map_err(|cause| self.flaw(format!("{} {cause}", self.lexer.describe())))?;
        self.lexer.advance()?;
        Ok(value)
    }

    fn accept(&mut self, token: Token) -> Result<bool, Flaw> {
        let found = self.lexer.token() == token;
        if found {
            self.lexer.advance()?;
        }
        Ok(found)
    }

    fn at_line_end(&self) -> bool {
        matches!(self.lexer.token(), Token::LineEnd | Token::FileEnd)
    }

    fn step(&self, action: Action, repeat: u32) -> Option<Item> {
        Some(Item::Step(Step { line: self.lexer.line(), action, repeat }))
    }

    /// The step that completes a statement.
    fn last(&mut self, action: Action, repeat: u32) -> Option<Item> {
        self.place = Place::End;
        self.step(action, repeat)
    }

    fn wanted(&self, what: &str) -> Flaw {
        self.flaw(format!("expected {what}, found {}", self.lexer.describe()))
    }

    fn flaw(&self, cause: impl ToString) -> Flaw {
        Flaw::at(self.lexer.line(), cause)
    }
}

fn read_action(is_i2c: bool, expected: Option<u8>) -> Action {
    if is_i2c { Action::I2cRead(expected) } else { Action::Read(Dc::Data, expected) }
}

fn text(word: &[u8]) -> Result<String, &'static str> {
    Ok(String::from_utf8_lossy(word).into())
}

fn expectation(word: &[u8]) -> Result<Option<u8>, &'static str> {
    if word == b"??" { Ok(None) } else { values::byte(word).map(Some) }
}
