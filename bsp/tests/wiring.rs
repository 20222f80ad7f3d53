//! Which signal goes where. The balls are those of Alchitry's pin tables.

use comseg_bsp::{Board, BoardError, GlassWiring, Layout, Output, Revision};
use comseg_hdl::Core;

fn board(chip: &str, bus: Option<&str>, choose: impl FnOnce(&mut Layout)) -> Result<Board, BoardError> {
    let (core, mut layout) = (Core::named(chip).unwrap(), Layout::default());
    choose(&mut layout);
    Board::new(core, bus.map(|bus| core.bus(bus).unwrap()), Revision::V1, &layout)
}

fn moved(pcf: &str) -> Result<Board, BoardError> {
    let pinout = pcf.parse()?;
    board("ssd1812", None, |layout| layout.pinout = pinout)
}

#[test]
fn every_build_gives_each_signal_a_ball_of_its_own_and_takes_its_own_constraints_back() {
    for (core, revision) in Core::all().iter().flat_map(|core| [(core, Revision::V1), (core, Revision::V2)]) {
        for output in [Output::Panel, Output::Vga, Output::None]
            .into_iter()
            .filter(|&output| core.panel.kind != comseg_hdl::GlassKind::Paper || output != Output::Vga)
        {
            let mut layout = Layout::default();
            layout.output = output;
            let pcf = Board::new(core, None, revision, &layout).unwrap().pcf();
            let balls: Vec<_> = pcf.lines().filter_map(|line| line.rsplit(' ').next()).collect();
            assert_eq!(balls.iter().collect::<std::collections::BTreeSet<_>>().len(), balls.len());
            assert!(pcf.contains("serial_in P14\n") && pcf.contains("serial_out M9\n"));
            layout.pinout = pcf.parse().unwrap();
            assert_eq!(Board::new(core, None, revision, &layout).unwrap().pcf(), pcf);
            assert!(Board::new(core, core.buses.last(), revision, &layout).is_ok());
        }
    }
    assert_eq!(board("ssd1680", None, |layout| layout.output = Output::Vga).unwrap_err(), BoardError::NoVga("ssd1680"));
}

#[test]
fn one_bus_has_only_its_own_pins_and_they_stay_in_their_places() {
    let (all, spi) =
        (board("ssd1812", None, |_| {}).unwrap().wiring(), board("ssd1812", Some("spi4"), |_| {}).unwrap().wiring());
    assert!(
        all.contains("| `d6` | in and out | A23 | A3 | D6 / SCK |")
            && all.contains("| `ps` | in | A3 | L1 | strap: to ground for spi4 |")
    );
    assert!(spi.contains("| `d6` | in | A23 | A3 | SCK |") && spi.contains("`ms`"), "{spi}");
    assert!(["`ps`", "`e_rd`", "`d0`"].iter().all(|pad| !spi.contains(pad)));
}

#[test]
fn a_board_without_an_output_has_only_the_chips_pins() {
    let names = |output| {
        let board = board("ssd1306", None, |layout| layout.output = output).unwrap();
        Vec::from_iter(board.pads().iter().map(|pad| pad.name.clone()))
    };
    let (none, panel) = (names(Output::None), names(Output::Panel));
    assert_eq!(none, panel[..panel.iter().position(|name| name.starts_with("panel_")).unwrap()]);
}

#[test]
fn i2c_on_the_data_lines_drives_only_the_pad_that_pulls_sda_low() {
    let driven = |chip, bus, listen| {
        let wiring = board(chip, Some(bus), |layout| layout.listen = listen).unwrap().wiring();
        let cells = wiring.lines().map(|row| Vec::from_iter(row.split('|').map(str::trim)));
        let data = cells.filter(|cells| cells.len() > 2 && cells[1].len() == 4 && cells[1].starts_with("`d"));
        Vec::from_iter(data.filter(|cells| cells[2] != "in").map(|cells| cells[1..3].join(" ")))
    };
    assert_eq!(driven("ssd1306", "i2c", false), ["`d2` open drain"]);
    assert_eq!(driven("sh1106", "i2c", false), ["`d1` open drain"]);
    assert!(driven("sh1106", "i2c", true).is_empty() && driven("sh1106", "spi4", false).is_empty());
}

