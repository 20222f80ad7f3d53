//! CSV as analysers write it and spreadsheets save it: the comments, the heading and the rows.

use std::io::Read;

use super::text::Text;
use super::units;
use crate::Flaw;
use crate::pins::plain;

/// The rows begin within this many lines.
pub(super) const PREAMBLE: usize = 100;
/// So many bytes of rows show what ends them.
const RECORDS_SEEN: usize = 200;
const DELIMITERS: [char; 4] = [',', ';', '\t', '|'];

/// The cells of a line, without their quotes and the spaces around them.
#[derive(Default)]
pub(super) struct Row {
    text: String,
    ends: Vec<usize>,
    /// The column of the times, which trades places with the first.
    time_column: usize,
}

impl Row {
    fn split(&mut self, line: &str, delimiter: char) {
        self.text.clear();
        self.ends.clear();
        let (mut is_quoted, mut previous) = (false, delimiter);
        // A lone quote is a byte, shown as a character.
        let has_quotes = line.matches('"').count().is_multiple_of(2);
        for letter in line.chars() {
            match letter {
                '"' if has_quotes => {
                    if !is_quoted && previous == '"' {
                        self.text.push('"');
                    }
                    is_quoted = !is_quoted;
                }
                // sigrok's separator may be any text, such as several spaces.
                _ if letter == delimiter && previous == delimiter && !DELIMITERS.contains(&delimiter) => {}
                _ if letter == delimiter && !is_quoted => self.ends.push(self.text.len()),
                _ => self.text.push(letter),
            }
            previous = letter;
        }
        self.ends.push(self.text.len());
    }

    /// `line`, split at the delimiter that gives most cells. A comma loses a tie, as it may be a decimal one.
    fn guess(line: &str) -> (Row, char) {
        let split = |delimiter| {
            let mut row = Row::default();
            row.split(line, delimiter);
            (row, delimiter)
        };
        let usual = DELIMITERS.map(split).into_iter().max_by_key(|(row, _)| row.ends.len()).unwrap_or_default();
        // Only a row of levels shows for certain that some other character parts the cells.
        let other = line.trim().chars().find(|&letter| !letter.is_alphanumeric() && letter != '.');
        let other = other.filter(|_| usual.0.len() <= 1).map(split).filter(|(row, _)| row.is_samples());
        other.unwrap_or(usual)
    }

    /// The cells up to the last that is not empty.
    pub fn len(&self) -> usize {
        (0..self.ends.len()).rfind(|&at| !self.cell(at).is_empty()).map_or(0, |last| last + 1)
    }

    /// A cell; empty beyond the last.
    pub fn cell(&self, at: usize) -> &str {
        let at = if at == self.time_column {
            0
        } else if at == 0 {
            self.time_column
        } else {
            at
        };
        let Some(&end) = self.ends.get(at) else { return "" };
        self.text[at.checked_sub(1).map_or(0, |before| self.ends[before])..end].trim()
    }

    fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|at| self.cell(at))
    }

    /// Whether it is levels, perhaps after a time.
    fn is_samples(&self) -> bool {
        self.len() > 1 && units::number(self.cell(0)).is_some() && self.cells().skip(1).all(|it| it == "0" || it == "1")
    }

    /// Whether it is a heading that only an analyser's file has.
    fn is_known_heading(&self) -> bool {
        self.len() > 2 && self.cells().any(is_time)
            || self.cells().any(|cell| cell == "logic" || cell.eq_ignore_ascii_case("start_time"))
    }
}

fn is_time(heading: &str) -> bool {
    plain(heading).strip_prefix("TIME").is_some_and(|unit| unit.is_empty() || units::unit(unit).is_some())
}

/// Whether a file with `line` near its top is a table.
pub(super) fn begins(line: &str) -> bool {
    let (row, _) = Row::guess(line);
    row.is_samples() || row.is_known_heading()
}

