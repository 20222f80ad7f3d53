//! Board files, and where a small board puts a core's signals. The pins are those of amaranth-boards.

use comseg_bsp::{Board, BoardError, BoardSpec, Layout, Output};
use comseg_hdl::Core;

const ICEBREAKER: &str = include_str!("../boards/icebreaker.toml");

fn on(spec: &BoardSpec, chip: &str, bus: Option<&str>, choose: impl FnOnce(&mut Layout)) -> Result<Board, BoardError> {
    let (core, mut layout) = (Core::named(chip).unwrap(), Layout::default());
    choose(&mut layout);
    Board::on(spec, core, bus.map(|bus| core.bus(bus).unwrap()), &layout)
}

fn named(name: &str) -> &'static BoardSpec {
    BoardSpec::named(name).unwrap()
}

#[test]
fn the_icebreaker_has_vga_on_its_first_two_pmods_and_the_bus_on_the_third() {
    let board = on(named("iCEBreaker"), "ssd1812", Some("spi4"), |layout| layout.output = Output::Vga).unwrap();
    let pcf = board.pcf();
    let places = [
        "oscillator 35",
        "serial_in 6",
        "serial_out 9",
        "led1 37",
        "vga_red0 4",
        "vga_blue3 44",
        "vga_vsync_n 36",
        "res_n 27",
    ];
    assert!(places.iter().all(|place| pcf.contains(&format!(" {place}\n"))), "{pcf}");
    assert!(pcf.ends_with("set_frequency oscillator 12\n") && !pcf.contains("vga_red4"));
    assert!(board.wiring().contains("cannot be simulated") && board.wiring().contains("`ms` to 1"));
}

#[test]
fn a_small_board_ties_a_strap_inside_unless_it_is_given_a_pin() {
    let pads = |pcf: &str| {
        let choose =
            |layout: &mut Layout| (layout.pinout, layout.straps) = (pcf.parse().unwrap(), vec![("sel1".into(), true)]);
        on(named("icestick"), "st7567", Some("spi4"), choose).unwrap()
    };
    assert_eq!(pads("").notes(), ["These straps are tied inside: `sel1` to 1, `sel2` to 0."]);
    assert_eq!(pads("set_io sel1 44").notes(), ["These straps are tied inside: `sel2` to 0."]);
    assert!(!pads("").has_link() && !pads("").pcf().contains("serial"));
}

#[test]
fn what_does_not_fit_is_refused_with_what_to_leave_out() {
    let fast: BoardSpec = ICEBREAKER.replace("25.125", "72").parse().unwrap();
    for (spec, chip, bus, output, cause) in [
        (
            named("icestick"),
            "st7567",
            None,
            Output::Panel,
            "needs 34 header pins, and `icestick` has 24; give --bus spi4",
        ),
        (named("icestick"), "st7567", Some("spi4"), Output::None, "nothing would show its picture"),
        (
            named("icestick"),
            "uc1681",
            Some("spi4"),
            Output::None,
            "it takes a clock of 25 to 200 MHz, and `icestick` has 12 MHz",
        ),
        (named("icestick"), "st7567", Some("spi4"), Output::Vga, "there can be no VGA, since the clock must be"),
        (named("icebreaker"), "ssd1680", Some("spi4"), Output::Panel, "; give --output none"),
        (
            &fast,
            "st7567",
            Some("spi4"),
            Output::None,
            "the link takes a clock of 12 to 64 MHz, not 72; leave it out with --no-link",
        ),
    ] {
        let error = on(spec, chip, bus, |layout| layout.output = output).unwrap_err();
        assert!(error.to_string().contains(cause) && !error.to_string().contains("spi4, or"), "{error}");
    }
    assert!(on(&fast, "st7567", Some("spi4"), |layout| layout.without_link = true).is_ok());
}

#[test]
fn a_wrong_board_file_is_refused_with_the_cause() {
    for (right, wrong, cause) in [
        ("version = 1", "version = 2", "has version 2, and this comseg reads version 1"),
        ("version = 1", "", "missing field `version`"),
        ("device =", "fpga =", "line 6: unknown field `fpga`"),
        ("\"up5k\"", "\"ecp5\"", "`ecp5` is no `device`; there are lp1k, "),
        ("\"sg48\"", "\"sg48 --run x\"", "`package` is 1 to 32 letters or digits, and `sg48 --run x` is not"),
        ("\"37\"", "\"35\"", "the package's pin `35` is given twice"),
        ("[\"2.2\",", "[\"2.1\",", "the header pin `2.1` is given twice"),
        ("[\"1A.2\", \"2\"]", "[\"1A.2\", \"2\\nset_io\"]", "a pin of the package is 1 to 32"),
        ("hsync = \"1B.7\"", "hsync = \"1C.7\"", "`1C.7` is not among the header pins"),
        ("hsync = \"1B.7\"", "hsync = \"1B.8\"", "VGA's pin `1B.8` is given twice"),
        ("\"1B.2\", \"1B.1\"]", "\"1B.2\"]", "equally many pins"),
        ("25.125", "25", "the PLL cannot make 25 MHz; the nearest is 25.125"),
        ("oscillator_mhz = 12", "oscillator_mhz = nan", "a clock has 1 to 275 MHz"),
    ] {
        assert!(ICEBREAKER.contains(right), "{right}");
        let error = ICEBREAKER.replacen(right, wrong, 1).parse::<BoardSpec>().unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn no_pin_of_a_cu_is_one_of_its_flash() {
    for name in ["cu", "cu-v2"] {
        for ball in ["M11", "P11", "P12", "P13"] {
            let moved =
                on(named(name), "ssd1812", None, |layout| layout.pinout = format!("set_io dc {ball}").parse().unwrap());
            assert!(moved.unwrap_err().to_string().contains("on its headers"));
        }
    }
}
