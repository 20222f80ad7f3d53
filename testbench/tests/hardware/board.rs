//! The serial link and the headers of the simulated board.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use comseg_bsp::{Layout, Output};
use comseg_link::{LinkError, Session, Wire};
use comseg_model::trace::{Overrides, Trace};
use comseg_model::{Chip, Device, Picture, Player, Setup, glass};
use comseg_testbench::BoardSimulation;

use crate::shared::open;

const DOT: &str = "chip ssd1812\ncmd 2F AF 03\ndata 7E 7D 04\n";
/// Two updates of three frames at 175 Hz: four grays on interlaced gates, then the lower half lighter with XON.
const GRAYS: &str =
    "chip ssd1680\ncmd 01\ndata 3F 00 02\ncmd 21\ndata 08 80\ncmd 47\ndata 11\nwait-busy\ncmd 24\ndata 7E 7D
    cmd 46\ndata 21\nwait-busy\ncmd 04\ndata 4B A8 3A\ncmd 32\ndata 54 00*11 50 00*11 FC 00*35 01 01 00 01 00*80 77*6 00*3
    cmd 22\ndata C7\ncmd 20\nwait-busy\ncmd 2F\nread 1 = 01\ncmd 0F\ndata 20 00
    cmd 32\ndata 80 00*59 01 00*83 77*6 80 00 00\ncmd 20";

pub fn simulation(chip: &str, output: Output) -> BoardSimulation {
    simulation_of(&Setup::new(Chip::named(chip).unwrap()), output)
}

pub fn simulation_of(setup: &Setup, output: Output) -> BoardSimulation {
    let mut layout = Layout::default();
    layout.output = output;
    BoardSimulation::of_source(setup, false, &layout).unwrap()
}

pub fn modelled(text: &str) -> Picture {
    let mut trace = open(text);
    let mut model = Device::new(trace.setup());
    glass::ideal(&Player::new(trace.setup().chip(), &mut model).play(trace.steps()).unwrap())
}

pub fn on_bus(text: &str, bus: &str) -> Trace {
    let mut overrides = Overrides::default();
    overrides.bus = Some(bus.into());
    Trace::from_text("test", text, overrides).unwrap()
}

pub fn sent(wire: &mut dyn Wire, mut trace: Trace) -> Result<Picture, LinkError> {
    let mut session = Session::open(wire)?;
    session.hurry();
    trace.setup().paper_geometry().into_iter().for_each(|glass| session.set_glass(glass));
    session.play(&trace.setup().clone(), trace.steps())?;
    session.picture()
}

/// Loses every `gap`th byte in each direction, and damages the one half way between.
struct Lossy<W> {
    wire: W,
    gap: usize,
    counts: [usize; 2],
}

impl<W> Lossy<W> {
    fn spoil(&mut self, direction: usize, bytes: &[u8]) -> Vec<u8> {
        let spoil = |&byte: &u8| {
            self.counts[direction] = (self.counts[direction] + 1) % self.gap;
            (self.counts[direction] != 0).then_some(byte ^ u8::from(self.counts[direction] == self.gap / 2))
        };
        bytes.iter().filter_map(spoil).collect()
    }
}

impl<W: Wire> Wire for Lossy<W> {
    fn send(&mut self, bytes: &[u8]) -> std::io::Result<()> {
        let bytes = self.spoil(0, bytes);
        self.wire.send(&bytes)
    }

    fn receive(&mut self, bytes: &mut Vec<u8>) -> std::io::Result<()> {
        let mut whole = Vec::new();
        self.wire.receive(&mut whole).map(|()| bytes.extend(self.spoil(1, &whole)))
    }

    fn now(&self) -> Duration {
        self.wire.now()
    }

    fn is_simulated(&self) -> bool {
        true
    }
}