#[test]
fn the_manual_gives_each_pin_of_the_oled_chips_its_header_pins() {
    let manual = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/board.md")).unwrap();
    let rows = Vec::from_iter(manual.lines().map(|row| Vec::from_iter(row.split('|').map(str::trim))));
    for (chip, column) in [("ssd1306", 1), ("sh1106", 2)] {
        for (revision, header_column) in [(Revision::V1, 3), (Revision::V2, 4)] {
            let mut layout = Layout::default();
            layout.output = Output::None;
            let wiring = Board::new(Core::named(chip).unwrap(), None, revision, &layout).unwrap().wiring();
            for pad in wiring.lines().filter(|row| row.starts_with("| `")) {
                let pad = Vec::from_iter(pad.split('|').map(str::trim));
                let is_its_row =
                    |row: &Vec<&str>| row.len() > 5 && [row[column], row[header_column]] == [pad[1], pad[3]];
                assert!(rows.iter().any(is_its_row), "{chip}: {pad:?}");
            }
        }
    }
}

#[test]
fn a_glass_on_electrodes_that_the_chip_lacks_is_refused() {
    let with = |columns, rows| board("ssd1306", None, |layout| layout.glass = Some(GlassWiring::new(columns, rows)));
    assert!(with(vec![127], vec![63]).is_ok());
    for (columns, rows, cause) in [
        (vec![128], vec![0], "1 to 128 columns, on the electrodes 0 to 127"),
        (vec![0; 129], vec![0], "1 to 128 columns, on the electrodes 0 to 127"),
        (vec![0], vec![], "1 to 64 rows, on the electrodes 0 to 63"),
    ] {
        assert!(with(columns, rows).unwrap_err().to_string().ends_with(cause), "{cause}");
    }
}

#[test]
fn the_table_asks_for_a_pull_down_on_each_output_that_is_safe_only_while_low() {
    let pulled = |chip, listen| {
        let wiring = board(chip, None, |layout| layout.listen = listen).unwrap().wiring();
        let rows = wiring.lines().filter(|row| row.starts_with('|') && row.contains("pull-down"));
        rows.map(|row| row.split('`').nth(1).unwrap().to_string()).collect::<Vec<_>>()
    };
    assert_eq!(pulled("ssd1812", false), ["dof", "direction", "panel_dispoff_n"]);
    assert_eq!(pulled("ssd1812", true), ["panel_dispoff_n"]);
    assert_eq!(pulled("uc1681", false), ["direction", "panel_dispoff_n"]);
    assert_eq!(pulled("ssd1680", false), ["direction", "panel_gate_on", "panel_all_gates_on"]);
}

#[test]
fn a_listening_board_drives_none_of_the_chips_pins() {
    for core in Core::all() {
        let board = board(core.name, None, |layout| layout.listen = true).unwrap();
        let is_input = |pad: &&comseg_bsp::Pad| pad.feeds.is_some() && pad.shows.is_none() && pad.enable.is_none();
        assert!(board.pads().iter().all(|pad| is_input(&pad) || pad.name.starts_with("panel_")));
        assert!(board.pads().iter().filter(is_input).count() > 4);
    }
}

#[test]
fn a_signal_that_is_moved_makes_the_one_in_its_way_move_too() {
    let board = moved("\r\n# mine\r\nset_io --warn-no-port -pullup no D[0] m1 # was res_n\rset_io dc P2").unwrap();
    assert!(board.pcf().contains("set_io d0 M1\n") && board.wiring().contains("| `dc` | in | C49 | P2 |"));
    assert!(board.wiring().contains("| `res_n` | in | A9 | G3 |"), "{}", board.wiring());
}

#[test]
fn wrong_constraints_are_refused_by_their_line() {
    for (pcf, message) in [
        ("\nset_io dc", "line 2: `set_io dc` is not `set_io SIGNAL BALL`"),
        ("set_io dc M1 -pullup", "line 1: `-pullup` takes `yes` or `no`"),
        ("set_io dc;rm M1", "line 1: there is no signal `dc;rm`; there are res_n, ps,"),
        ("set_io dc B49", "line 1: the board `cu` has no ball `B49` on its headers; the header pin B49 is the ball C6"),
        ("set_io dc P14", "line 1: on the board `cu`, `serial_in` is wired to the ball P14"),
        ("set_io dc M1\nset_io ps M1", "line 2: the ball M1 already has `dc`"),
        ("set_io dc M1\nset_io dc L1", "line 2: `dc` is placed twice"),
    ] {
        assert!(moved(pcf).unwrap_err().to_string().starts_with(message), "{}", moved(pcf).unwrap_err());
    }
}
