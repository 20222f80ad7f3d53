//! What a trace takes over from C, and reading one in parts.

use comseg_model::trace::{LineReader, Overrides, Trace};
use comseg_model::{Action, Dc};
use proptest::prelude::*;

use crate::open;

fn commands(text: &str) -> Vec<(u64, u8, u32)> {
    let command = |step: comseg_model::Step| match step.action {
        Action::Write(Dc::Command, byte) => (step.line, byte, step.repeat),
        other => panic!("{other:?}"),
    };
    open(text).steps().map(Result::unwrap).map(command).collect()
}

fn refusal(text: &str) -> String {
    Trace::from_text("t", text, Overrides::default()).err().unwrap().to_string()
}

#[test]
fn a_block_comment_is_a_space_and_may_run_over_lines() {
    let text = "/* a\n * b **/ chip ssd1812\ncmd AE/*x*/A2 /**/ 00/* # */*2 /* /*\ncmd 01\n*/ cmd AF # /*\n//*\ncmd A4";
    assert_eq!(commands(text), [(3, 0xAE, 1), (3, 0xA2, 1), (3, 0, 2), (5, 0xAF, 1), (7, 0xA4, 1)]);
    assert_eq!(refusal("chip ssd1812\ncmd AE /*/\ncmd AF\n"), "t:2: the comment that `/*` begins has no `*/`");
}

#[test]
fn a_byte_with_its_prefix_may_have_zeros_in_front() {
    assert_eq!(commands("chip ssd1812\ncmd 0x0e2, 0X00AF, 0x000"), [(2, 0xE2, 1), (2, 0xAF, 1), (2, 0, 1)]);
    for word in ["0x1e2", "0x", "050"] {
        assert!(refusal(&format!("chip ssd1812\ncmd {word}")).contains("is not a byte"), "{word}");
    }
}

#[test]
fn a_byte_that_looks_decimal_among_prefixed_ones_draws_a_note_and_stays_hex() {
    let note = |body: &str| open(&format!("chip ssd1812\n{body}")).note().map(String::from);
    let wanted = "test:2: 50 is hex, like every byte of a trace, and so is 80 in decimal; for decimal 50 write 0x32";
    assert_eq!(note("cmd 0x81, 50").as_deref(), Some(wanted));
    assert_eq!(commands("chip ssd1812\ncmd 0x81, 50")[1], (2, 0x50, 1));
    assert!(
        note("cmd 0x81\ncmd 50\ncmd 0xA8 0 31")
            .is_some_and(|note| note.starts_with("test:3: ") && note.ends_with("of 2)"))
    );
    for body in ["cmd 81 50", "cmd 0x81, 5, 09, 3F, 50h", "data 0xFF*50", "cmd 0xAE A2\ncmd 81 50"] {
        assert_eq!(note(body), None, "{body}");
    }
}

#[test]
fn a_trace_stops_after_the_line_that_it_is_told() {
    let mut trace = open("chip ssd1812\ncmd AE A2\n\ncmd AF\n");
    trace.stop_after(3);
    assert_eq!((trace.steps().count(), trace.last_line()), (2, 3));
}

proptest! {
    #[test]
    fn line_by_line_a_trace_reads_as_it_does_whole(words in prop::collection::vec(prop::sample::select(vec![
        "\ncmd AE ", "\ndata 0x0 ", "50 ", "FF*3 ", "/*", "*/", "\n", "\r\n", "# x", "\nstatus ", "\ni2c 3C ", "\npin SA0 1 ", "\nwait 1ms ",
    ]), 0..8)) {
        let text = format!("chip ssd1306\n{}", words.concat());
        let whole = Trace::from_text("t", text.clone(), Overrides::default())
            .map(|mut trace| (trace.setup().clone(), trace.note().map(String::from), trace.steps().map(Result::unwrap).collect()));
        let (mut reader, mut steps, mut all) = (LineReader::new("t", Overrides::default()), Vec::new(), Vec::new());
        let read = text.split_inclusive('\n').try_for_each(|line| reader.read(line.as_bytes(), &mut steps).map(|()| all.extend(&steps)));
        let parts = read.and_then(|()| reader.check_end()).and_then(|()| Ok((reader.setup()?, reader.note(), all)));
        prop_assert_eq!(parts, whole);
    }
}
