//! Registers, RAM and the origin of a pixel, at a point of the traffic.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use comseg_model::inspect::{Inspector, Value};
use comseg_model::{Action, Bus, Chip, CommandRow, Dc, Listing, Role, Setup, Step};

use crate::{lines, open};

fn played(text: &str) -> Inspector {
    let mut trace = open(text);
    let mut chip = Inspector::new(trace.setup());
    trace.steps().for_each(|step| chip.step(step.unwrap()));
    chip
}

fn after(body: &str) -> Inspector {
    played(&lines(body))
}

fn register(chip: &Inspector, name: &str) -> Value {
    chip.registers().into_iter().find(|(own, _)| *own == name).expect(name).1
}

/// A cell's column and row, the pixel's bit, and the line that wrote it.
type Source = ((usize, usize), Option<usize>, Option<u64>);

fn sources(chip: &Inspector, x: usize, y: usize) -> Vec<Source> {
    chip.pixel(x, y).unwrap().sources.iter().map(|source| (source.at, source.bit, source.cell.line)).collect()
}

#[test]
fn registers_have_their_reset_values_and_then_what_commands_give_them() {
    assert_eq!(register(&after("chip ssd1306"), "contrast"), Value::Number(0x7F));
    assert_eq!(register(&after("chip sh1106"), "contrast"), Value::Number(0x80));
    let oled = after("chip ssd1306; cmd 81 2A A8 1F 20 01 21 05 09 AF");
    let wanted = [("contrast", 42u8.into()), ("multiplex", 32u8.into()), ("addressing", "vertical".into())];
    for (name, value) in wanted.into_iter().chain([("last_column", 9u8.into()), ("display_on", true.into())]) {
        assert_eq!(register(&oled, name), value, "{name}");
    }
    let paper = after("chip ssd1680; 01: 27 01 00; 22: F7; 20:");
    assert_eq!([register(&paper, "gates"), register(&paper, "busy")], [296u16.into(), true.into()]);
}

/// `bytes` as one command of `chip`, on a bus that the chip has.
fn command(chip: &'static Chip, bytes: &[u8]) -> Vec<Action> {
    if chip.ports[0].bus == Bus::I2c {
        let head = [Action::I2cStart(Setup::new(chip).i2c_address().unwrap() << 1), Action::I2cWrite(0)];
        return head.into_iter().chain(bytes.iter().copied().map(Action::I2cWrite)).collect();
    }
    let dc = |place| if place == 0 { Dc::Command } else { chip.parameter_dc() };
    bytes.iter().enumerate().map(|(place, &byte)| Action::Write(dc(place), byte)).collect()
}

#[test]
fn every_command_that_sets_a_value_shows_in_some_register() {
    let mut hidden = BTreeSet::new();
    for &chip in Chip::all() {
        let mut used = played(chip.example);
        used.step(Step::new(1, Action::Reset));
        let has_value = |row: &&CommandRow| row.pattern.contains(|mark: char| mark.is_ascii_alphabetic());
        for row in chip
            .commands()
            .into_iter()
            .filter(has_value)
            .filter(|row| matches!(row.role, Role::Setting | Role::Address))
        {
            let shows = |(start, free): (&Inspector, u8)| {
                let (mut own, bytes) =
                    (start.clone(), Vec::from_iter(row.fixed_bits().map(|(value, mask)| value | free & !mask)));
                command(chip, &bytes).into_iter().for_each(|action| own.step(Step::new(1, action)));
                own.registers() != start.registers()
            };
            let starts = [Inspector::new(&Setup::new(chip)), played(chip.example), used.clone()];
            if !starts.iter().flat_map(|start| [0, 1, 0x12, 0x55, 0xFF].map(|free| (start, free))).any(shows) {
                hidden.insert(format!("{} {}", chip.name, row.name));
            }
        }
    }
    // These start something with their values, and keep none.
    hidden.retain(|name| !name.ends_with("HV ready detection") && !name.ends_with("Write to external sensor"));
    assert_eq!(Vec::from_iter(hidden), [""; 0]);
}

#[test]
fn a_cell_is_unwritten_until_a_line_writes_it_and_the_ram_is_in_the_order_of_its_addresses() {
    let chip = after("chip ssd1306; cmd A1 20 00 21 04 05 22 02 03; data 11 22; data 33");
    let ram = &chip.memories()[0];
    let written = ram.cells.iter().enumerate().filter_map(|(place, cell)| Some((place, cell.value, cell.line?)));
    assert_eq!(Vec::from_iter(written), [(2 * 128 + 4, 0x11, 3), (2 * 128 + 5, 0x22, 3), (3 * 128 + 4, 0x33, 4)]);
    assert_eq!((ram.pointer.at, ram.pointer.window), ((5, 3), Some([(4, 2), (5, 3)])));
}

#[test]
fn a_pixel_is_traced_through_the_start_line_the_remap_and_the_module() {
    // Line 11 of the RAM is on the first row. The usual module is upright after A1h and C8h.
    let chip = after("chip ssd1306; cmd A1 C8 4B AF B1 05 10; data FF");
    assert_eq!(sources(&chip, 5, 0), [((5, 1), Some(3), Some(3))]);
    assert_eq!(sources(&chip, 6, 5), [((6, 2), Some(0), None)]);
    assert_eq!(chip.pixel(128, 0), None);
    // Without a module, the re-map of this chip puts column 0 on the last segment.
    assert_eq!(sources(&after("chip ssd1812; cmd A1 AF; data 01"), 131, 0), [((0, 0), Some(0), Some(3))]);
}