/// What ends the rows, if `head` ends in one long line of them: sigrok lets the user choose that too.
pub(super) fn record_separator(head: &str) -> Option<u8> {
    let line = head.trim_end_matches(['\n', '\r']).rsplit(['\n', '\r']).next()?.as_bytes();
    let tail = &line[line.len().checked_sub(RECORDS_SEEN)?..];
    let count = |mark: u8| tail.iter().filter(|&&byte| byte == mark).count();
    let mut marks: Vec<_> = (0..=u8::MAX).filter(|&mark| !mark.is_ascii_digit() && count(mark) > 0).collect();
    marks.sort_by_key(|&mark| count(mark));
    let [record, value] = marks[..] else { return None };
    let widths: Vec<_> =
        tail.split(|&byte| byte == record).map(|row| row.split(|&byte| byte == value).count()).collect();
    let is_regular =
        matches!(&widths[..], [_, first, rest @ .., _] if rest.len() > 1 && rest.iter().all(|it| it == first));
    (is_regular && record.is_ascii() && !record.is_ascii_alphabetic()).then_some(record)
}

pub(super) struct Table<'a> {
    pub text: Text<'a>,
    /// Empty if the file has none.
    pub heading: Vec<String>,
    /// The names in sigrok's comment.
    pub listed: Vec<String>,
    /// The picoseconds of a sample, from sigrok's comment.
    pub period: Option<f64>,
    /// The version of libsigrok, from its comment.
    pub version: String,
    pub row: Row,
    delimiter: char,
    /// Whether `row` is the first, and is yet to be taken.
    is_ahead: bool,
}

impl<'a> Table<'a> {
    pub fn open(source: impl Read + 'a, record: Option<u8>) -> Result<Self, Flaw> {
        let (mut text, mut listed, mut period, mut above) = (Text::new(source)?, Vec::new(), None, String::new());
        let mut version = String::new();
        text.record = record;
        while text.next_line()? {
            let line = text.string();
            let bare = |words: &str| words.trim_matches(|c: char| c.is_whitespace() || "\",;|".contains(c)).to_string();
            let after = |key: &str| {
                let (before, rest) = line.split_once(':')?;
                before.to_lowercase().contains(key).then(|| bare(rest))
            };
            let (mut row, delimiter) = Row::guess(&line);
            if let Some(names) = after("channels (") {
                (listed, above) = (names.split(DELIMITERS).map(bare).collect(), String::new());
            } else if let Some((_, rest)) = line.split_once("generated by libsigrok ") {
                version = rest.into();
            } else if let Some(rate) = after("samplerate").or_else(|| after("sample rate")) {
                period = rate.split_inclusive('z').next().and_then(units::period);
            } else if row.is_known_heading() || row.is_samples() {
                let (is_ahead, mut names) = (row.is_samples(), Row::default());
                names.split(if is_ahead { &above } else { &line }, delimiter);
                let is_heading = !is_ahead || names.len() == row.len();
                let time_column = names.cells().position(is_time).filter(|_| is_heading).unwrap_or(0);
                (names.time_column, row.time_column) = (time_column, time_column);
                let heading = names.cells().filter(|_| is_heading).map(String::from).collect();
                return Ok(Table { text, heading, listed, period, version, row, delimiter, is_ahead });
            } else if row.len() > 0 && !line.starts_with(';') {
                above = line;
            }
        }
        Err(Flaw::overall("the file holds no samples"))
    }

    /// Goes to the next row that is neither empty nor a comment; false at the end.
    pub fn advance(&mut self) -> Result<bool, Flaw> {
        if std::mem::take(&mut self.is_ahead) {
            return Ok(true);
        }
        while self.text.next_line()? {
            self.row.split(&String::from_utf8_lossy(&self.text.piece), self.delimiter);
            let is_comment = self.text.piece.starts_with(b"; ");
            if !is_comment && self.row.len() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
