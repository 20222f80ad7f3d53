//! Test results as JUnit XML, which CI services show.

use std::fmt::Write;
use std::time::Duration;

use crate::{FileError, Output};

/// One test and its result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TestCase {
    /// The group under which it is shown.
    pub class: String,
    /// Its name within the group.
    pub name: String,
    /// How long it took.
    pub time: Duration,
    /// Why it failed, if it did. The first line is the summary.
    pub failure: Option<String>,
}

impl TestCase {
    /// A test that passed.
    pub fn new(class: impl Into<String>, name: impl Into<String>, time: Duration) -> Self {
        TestCase { class: class.into(), name: name.into(), time, failure: None }
    }
}

/// Writes `cases` as the one test suite `suite`.
pub fn write_junit(output: &mut Output, suite: &str, cases: &[TestCase]) -> Result<(), FileError> {
    let failures = cases.iter().filter(|case| case.failure.is_some()).count();
    let time = cases.iter().map(|case| case.time).sum::<Duration>().as_secs_f64();
    let (suite, tests) = (escaped(suite), cases.len());
    let totals = format!(r#"name="{suite}" tests="{tests}" failures="{failures}" errors="0" time="{time:.3}""#);
    output
        .put(format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {totals}>\n  <testsuite {totals}>\n"))?;
    for case in cases {
        let (class, name, time) = (escaped(&case.class), escaped(&case.name), case.time.as_secs_f64());
        output.put(format!(r#"    <testcase classname="{class}" name="{name}" time="{time:.3}""#))?;
        output.put(match &case.failure {
            None => "/>\n".into(),
            Some(failure) => format!(
                ">\n      <failure type=\"mismatch\" message=\"{}\">{}</failure>\n    </testcase>\n",
                escaped(failure.lines().next().unwrap_or_default()),
                escaped(failure)
            ),
        })?;
    }
    output.put("  </testsuite>\n</testsuites>\n")
}

/// `text` as an attribute's value or an element's content.
fn escaped(text: &str) -> String {
    let mut xml = String::new();
    for letter in text.chars() {
        match letter {
            '&' | '<' | '>' | '"' | '\t' | '\n' | '\r' => write!(xml, "&#{};", u32::from(letter)).unwrap_or_default(),
            // XML 1.0 has no way to say these.
            '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => xml.push(char::REPLACEMENT_CHARACTER),
            _ => xml.push(letter),
        }
    }
    xml
}
