//! What both colour chips must do: shades on the pins, no flicker, no DC, and whole frames at full speed.

use comseg_model::trace::{Overrides, Trace};
use comseg_model::{Chip, Drive, Picture, Player, glass};
use comseg_testbench::{Bench, Mode};

use crate::shades::{charge, joint_cycles};

const GRAY_METHODS: [&str; 3] = ["2C", "2D", "2E"];

/// The SSD1788 at 1/16 duty, after `body`.
fn ssd1788(method: &str, body: &str) -> String {
    crate::ssd1788::trace(&format!("F7: 28 {method} 05; CA: 00 03 00; 92: 01; {body}"))
}

/// The slots of a whole cycle in which `seg` is on while `com` is selected, and all of them.
fn on_time(drive: &Drive, seg: usize, com: usize) -> (usize, usize) {
    let lines = drive.lines().filter(|line| line.com == Some(com));
    lines.fold((0, 0), |(on, all), line| (on + line.on_slots(seg), all + line.slots()))
}

/// Checks that `levels` pixels from x 0 rise strictly from never on to always on, on the segment `channel`.
#[track_caller]
fn assert_rising(drive: &Drive, channel: usize, levels: usize, com: usize) {
    let times: Vec<_> = (0..levels).map(|x| on_time(drive, 3 * x + channel, com)).collect();
    assert!(times.windows(2).all(|pair| pair[0].0 < pair[1].0), "{times:?}");
    assert_eq!((times[0].0, times[levels - 1].0), (0, times[0].1));
}

#[test]
fn all_16_levels_of_each_gray_method_are_distinct_and_in_order() {
    let bars: String =
        (0..16).map(|level| format!("83: {level:X} 00 {level:X} 03 {level:X}{level:X} {level:X}; ")).collect();
    for (method, (slots, frames)) in GRAY_METHODS.into_iter().zip([(15, 1), (1, 16), (4, 4)]) {
        // It is in inverse display that a higher level is on for longer.
        let drive = crate::drive(&ssd1788(method, &format!("{bars}A7")));
        assert_eq!((drive.frames[0][0].slots(), drive.frames.len()), (slots, frames));
        for (channel, com) in (0..3).flat_map(|channel| (0..4).map(move |com| (channel, com))) {
            assert_rising(&drive, channel, 16, com);
        }
    }
}

#[test]
fn the_uc1681_has_32_shades_or_8_or_2() {
    let ramp = |count: usize| (0..count).map(|level| format!(" {:02X}*3", level * 256 / count)).collect::<String>();
    let shown = |count, commands: &str| {
        crate::drive(&format!("chip uc1681\nwait 100ms\ncmd F1 07 AB D7\ndata{}\ncmd {commands}", ramp(count)))
    };
    assert_rising(&shown(32, "AB"), 1, 32, 0);
    assert_rising(&shown(16, "AB"), 0, 16, 0);
    assert_rising(&shown(8, "A9"), 2, 8, 0);
    assert_rising(&shown(2, "F3 07 87"), 1, 2, 0);
}

/// How far the frames' means over the first 16 rows lie apart, as a part of full on.
fn swing(drive: &Drive) -> f64 {
    let mean = |frame: &Vec<comseg_model::Line>| {
        let on: usize = frame.iter().take(16).flat_map(|line| (1..294).step_by(3).map(|seg| line.on_slots(seg))).sum();
        on as f64 / (16 * 98 * frame[0].slots()) as f64
    };
    let means = || drive.frames.iter().map(mean);
    means().fold(0.0, f64::max) - means().fold(1.0, f64::min)
}

#[test]
fn the_mean_of_a_flat_area_swings_by_less_than_2_percent_from_frame_to_frame() {
    let mut largest: f64 = 0.0;
    for level in 1..15 {
        for method in &GRAY_METHODS[1..] {
            largest = largest
                .max(swing(&crate::drive(&ssd1788(method, &format!("84: 00 00 61 0F 0{level:X} 00 0{level:X} 00")))));
        }
        let flat = format!("chip uc1681\nwait 100ms\ncmd F1 0F AB D7\ndata {:02X}*4704", level * 16 + level % 2 * 8);
        largest = largest.max(swing(&crate::drive(&flat)));
    }
    println!("largest swing: {largest}");
    assert!(largest < 0.02, "{largest}");
}

