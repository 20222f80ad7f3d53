//! From the bytes of a file, as people save them, to words.

use std::io::{BufRead, BufReader, Cursor, Read, Write};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::Flaw;

/// No keyword or number is this long.
const WORD_LIMIT: usize = 64;
/// The encoding and the line ends are judged from this many bytes.
const SAMPLE: u64 = 64 * 1024;
/// What pasted text uses for a space, or hides between words: no-break spaces, zero-width ones, a byte-order mark.
const WIDE_SPACES: [&str; 6] = ["\u{A0}", "\u{2009}", "\u{200B}", "\u{202F}", "\u{3000}", "\u{FEFF}"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// Its text is [`Lexer::word`].
    Word,
    Star,
    Equals,
    LineEnd,
    FileEnd,
}

/// A whole file as UTF-8, or as it is if it is not UTF-16.
pub(super) type Decoded<'a> = BufReader<Box<dyn Read + 'a>>;

pub(super) struct Lexer<R> {
    input: R,
    /// LF, or CR in a file that has no LF.
    newline: u8,
    line: u64,
    token: Token,
    /// The token after a word that ended at the start of a comment.
    in_comment: bool,
    /// The line of the `/*` that has not been closed yet.
    pub open_comment: Option<u64>,
    word: Vec<u8>,
}

impl<'a> Lexer<Decoded<'a>> {
    pub fn new(source: &'a mut (impl Read + ?Sized)) -> Result<Self, Flaw> {
        let mut sample = Vec::new();
        source.take(SAMPLE).read_to_end(&mut sample)?;
        let (encoding, newline) = (utf16_of(&sample)?, newline_of(&sample));
        let whole = Cursor::new(sample).chain(source);
        let input: Box<dyn Read> = match encoding {
            Some(_) => Box::new(DecodeReaderBytesBuilder::new().encoding(encoding).build(whole)),
            None => Box::new(whole),
        };
        Ok(Lexer { newline, ..Lexer::after(0, BufReader::with_capacity(SAMPLE as usize, input)) })
    }
}

impl<R: BufRead> Lexer<R> {
    /// A lexer for the text that follows line number `line`, and whose lines end in LF.
    pub fn after(line: u64, input: R) -> Self {
        let (token, word) = (Token::LineEnd, Vec::new());
        Lexer { input, newline: b'\n', line, token, in_comment: false, open_comment: None, word }
    }

    /// Copies a file that has not been read from, with LF for its line ends.
    pub fn copy_to(mut self, output: &mut dyn Write) -> std::io::Result<()> {
        while let piece @ [_, ..] = self.input.fill_buf()? {
            let piece = Vec::from_iter(piece.iter().map(|&byte| if byte == self.newline { b'\n' } else { byte }));
            output.write_all(&piece)?;
            self.input.consume(piece.len());
        }
        Ok(())
    }

    /// The line of the current token.
    pub fn line(&self) -> u64 {
        self.line
    }

    pub fn token(&self) -> Token {
        self.token
    }

    pub fn word(&self) -> &[u8] {
        &self.word
    }

    /// The current token, for a message.
    pub fn describe(&self) -> String {
        match self.token {
            Token::Word => format!("`{}`", String::from_utf8_lossy(&self.word).escape_debug()),
            Token::Star => "`*`".into(),
            Token::Equals => "`=`".into(),
            Token::LineEnd | Token::FileEnd => "the end of the line".into(),
        }
    }

    /// Line number `line` of a file that has not been read from, with the middle of a long one left out.
    pub fn excerpt(mut self, line: u64) -> std::io::Result<String> {
        const ENDS: usize = 40;
        (1..line).try_for_each(|_| self.input.skip_until(self.newline).map(drop))?;
        let mut bytes = Vec::new();
        self.input.take(SAMPLE).read_until(self.newline, &mut bytes)?;
        let text = String::from_utf8_lossy(&bytes).replace('\t', " ");
        let text: Vec<_> = text.trim().chars().filter(|letter| !letter.is_control() && *letter != '\u{FEFF}').collect();
        Ok(match text.len().checked_sub(ENDS).filter(|&tail| tail > ENDS + 20) {
            Some(tail) => format!("{} … {}", String::from_iter(&text[..ENDS]), String::from_iter(&text[tail..])),
            None => String::from_iter(text),
        })
    }

    /// Moves to the next token.
    pub fn advance(&mut self) -> Result<Token, Flaw> {
        self.line += u64::from(self.token == Token::LineEnd);
        self.token = self.scan()?;
        Ok(self.token)
    }

