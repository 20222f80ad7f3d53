//! What the simulated board does for the OLED chips: I2C reads, the address strap, and waits that count frames.
//!
//! Each chip and output is a build of its own, so these tests keep to the two that those of the view need.

use std::time::Duration;

use comseg_bsp::{Layout, Output};
use comseg_link::{Session, Wire};
use comseg_model::Picture;
use comseg_testbench::{BoardSimulation, SimulatedBoard};

use crate::board::{drawn_from_outside, modelled, on_bus, sent, simulation};
use crate::shared::open;

fn ssd1306() -> BoardSimulation {
    simulation("ssd1306", Output::Vga)
}

fn sh1106() -> BoardSimulation {
    simulation("sh1106", Output::Panel)
}

/// The status, and then three bytes of RAM after the stale one. The last line is for another address.
const I2C_READS: &str = "chip sh1106\npin SA0 1\ni2c 3D 00 AF B1 10 05\ni2c-read 3D 1 = 08\ni2c 3D 40 A5 3C 81 7E
    i2c 3D 00 10 05\ni2c 3D 40\ni2c-read 3D 4 = ?? A5 3C 81\ni2c 3D 40 99\ni2c 3C 00 A7\ni2c-read 3C 1 = FF";
const I2C_STATUS: &str = "chip ssd1306\ni2c-read 3C 1 = 46\ni2c 3C 00 AF\ni2c 3C 40 A5\ni2c-read 3C 2 = 06 06";

#[test]
fn the_link_writes_on_every_bus_and_reads_on_those_that_can() {
    let (board, writes) = (ssd1306(), "chip ssd1306\ncmd AF B1 10 05\ndata A5 3C");
    let reads = format!("{writes}\ncmd 10 05\nread 3 = ?? A5 3C\nstatus = 06");
    for (text, bus) in [(writes, "spi4"), (writes, "spi3"), (&reads, "8080"), (&reads, "6800"), (I2C_STATUS, "i2c")] {
        let picture = sent(&mut board.start().unwrap(), on_bus(text, bus)).unwrap();
        assert_eq!(picture.difference(&modelled(text), 0), None, "{bus}");
        assert_eq!(lit(&picture).len(), if bus == "i2c" { 4 } else { 8 }, "{bus}");
    }
}

#[test]
fn the_link_reads_the_ram_over_i2c_at_the_strapped_address_and_names_a_wrong_byte() {
    let mut board = sh1106().start().unwrap();
    let wrong = sent(&mut board, open(&I2C_READS.replace("?? A5 3C", "?? A5 3D"))).unwrap_err();
    assert_eq!(wrong.to_string(), "line 8: read 3C where the trace expects 3D");
    assert_eq!(sent(&mut board, open(I2C_READS)).unwrap().difference(&modelled(I2C_READS), 0), None);
}

#[test]
fn a_chip_that_cannot_be_read_over_i2c_leaves_the_line_high() {
    let mut board = simulation("ssd0858", Output::Panel).start().unwrap();
    let wrong = sent(&mut board, open("chip ssd0858\ni2c-read 3C 2 = FF FF\ni2c-read 3C 1 = 00")).unwrap_err();
    assert_eq!(wrong.to_string(), "line 3: read FF where the trace expects 00");
}

#[test]
fn an_outside_host_reads_over_i2c_through_the_headers() {
    for (board, text) in [(ssd1306(), I2C_STATUS), (sh1106(), I2C_READS)] {
        assert_eq!(drawn_from_outside(&board, open(text)).unwrap(), modelled(text));
    }
    let wrong = drawn_from_outside(&ssd1306(), open("chip ssd1306\ni2c-read 3C 1 = 06")).unwrap_err().to_string();
    assert!(wrong.ends_with("line 2: read 46 where the trace expects 06"), "{wrong}");
}