#[test]
fn no_ram_decides_a_pixel_while_the_display_is_off_or_all_on() {
    for commands in ["AE", "AF A5"] {
        assert_eq!(sources(&after(&format!("chip st7567; cmd {commands}; data FF")), 0, 0), []);
    }
}

#[test]
fn a_scroll_moves_the_origin_with_the_byte() {
    let chip = after(
        "chip ssd1306; cmd A1 C8 AF; data 00*128; cmd 00 10; data FF; cmd 26 00 00 07 00 00 FF 2F; wait 200ms; cmd 2E",
    );
    let ram = &chip.memories()[0];
    let column = ram.cells[..128].iter().position(|cell| cell.value == 0xFF).unwrap();
    assert!(column > 0);
    assert_eq!(sources(&chip, column, 0), [((column, 0), Some(0), Some(5))]);
}

#[test]
fn the_graphics_engine_and_a_pattern_fill_are_writes() {
    let mut drawn = after("chip ssd1788; cmd D1 94 AF; 83: 02 03 09 03 0F FF");
    drawn.settle();
    assert_eq!([2, 10].map(|x| sources(&drawn, x, 3)[0].2), [Some(4), None]);
    let filled = after("chip ssd1681; 47: F7").memories();
    assert!(
        filled[0].cells.iter().all(|cell| cell.line == Some(3))
            && filled[1].cells.iter().all(|cell| cell.line.is_none())
    );
}

#[test]
fn a_pixel_of_e_paper_comes_from_the_ram_as_it_was_at_the_latest_update() {
    let body = "chip ssd1681; 21: 40; 4E: 02; 4F: 07 00; 24: 7F; 22: F7; 20:; wait-busy; 4E: 02; 4F: 07 00; 24: 00";
    let chip = after(body);
    // The second RAM is bypassed.
    assert_eq!(sources(&chip, 17, 7), [((2, 7), Some(6), Some(9))]);
    assert_eq!(chip.pixel(17, 7).unwrap().update.map(|update| (update.line, update.has_driven)), Some((12, true)));
    assert!(chip.time() > Duration::from_millis(500), "the wait for BUSY takes the update's time");
}

#[test]
fn on_every_chip_pixels_whose_sources_hold_the_same_look_the_same() {
    for &chip in Chip::all() {
        // A partial update of e-paper leaves pixels as they are, so its example is played up to the first update.
        let mut trace = open(chip.example);
        let mut example = Inspector::new(trace.setup());
        for step in trace.steps().map(Result::unwrap) {
            example.step(step);
            if step.action == Action::WaitBusy && example.pixel(0, 0).unwrap().update.is_some() {
                break;
            }
        }
        example.settle();
        let picture = example.setup().picture(&example.drive());
        let mut looks = BTreeMap::new();
        for step in 0..24 {
            let (x, y) = ((5 + 37 * step) % picture.width(), 11 * step % (picture.height() - 1));
            let pixel = example.pixel(x, y).unwrap();
            let content = pixel
                .sources
                .iter()
                .map(|source| source.bit.map_or(source.cell.value, |bit| source.cell.value >> bit & 1));
            let look = picture.color(x, y);
            assert_eq!(*looks.entry(Vec::from_iter(content)).or_insert(look), look, "{} at {x}, {y}", chip.name);
        }
        assert!(BTreeSet::from_iter(looks.values()).len() > 1, "{}", chip.name);
    }
}

#[test]
fn a_listing_that_begins_at_any_line_has_the_commands_of_the_whole_one() {
    let text =
        lines("chip ssd1680; cmd 01; data 27; data 01 00; cmd 44; data 00; reset; data 05; cmd 24; data 00*3; cmd 11");
    let steps = Vec::from_iter(open(&text).steps().map(Result::unwrap));
    let (mut listing, mut whole) = (Listing::new(open(&text).setup()), Vec::new());
    let mut keep = |entry| {
        whole.push(entry);
        Ok::<_, ()>(())
    };
    steps.iter().for_each(|&step| listing.step(step, &mut keep).unwrap());
    assert_eq!((whole[0].line, whole[0].end), (2, (4, 2)));
    for first in 2..=6 {
        let (mut chip, mut rest) = (Inspector::new(open(&text).setup()), Vec::new());
        let (skipped, listed): (Vec<_>, Vec<_>) = steps.iter().partition(|step| step.line < first);
        skipped.into_iter().for_each(|step| chip.step(step));
        chip.list(&listed, &mut |entry| rest.push(entry));
        assert_eq!(rest, whole[usize::from(first > 4)..], "from line {first}");
    }
}

#[test]
fn a_blinking_or_scrolling_chip_goes_on_moving() {
    let moves = |body| after(body).is_moving();
    assert!(moves("chip ssd1306; cmd AF 2F") && !moves("chip ssd1306; cmd AF") && !moves("chip ssd1306; cmd 2F"));
    assert!(moves("chip ssd1812; cmd AF D5 01") && !moves("chip ssd1812; cmd AF"));
}