    fn scan(&mut self) -> Result<Token, Flaw> {
        self.word.clear();
        if !self.in_comment && self.open_comment.is_none() && self.scan_plain_word()? {
            return Ok(Token::Word);
        }
        loop {
            if self.open_comment.is_some()
                && let Some(token) = self.skip_comment()?
            {
                return Ok(token);
            }
            if self.in_comment && self.word.is_empty() {
                self.in_comment = false;
                self.input.skip_until(self.newline)?;
                return Ok(Token::LineEnd);
            }
            let next = self.input.fill_buf()?.first().copied();
            let mark = match next {
                None => Some(Token::FileEnd),
                Some(b'*') => Some(Token::Star),
                Some(b'=') => Some(Token::Equals),
                Some(byte) => (byte == self.newline).then_some(Token::LineEnd),
            };
            if next == Some(b'*') && self.word.pop_if(|last| *last == b'/').is_some() {
                self.input.consume(1);
                self.open_comment = Some(self.line);
                if self.word.is_empty() {
                    continue;
                }
            }
            if mark.is_some() && !self.word.is_empty() {
                return Ok(Token::Word);
            }
            self.input.consume(next.iter().len());
            match (mark, next) {
                (Some(token), _) => return Ok(token),
                (None, byte) if self.take(byte.unwrap_or(b' '))? && !self.word.is_empty() => return Ok(Token::Word),
                _ => {}
            }
        }
    }

    /// Takes a word of letters and digits between spaces in one go, if that comes next. Nearly all words are such.
    #[inline]
    fn scan_plain_word(&mut self) -> std::io::Result<bool> {
        let buffer = self.input.fill_buf()?;
        let start = usize::from(buffer.first() == Some(&b' '));
        let end =
            start + buffer[start..].iter().take(WORD_LIMIT).take_while(|byte| byte.is_ascii_alphanumeric()).count();
        let is_plain = end > start && matches!(buffer.get(end), Some(b' ' | b'\r' | b'\n'));
        if is_plain {
            buffer[start..end].iter().for_each(|&byte| self.word.push(byte));
            self.input.consume(end);
        }
        Ok(is_plain)
    }

    /// Goes past the next `*/`, or else gives the end of the line or of the file that comes first.
    fn skip_comment(&mut self) -> std::io::Result<Option<Token>> {
        let mut previous = 0;
        while let Some(&byte) = self.input.fill_buf()?.first() {
            self.input.consume(1);
            if byte == self.newline {
                return Ok(Some(Token::LineEnd));
            }
            if [std::mem::replace(&mut previous, byte), byte] == *b"*/" {
                self.open_comment = None;
                return Ok(None);
            }
        }
        Ok(Some(Token::FileEnd))
    }

    /// Adds `byte` to the word, or returns true if it ends one.
    fn take(&mut self, byte: u8) -> Result<bool, Flaw> {
        const CTRL_Z: u8 = 0x1A;
        match byte {
            b' ' | b',' | b'\t'..=b'\r' | CTRL_Z => return Ok(true),
            b'#' => self.in_comment = true,
            b'/' if self.word.pop_if(|last| *last == b'/').is_some() => self.in_comment = true,
            _ => self.word.push(byte),
        }
        if !byte.is_ascii()
            && let Some(space) = WIDE_SPACES.iter().find(|space| self.word.ends_with(space.as_bytes()))
        {
            self.word.truncate(self.word.len() - space.len());
            return Ok(true);
        }
        // Windows-1252 has its no-break space here; in UTF-8 this byte never follows an ASCII one.
        if byte == 0xA0 && self.word.iter().rev().nth(1).is_none_or(u8::is_ascii) {
            self.word.pop();
            return Ok(true);
        }
        if self.word.len() > WORD_LIMIT {
            let start = String::from_utf8_lossy(&self.word[..16]).escape_debug().to_string();
            return Err(Flaw::at(self.line, format!("`{start}…` is too long for a word of a trace")));
        }
        Ok(self.in_comment)
    }
}

/// Whether a file that begins with `sample` is text that needs no decoding, with LF in its line ends.
pub(super) fn is_plain(sample: &[u8]) -> bool {
    matches!(utf16_of(sample), Ok(None)) && newline_of(sample) == b'\n'
}

fn newline_of(sample: &[u8]) -> u8 {
    if sample.contains(&b'\r') && !sample.contains(&b'\n') { b'\r' } else { b'\n' }
}

/// Which UTF-16 the file is in, if any. Without a byte-order mark, the zero halves of its ASCII tell.
fn utf16_of(sample: &[u8]) -> Result<Option<&'static Encoding>, Flaw> {
    match sample {
        [0xFF, 0xFE, 0, 0, ..]
        | [0, 0, 0xFE, 0xFF, ..]
        | [1..=127, 0, 0, 0, _, 0, 0, 0, ..]
        | [0, 0, 0, 1..=127, 0, 0, 0, ..] => Err(Flaw::overall("the file is in UTF-32; save it as UTF-8 or UTF-16")),
        [0x89, b'P', b'N', b'G', ..] => Err(Flaw::overall("this is a PNG picture, not a trace")),
        [0x1F, 0x8B, ..] | [b'P', b'K', 3, 4, ..] => Err(Flaw::overall("this is a compressed file, not a trace")),
        [0xFF, 0xFE, ..] => Ok(Some(UTF_16LE)),
        [0xFE, 0xFF, ..] | [0, 1..=127, ..] => Ok(Some(UTF_16BE)),
        [1..=127, 0, ..] => {
            let zeros = sample.iter().skip(1).step_by(2).filter(|&&byte| byte == 0).count();
            Ok((zeros * 4 >= sample.len()).then_some(UTF_16LE))
        }
        _ => Ok(None),
    }
}