#[test]
#[ignore = "takes minutes; `make soak` runs it"]
fn a_board_with_only_i2c_answers_an_outside_host() {
    for text in [I2C_STATUS, I2C_READS] {
        let board = BoardSimulation::of_source(open(text).setup(), true, &Layout::default()).unwrap();
        assert_eq!(drawn_from_outside(&board, open(text)).unwrap(), modelled(text));
    }
}

fn lit(picture: &Picture) -> Vec<(usize, usize)> {
    let places = (0..picture.height()).flat_map(|y| (0..picture.width()).map(move |x| (x, y)));
    places.filter(|&(x, y)| picture.pixel(x, y) == [255]).collect()
}

/// One pixel, which goes a column further every second frame. A frame has 16 rows of 54 clocks at 370 kHz, which is
/// 2.335 ms. The first frame only loads the interval, so step n comes as frame 2n + 1 begins.
fn scrolling(rest: &str) -> String {
    format!("chip ssd1306\ncmd A8 0F DA 02 AF\ndata 01\ncmd 26 00 00 07 00 00 FF 2F\n{rest}")
}

#[test]
fn a_hurry_gives_a_scroll_just_the_frames_of_the_waits_and_the_one_after_the_last_line() {
    let board = ssd1306();
    // Frame 1,000 begins after 2,332.8 ms, and the one after it has step 500. That is three rounds and 116 columns.
    for (wait, column) in [("wait 1s\nwait 1332ms", 115), ("wait 1s\nwait 1333ms", 116)] {
        let (mut wire, text) = (board.start().unwrap(), scrolling(wait));
        let picture = sent(&mut wire, open(&text)).unwrap();
        assert_eq!((lit(&picture), &picture), (vec![(column, 0)], &modelled(&text)));
    }
}

#[test]
fn without_hurry_a_scroll_counts_the_real_time_of_the_waits_and_not_that_of_the_bytes() {
    // Six frames begin in 13 ms. The NOPs take longer than all of those on the link.
    let text = scrolling("wait 6ms\ncmd E3*3000\nwait 7ms");
    let (mut board, mut trace) = (ssd1306().start().unwrap(), open(&text));
    let mut session = Session::open(&mut board).unwrap();
    session.play(&trace.setup().clone(), trace.steps()).unwrap();
    let picture = session.picture().unwrap();
    assert_eq!((lit(&picture), &picture), (vec![(3, 0)], &modelled(&text)));
    // The scroll goes on after the trace.
    session.look().unwrap();
    assert!(matches!(lit(&session.look().unwrap())[..], [(10.., 0)]));
}

/// Carries so many packets to the board, and then fails.
struct Unplugged<'w>(&'w mut dyn Wire, usize);

impl Wire for Unplugged<'_> {
    fn send(&mut self, bytes: &[u8]) -> std::io::Result<()> {
        self.1 = self.1.checked_sub(1).ok_or(std::io::ErrorKind::BrokenPipe)?;
        self.0.send(bytes)
    }

    fn receive(&mut self, bytes: &mut Vec<u8>) -> std::io::Result<()> {
        self.0.receive(bytes)
    }

    fn now(&self) -> Duration {
        self.0.now()
    }
}

#[test]
fn the_panel_is_dark_while_the_link_pauses_the_scan() {
    let (simulation, mut trace) = (sh1106(), open("chip sh1106\ncmd AF\nwait 1ms\ndata 00*300"));
    let (mut board, dispoff_n) = (simulation.start().unwrap(), simulation.output("panel_dispoff_n").unwrap());
    let is_ever_lit = |board: &mut SimulatedBoard| {
        let mut seen = 0;
        board.watch(Duration::from_millis(1), |pins| seen |= pins).unwrap();
        seen >> dispoff_n & 1 == 1
    };
    // A PC that goes away in the middle of a trace leaves the scan paused.
    let played = Session::open(&mut Unplugged(&mut board, 2)).unwrap().play(&trace.setup().clone(), trace.steps());
    assert!(played.is_err() && !is_ever_lit(&mut board));
    Session::open(&mut board).unwrap().release().unwrap();
    assert!(is_ever_lit(&mut board));
}