#[test]
fn the_link_writes_and_reads_on_every_bus_of_every_chip() {
    // Each of the reads is followed by a wrong one, which must be found.
    let scripts = [
        ("ssd1812", "cmd AF B1 10 05\ndata A5 3C", "cmd 10 05\nread 3 = ?? A5 3C\nstatus = 0A"),
        ("ssd0858", "pin SA0 1\npin MODE 1\ni2c 3D 00 AB AF\ni2c 3C 00 A7\ni2c 3D 40 A5 3C", ""),
        ("ssd1788", "cmd D1 94 AF BC\ndata 00 00 02\ncmd 5C\ndata A5 3C 96", "cmd 5D\nread 4 = ?? A5 3C 96"),
        ("uc1681", "pin ID 1\nwait 100ms\ncmd AF\ndata A5 3C", "cmd 60 70 00 10\nread 1"),
    ];
    for (chip, writes, reads) in scripts {
        let board = simulation(chip, Output::Panel);
        for port in Chip::named(chip).unwrap().ports {
            let text = format!("chip {chip}\n{writes}\n{}\n", if port.reads() { reads } else { "" });
            let (mut wire, expected) = (board.start().unwrap(), modelled(&text));
            let picture = sent(&mut wire, on_bus(&text, port.bus.name())).unwrap();
            assert_eq!(picture.difference(&expected, 1), None, "{chip} {}", port.bus);
            assert_ne!(picture, modelled(&format!("chip {chip}")));
            if port.reads() {
                let mut model = Device::new(open(&text).setup());
                let status = model.apply(comseg_model::Action::Read(comseg_model::Dc::Command, None));
                let straps = if chip == "uc1681" { "pin ID 1" } else { "" };
                let wrong = sent(&mut wire, on_bus(&format!("chip {chip}\n{straps}\nstatus = 5A"), port.bus.name()));
                assert_eq!(wrong.unwrap_err().to_string(), format!("line 3: read {status} where the trace expects 5A"));
            }
        }
    }
}

#[test]
fn the_link_sets_more_than_four_straps() {
    let board = simulation("st7565r", Output::Panel);
    let wire = &mut board.start().unwrap();
    for (pins, bus) in [("pin SEL1 1", "8080"), ("pin SEL2 1", "6800"), ("pin SEL3 1", "spi4")] {
        let text = format!("chip st7565r\n{pins}\ncmd AF B3 10 05\ndata A5 3C");
        assert_eq!(sent(wire, on_bus(&text, bus)).unwrap().difference(&modelled(&text), 0), None, "{pins}");
    }
}

#[test]
fn paper_gets_its_ink_from_the_links_records_on_both_buses() {
    let (board, expected) = (simulation("ssd1680", Output::Panel), modelled(GRAYS));
    let shades: std::collections::BTreeSet<_> = (0..296 * 128).map(|n| expected.pixel(n % 128, n / 128)[0]).collect();
    assert!(shades.len() >= 4, "{shades:?}");
    for bus in ["spi4", "spi3"] {
        assert_eq!(sent(&mut board.start().unwrap(), on_bus(GRAYS, bus)).unwrap().difference(&expected, 0), None);
    }
    let asleep = sent(&mut board.start().unwrap(), open("chip ssd1680\ncmd 10\ndata 01\nwait-busy"));
    assert_eq!(asleep.unwrap_err().to_string(), "line 4: BUSY cannot fall, since the chip is in deep sleep");
    let mut lossy = Lossy { wire: board.start().unwrap(), gap: 3000, counts: [0; 2] };
    assert!(matches!(sent(&mut lossy, open(GRAYS)), Err(LinkError::Lost(1..=4))));
}

/// Eight rows of squares in both RAMs and six frames of 40 ms, in which the tables 0 to 3 have VSH1, VSS, VSH2 and VSL.
const SQUARES: &str = "cmd 01\ndata 07 00 00\ncmd 47\ndata 00\nwait-busy\ncmd 46\ndata 01\nwait-busy
    cmd 32\ndata 40 00*23 C0 00*11 80 00*23 06 00*92\ncmd 22\ndata C7\ncmd 20\nwait-busy";

/// The picture of `text` through the link, which must be the model's.
#[track_caller]
fn shown_as_modelled(board: &mut dyn Wire, text: &str) -> Picture {
    let picture = sent(board, open(text)).unwrap();
    assert_eq!(picture.difference(&modelled(text), 0), None);
    picture
}