#[test]
fn no_gray_method_and_no_inversion_leaves_dc_on_a_pixel() {
    let drawing = "83: 00 00 00 0F 15 0B; 83: 01 01 01 07 7A 03";
    for (method, frames) in GRAY_METHODS.into_iter().zip([1, 16, 4]) {
        for (setting, run) in [("00", 0), ("06", 0), ("03", 0), ("22", 3), ("23", 4)] {
            let mut bench = crate::bench(&ssd1788(method, &format!("{drawing}; wait 15ms; F2: 08 {setting}")));
            assert!(
                charge(&joint_cycles(&mut bench, frames, 16, run)).iter().all(|&sum| sum == 0),
                "{method}, {setting}"
            );
        }
    }
    for (commands, frames) in [("AF", 8), ("AD", 2), ("AF F3 0F 87", 1)] {
        let mut bench = crate::bench(&format!("chip uc1681\nwait 100ms\ncmd F1 0F {commands}\ndata 5A C3 27 99"));
        assert!(charge(&joint_cycles(&mut bench, frames, 16, 0)).iter().all(|&sum| sum == 0), "{commands}");
    }
}

/// Writes two frames of noise back to back on `bus`, one byte a pixel, while the core scans on its own time.
fn assert_no_byte_is_lost(set_up: &str, bus: &str) {
    let mut rng = fastrand::Rng::with_seed(1);
    // Only the highest and the lowest level of each channel, which every gray method shows exactly.
    let frames: Vec<u8> = (0..2 * 98 * 68).map(|_| rng.u8(..8)).collect();
    let byte = |lit: &u8| format!(" {:X}", (lit >> 2) * 0xE0 + (lit >> 1 & 1) * 0x1C + (lit & 1) * 3);
    let mut overrides = Overrides::default();
    overrides.bus = Some(bus.into());
    let text = format!("{set_up}\ndata{}", frames.iter().map(byte).collect::<String>());
    let mut trace = Trace::from_text("test", text, overrides).unwrap();
    let (setup, last_line) = (trace.setup().clone(), trace.last_line());

    let mut bench = Bench::new(&crate::verilated(&setup), &setup, Mode::Lockstep).unwrap();
    let steps: Vec<_> = trace.steps().map(Result::unwrap).collect();
    for (steps, own_time) in steps.chunk_by(|a, b| (a.line == last_line) == (b.line == last_line)).zip([true, false]) {
        let mut player = Player::new(setup.chip(), &mut bench);
        steps.iter().for_each(|&step| player.step(step).unwrap());
        let rig = bench.rig();
        ["bench_enable", "bench_fast"].into_iter().for_each(|pin| rig.set(rig.try_pin(pin).unwrap(), !own_time));
        assert_eq!(rig.is_high(rig.try_pin("bench_in_frame").unwrap()), !own_time, "the scan runs beside the data");
    }
    let expected =
        Picture::rgb(98, 68, |x, y| [4, 2, 1].map(|bit| if frames[(68 + y) * 98 + x] & bit == 0 { 0 } else { 255 }));
    let drive = Player::new(setup.chip(), &mut bench).finish().unwrap();
    assert_eq!(glass::ideal(&drive).difference(&expected, 0), None, "{bus}");
}

#[test]
fn whole_frames_at_the_fastest_timing_lose_no_byte_on_any_bus() {
    let ssd1788 = crate::ssd1788::trace("F2: 0F 06; BC: 00 00 01; 15: 00 61; CE: 00*7 0F 00*7 0F 00*3 0F; 5C");
    for (chip, set_up) in [("ssd1788", ssd1788.as_str()), ("uc1681", "chip uc1681\nwait 100ms\ncmd AD A3 D1 D4")] {
        Chip::named(chip).unwrap().ports.iter().for_each(|port| assert_no_byte_is_lost(set_up, port.bus.name()));
    }
}
