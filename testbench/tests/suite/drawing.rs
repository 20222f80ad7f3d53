//! The SSD1788's 2-D engine.

use std::time::Duration;

use comseg_model::{Action, Dc, Player, Target, glass};
use comseg_testbench::{Bench, Rig};

use crate::rates::{edges, on_its_own};
use crate::slow_clocks::bench_at;
use crate::ssd1788::{colored, trace};

/// The top left corner of the picture, with each pixel's red level as a digit.
#[track_caller]
fn corner(body: &str) -> Vec<String> {
    let pixels = colored(&format!("CA: 00 01 00; {body}"));
    let (width, height) =
        pixels.iter().fold((0, 0), |(width, height), &(x, y, _)| (width.max(x + 1), height.max(y + 1)));
    let digit = |x, y| {
        pixels
            .iter()
            .find(|pixel| (pixel.0, pixel.1) == (x, y))
            .map_or(".".into(), |pixel| format!("{:X}", pixel.2 >> 8))
    };
    (0..height).map(|y| (0..width).map(|x| digit(x, y)).collect()).collect()
}

/// 1 to 4 in the first row, and 5 to 8 in the second.
const TILE: &str = "15: 00 01; 5C: 10 02 00 30 04 00 50 06 00 70 08 00";

#[test]
fn a_line_has_its_ends_and_the_nearest_pixel_in_each_step_in_all_octants() {
    let ends = [
        (20, 7),
        (7, 20),
        (-7, 20),
        (-20, 7),
        (-20, -7),
        (-7, -20),
        (7, -20),
        (20, -7),
        (0, 9),
        (-9, 0),
        (9, 9),
        (0, 0),
    ];
    for (dx, dy) in ends {
        let pixels = colored(&format!("83: 28 1E {:X} {:X} 12 F3", 40 + dx, 30 + dy));
        let offsets: Vec<(i32, i32)> = pixels.iter().map(|&(x, y, _)| (x as i32 - 40, y as i32 - 30)).collect();
        let steps: i32 = i32::max(i32::abs(dx), i32::abs(dy));
        assert!(
            offsets.len() as i32 == steps + 1 && offsets.contains(&(0, 0)) && offsets.contains(&(dx, dy)),
            "{dx},{dy}"
        );
        assert!(offsets.iter().all(|(x, y)| 2 * (x * dy - y * dx).abs() <= steps), "{dx},{dy}");
        assert!(pixels.iter().all(|pixel| pixel.2 == 0x123));
    }
}

#[test]
fn a_rectangle_is_filled_only_when_that_is_enabled() {
    assert_eq!(corner(&format!("{TILE}; 84: 01 00 04 02 F0 00 A0 00")), ["1FFFF", "5F78F", ".FFFF"]);
    assert_eq!(corner(&format!("{TILE}; 92: 01; 84: 01 00 04 02 F0 00 A0 00")), ["1FFFF", "5FAAF", ".FFFF"]);
    assert_eq!(corner("84: 01 00 01 02 F0 00 A0 00; 84: 05 00 04 02 F0 00 A0 00"), [".F"; 3]);
}

#[test]
fn a_copy_gives_the_old_source_however_the_areas_overlap() {
    let copied = |parameters: &str| corner(&format!("{TILE}; 8A: {parameters}"));
    assert_eq!(copied("00 00 03 01 01 00"), ["11234", "55678"]);
    assert_eq!(copied("01 00 03 01 00 00"), ["2344", "6788"]);
    assert_eq!(copied("00 00 03 01 01 01"), ["1234.", "51234", ".5678"]);
    assert_eq!(copied("01 00 03 01 00 01"), ["1234", "2348", "678."]);
    assert_eq!(copied("00 01 02 01 01 00"), ["1567", "5678"]);
    assert_eq!(colored(&format!("{TILE}; 8A: 00 00 03 01 61 43"))[8..], [(97, 67, 0x100)]);
}

#[test]
fn a_second_dim_changes_nothing_and_a_clear_writes_black() {
    assert_eq!(corner(&format!("{TILE}; 8C: 01 00 03 01")), ["1231", "5112"]);
    assert_eq!(corner(&format!("{TILE}; 8C: 01 00 03 01; 8C: 01 00 03 01")), ["1231", "5112"]);
    assert_eq!(
        corner(&format!("{TILE}; 83: 07 07 07 07 00 00; 84: 09 00 09 00 00 00 FF FF; 8E: 01 00 02 01")),
        ["1..4", "5..8"]
    );
}