#[test]
fn the_link_shows_the_widest_glass_and_red_ink() {
    let board = simulation("ssd1680", Output::Panel);
    // These traces bring their own waveform, so the board's OTP need not be the module's.
    let shown = |panel, body: &str| {
        shown_as_modelled(&mut board.start().unwrap(), &format!("chip ssd1680\npanel {panel}\n{body}"))
    };
    let wide = shown("gdey027t91", SQUARES);
    assert_eq!((wide.width(), wide.height()), (176, 264));
    assert_eq!([0, 8, 160, 175].map(|x| wide.pixel(x, 7)[0]), [0, 255, 0, 255]);

    // VCOM at VSL darkens whatever is at VSS, but the sources beyond S8 to S167 follow it.
    let swinging =
        shown("gdey027t91", &format!("cmd 21\ndata 00 80\n{}", SQUARES.replace("80 00*23 06", "80 00*11 80 00*11 06")));
    assert_eq!([0, 7, 8, 16, 167, 168, 175].map(|x| swinging.pixel(x, 7)[0]), [255, 255, 0, 0, 255, 255, 255]);

    // 0.24 s of 5 V make 24% red. The glass begins with RAM byte 1.
    let red = shown("gdem029c90", SQUARES);
    assert_eq!([0, 8, 16, 24].map(|x| red.color(x, 0)), [[255; 3], [255, 194, 194], [255; 3], [0; 3]]);
}

#[test]
fn the_link_shows_all_200_sources_of_the_ssd1681_whatever_an_earlier_trace_has_set() {
    let mut board = simulation("ssd1681", Output::Panel).start().unwrap();
    sent(&mut board, open("chip ssd1681\ncmd 21\ndata 08\ncmd 10\ndata 01")).unwrap();
    let picture = shown_as_modelled(&mut board, &format!("chip ssd1681\n{SQUARES}"));
    assert_eq!((picture.width(), picture.height()), (200, 200));
    assert_eq!([0, 8, 191, 192, 199].map(|x| picture.pixel(x, 7)[0]), [0, 255, 255, 0, 0]);
}

#[test]
#[ignore = "takes minutes; `make soak` runs it"]
fn the_link_shows_whole_updates_from_the_otp_of_a_red_module_and_of_the_ssd1681() {
    for heading in ["chip ssd1680\npanel gdey0213z98", "chip ssd1681\npanel gdey0154d67"] {
        let text = format!(
            "{heading}\ncmd 47\ndata 21\nwait-busy\ncmd 46\ndata 33\nwait-busy\ncmd 18\ndata 80\ncmd 22\ndata F7\ncmd 20"
        );
        let board = BoardSimulation::of_source(open(&text).setup(), false, &Layout::default()).unwrap();
        let picture = shown_as_modelled(&mut board.start().unwrap(), &text);
        assert_eq!([0, 16].map(|x| picture.color(x, 0)), [[0; 3], [255; 3]], "{heading}");
    }
}

#[test]
fn lost_and_damaged_bytes_change_nothing() {
    // A program that ran twice would move the column on.
    let text = format!("{DOT}{}", "data 01 02 04 08 10 20 40 80\nwait 1ms\nstatus\n".repeat(16));
    let board = simulation("ssd1812", Output::Panel);
    for (gap, counts) in [(701, [690, 0]), (997, [400, 990]), (613, [0, 590])] {
        let mut wire = Lossy { wire: board.start().unwrap(), gap, counts };
        assert_eq!(sent(&mut wire, open(&text)).unwrap(), modelled(&text));
    }
}

#[test]
fn a_trace_for_another_chip_is_refused_and_the_board_goes_on() {
    let mut board = simulation("ssd1812", Output::Panel).start().unwrap();
    let wrong = sent(&mut board, open("chip ssd0858")).unwrap_err().to_string();
    assert!(wrong.starts_with("the board holds the ssd1812, and the trace is for the ssd0858"), "{wrong}");
    assert_eq!(sent(&mut board, open(DOT)).unwrap(), modelled(DOT));
}

