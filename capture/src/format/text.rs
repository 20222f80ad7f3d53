//! Text in UTF-8 or UTF-16, in pieces of bounded length.

use std::cell::Cell;
use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::Flaw;

const PIECE_LIMIT: usize = 1 << 20;

/// `source` as UTF-8, without a byte-order mark.
pub(super) fn decoded<'a>(mut source: impl Read + 'a) -> io::Result<Box<dyn Read + 'a>> {
    let mut start = Vec::new();
    (&mut source).take(2).read_to_end(&mut start)?;
    match start[..] {
        [1..=255, 0] => start = [&[0xFF, 0xFE], &start[..]].concat(),
        [0, 1..=255] => start = [&[0xFE, 0xFF], &start[..]].concat(),
        _ => {}
    }
    let source = Cursor::new(start).chain(source);
    Ok(Box::new(DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(source)))
}

pub(super) struct Text<'a> {
    reader: BufReader<Box<dyn Read + 'a>>,
    /// The latest piece.
    pub piece: Vec<u8>,
    /// Its line, from 1.
    pub line: u64,
    /// Whether the file ended within it.
    pub is_cut: bool,
    previous: u8,
    /// What ends a line, besides the usual line ends.
    pub record: Option<u8>,
}

impl<'a> Text<'a> {
    pub fn new(source: impl Read + 'a) -> io::Result<Self> {
        let reader = BufReader::with_capacity(1 << 16, decoded(source)?);
        Ok(Text { reader, piece: Vec::new(), line: 1, is_cut: false, previous: 0, record: None })
    }

    /// Goes to the next line that is not empty; false at the end.
    pub fn next_line(&mut self) -> Result<bool, Flaw> {
        let is_line_end = |byte| matches!(byte, b'\n' | b'\r');
        let Some(record) = self.record else { return self.next(is_line_end) };
        // A comment still ends with its line.
        let is_comment = Cell::new(None);
        self.next(|byte| {
            let parts = is_line_end(byte) || byte == record && is_comment.get() != Some(true);
            if !parts && is_comment.get().is_none() {
                is_comment.set(Some(!byte.is_ascii_alphanumeric()));
            }
            parts
        })
    }

    /// Goes to the next word; false at the end.
    pub fn next_word(&mut self) -> Result<bool, Flaw> {
        self.next(|byte| byte.is_ascii_whitespace())
    }

    fn next(&mut self, parts: impl Fn(u8) -> bool) -> Result<bool, Flaw> {
        self.piece.clear();
        loop {
            let buffer = self.reader.fill_buf()?;
            if buffer.is_empty() {
                self.is_cut = true;
                return Ok(!self.piece.is_empty());
            }
            let mut start = 0;
            while self.piece.is_empty() && buffer.get(start).is_some_and(|&byte| parts(byte)) {
                self.line += u64::from(buffer[start] == b'\r' || buffer[start] == b'\n' && self.previous != b'\r');
                (self.previous, start) = (buffer[start], start + 1);
            }
            let end = buffer[start..].iter().position(|&byte| parts(byte)).map(|length| start + length);
            let taken = end.unwrap_or(buffer.len());
            self.piece.extend_from_slice(&buffer[start..taken]);
            self.reader.consume(taken);
            if self.piece.len() > PIECE_LIMIT {
                return Err(self.flaw("the line is longer than the limit of 1 MiB"));
            }
            if end.is_some() {
                self.previous = 0;
                return Ok(true);
            }
        }
    }

    pub fn string(&self) -> String {
        String::from_utf8_lossy(&self.piece).into()
    }

    pub fn flaw(&self, cause: impl ToString) -> Flaw {
        Flaw::at(self.line, cause)
    }
}