/// A command on the 8080 bus, whatever BUSY says.
fn send(rig: &mut Rig, bytes: &[u8]) {
    let [cs, dc, wr, data] = ["CS", "DC", "WR", "D"].map(|signal| rig.try_wire(signal).unwrap());
    for (index, &byte) in bytes.iter().enumerate() {
        [(cs, 0), (dc, u8::from(index > 0)), (data, byte), (wr, 0)]
            .into_iter()
            .for_each(|(pin, value)| rig.set(pin, value));
        rig.pass(85);
        rig.set(wr, true);
        rig.pass(85);
    }
}

/// The busiest scan: 15 slots a line at 111 Hz.
const FASTEST: &str = "F2: 0F 06; 92: 01";

#[test]
fn beside_the_busiest_scan_no_pixel_takes_40_ns() {
    assert_pixels_take_at_most(40, crate::bench(&trace(FASTEST)));
}

#[test]
fn at_25_mhz_none_takes_more_than_the_datasheets_125_ns() {
    assert_pixels_take_at_most(125, bench_at(25, &trace(FASTEST)));
}

fn assert_pixels_take_at_most(nanoseconds: u64, mut bench: Bench<'static>) {
    let jobs: [(&[u8], u32); 5] = [
        (&[0x83, 0, 0, 97, 67, 0xFF, 0x0F], 98),
        (&[0x84, 0, 0, 97, 67, 0xFF, 0x0F, 0x11, 0x01], 98 * 68),
        (&[0x8A, 0, 0, 96, 66, 1, 1], 97 * 67),
        (&[0x8C, 0, 0, 97, 67], 98 * 68),
        (&[0x8E, 0, 0, 97, 67], 98 * 68),
    ];
    let rig = on_its_own(&mut bench);
    for (command, pixels) in jobs {
        send(rig, command);
        let (busy, began) = (rig.try_pin("busy").unwrap(), rig.now());
        rig.pass(200);
        assert!(rig.is_high(busy));
        while rig.is_high(busy) {
            rig.cycle();
        }
        println!("{:02X}: {:?} a pixel", command[0], (rig.now() - began) / pixels);
        assert!(rig.now() - began <= Duration::from_nanos(nanoseconds) * pixels);
    }
}

#[test]
fn the_engine_does_not_move_a_single_edge_of_the_scan() {
    let cp_times = |opcode: u8| {
        let mut bench = crate::bench(&trace(FASTEST));
        let rig = on_its_own(&mut bench);
        send(rig, &[opcode, 0, 0, 96, 66, 1, 1]);
        (edges(rig, "panel_cp", 500, None), rig.is_high(rig.try_pin("busy").unwrap()))
    };
    let (quiet, drawing) = (cp_times(0x25), cp_times(0x8A));
    assert_eq!((quiet.0, quiet.1, drawing.1), (drawing.0, false, true));
}

#[test]
fn while_busy_is_high_only_ram_and_graphic_commands_are_ignored() {
    let mut bench = crate::bench(&trace("92: 01"));
    send(bench.rig(), &[0x84, 0, 0, 97, 67, 0xF0, 0x00, 0xF0, 0x00]);
    for command in [&[0x8E, 0, 0, 9, 9][..], &[0x5C, 0xFF, 0xFF, 0xFF], &[0x92, 0], &[0x81, 5, 0], &[0xA7]] {
        send(bench.rig(), command);
    }
    assert_eq!(bench.is_busy(), Ok(true));
    bench.rig().pass(833_000);
    bench.act(Action::Write(Dc::Command, 0x25)).unwrap();
    let drive = Player::new(comseg_model::Chip::named("ssd1788").unwrap(), &mut bench).finish().unwrap();
    assert_eq!(glass::ideal(&drive), comseg_model::Picture::rgb(98, 68, |_, _| [0, 255, 255]));
    assert_eq!(drive.codes.try_get("contrast").unwrap(), 5);
}