#[test]
fn without_hurry_an_update_and_a_wait_take_their_real_time() {
    let mut board = simulation("ssd1680", Output::Panel).start().unwrap();
    let text = GRAYS.replace("cmd 0F", "wait 30ms\ncmd 0F");
    let (mut session, mut trace) = (Session::open(&mut board).unwrap(), open(&text));
    session.play(&trace.setup().clone(), trace.steps()).unwrap();
    assert_eq!(session.picture().unwrap().difference(&modelled(&text), 0), None);
    let mut model = Device::new(trace.setup());
    let mut milliseconds = 30;
    for action in trace.steps().map(|step| step.unwrap()).flat_map(|step| vec![step.action; step.repeat as usize]) {
        model.apply(action);
        while comseg_model::Target::is_busy(&mut model).unwrap() {
            model.apply(comseg_model::Action::Wait(Duration::from_millis(1)));
            milliseconds += 1;
        }
    }
    // The rest is the link's own time.
    assert!(
        (milliseconds - 8..milliseconds + 25).contains(&session.now().as_millis()),
        "{:?} for {milliseconds}",
        session.now()
    );
}

#[test]
fn hurry_runs_an_lcds_timers_fast_and_ends_a_wait_with_them() {
    // The SSD1788 blanks its display for 200 ms after the power circuits come on.
    let mut board = simulation("ssd1788", Output::Panel).start().unwrap();
    let picture = sent(&mut board, open("chip ssd1788\ncmd D1 94 A7 AF 20\ndata 0B\nwait 1000s")).unwrap();
    assert!(picture.color(0, 0) == [255; 3] && board.now() < Duration::from_millis(150), "{:?}", board.now());
}

#[test]
fn the_leds_show_traffic_the_display_and_the_links_hold() {
    let simulation = simulation("ssd1812", Output::Panel);
    let leds = |board: &mut comseg_testbench::SimulatedBoard, ms| {
        let mut last = 0;
        board.watch(Duration::from_millis(ms), |pins| last = pins).unwrap();
        [0, 1, 2, 3].map(|led| last >> simulation.output(&format!("led{led}")).unwrap() & 1)
    };
    let (mut board, mut trace) = (simulation.start().unwrap(), open(DOT));
    assert_eq!(leds(&mut board, 45), [0; 4]);
    Session::open(&mut board).unwrap().play(&trace.setup().clone(), trace.steps()).unwrap();
    assert_eq!(leds(&mut board, 1), [1, 1, 0, 1]);
    Session::open(&mut board).unwrap().release().unwrap();
    assert_eq!(leds(&mut board, 45), [0, 1, 0, 0]);
}

/// The picture that the link fetches once an outside host has played `trace`.
pub fn drawn_from_outside(simulation: &BoardSimulation, mut trace: Trace) -> Result<Picture, LinkError> {
    let (setup, done) = (trace.setup().clone(), AtomicBool::new(false));
    let mut board = simulation.start_with_host(&setup, trace.steps(), &done).unwrap().unwrap();
    let mut session = Session::open(&mut board)?;
    while !done.load(Ordering::Relaxed) {
        session.release()?;
    }
    session.picture()
}

#[test]
fn an_outside_host_draws_and_reads_through_the_headers() {
    let reading = format!("{DOT}cmd 10 03\nread 3 = ?? 7E 7D");
    for (text, bus) in [(reading.as_str(), "6800"), (GRAYS, "spi4")] {
        let trace = on_bus(text, bus);
        let simulation = simulation(trace.setup().chip().name, Output::Panel);
        assert_eq!(drawn_from_outside(&simulation, trace).unwrap(), modelled(text));
    }
}

#[test]
fn a_listening_board_with_one_bus_follows_writes_and_answers_no_read() {
    let mut layout = Layout::default();
    layout.listen = true;
    let simulation = BoardSimulation::of_source(on_bus(DOT, "8080").setup(), true, &layout).unwrap();
    assert_eq!(drawn_from_outside(&simulation, on_bus(DOT, "8080")).unwrap(), modelled(DOT));
    let read = drawn_from_outside(&simulation, on_bus("chip ssd1812\nstatus", "8080"));
    assert!(read.unwrap_err().to_string().contains("does not drive"));
    // The link takes the board's one bus in place of the trace's.
    assert_eq!(sent(&mut simulation.start().unwrap(), on_bus(DOT, "spi4")).unwrap(), modelled(DOT));
}
