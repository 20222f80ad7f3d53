//! PWM, FRC and inversion, on the SSD0858's panel pins.

use comseg_model::{Action, Chip, Device, Frame, Setup, Target};

/// Command 90 to 97, its frames and its steps (table 5).
const MODES: [(u8, usize, usize); 8] = [
    (0x90, 4, 9),
    (0x91, 4, 9),
    (0x92, 4, 12),
    (0x93, 4, 15),
    (0x94, 3, 9),
    (0x95, 3, 9),
    (0x96, 3, 12),
    (0x97, 3, 15),
];

/// Levels 0 to 3 in columns 0 to 3 of every line of pages 0 and 1, at the smallest multiplex ratio.
const LEVELS: &str = "chip ssd0858\ni2c 3C 00 AB AF 48 10\ni2c 3C 40 00 00 00 FF FF 00 FF FF\n\
                      i2c 3C 00 B1 00\ni2c 3C 40 00 00 00 FF FF 00 FF FF\n";

/// The commands that give level `l` the width `width(l, f)` in frame `f`.
fn palette(width: impl Fn(usize, usize) -> usize) -> String {
    let entry = |n: usize| format!(" {:X} {:X}{:X}", 0x88 + n, width(n / 2, n % 2 * 2 + 1), width(n / 2, n % 2 * 2));
    (0..8).map(entry).collect()
}

#[test]
fn every_width_gives_its_on_time_in_every_mode_level_and_frame() {
    for (command, frames, steps) in MODES {
        for turn in 0..16 {
            let width = |level: usize, frame: usize| (turn + level * 4 + frame) % 16;
            let drive = crate::drive(&format!("{LEVELS}i2c 3C 00 {command:X}{}", palette(width)));
            assert_eq!(drive.frames.len(), frames);
            for (frame, lines) in drive.frames.iter().enumerate() {
                for (line, level) in lines.iter().flat_map(|line| (0..4).map(move |level| (line, level))) {
                    let on = Some(width(level, frame)).filter(|&width| width <= steps).unwrap_or(0);
                    let pulse: Vec<_> = (0..line.slots()).map(|slot| line.is_on(level, slot)).collect();
                    assert_eq!(
                        pulse,
                        (0..steps).map(|slot| slot < on).collect::<Vec<_>>(),
                        "{command:X}, level {level}"
                    );
                    assert_eq!(line.ticks, steps);
                }
            }
        }
    }
}

#[test]
fn n_line_inversion_reverses_every_n_lines_across_frames() {
    for (code, lines) in [(0x01, 3), (0x05, 7), (0x1F, 33)] {
        let drive = crate::drive(&format!("{LEVELS}i2c 3C 00 4C {code:X}"));
        let expected = (0..4 * 16).map(|line| line / lines % 2 == 0);
        assert!(drive.lines().map(|line| line.polarity).eq(expected), "every {lines} lines");
    }
    let by_frame = crate::drive(&format!("{LEVELS}i2c 3C 00 4C 01 E4"));
    assert!(by_frame.lines().map(|line| line.polarity).eq((0..4 * 16).map(|line| line / 16 % 2 == 0)));
}

/// The sum of the voltage across each pixel of columns 0 to 3, in units of the bias step at 1/9 bias.
pub fn charge(frames: &[Frame]) -> Vec<i64> {
    const STEPS: [i64; 6] = [0, 1, 2, 7, 8, 9];
    let across = |com, seg| {
        let slots = frames.iter().flatten().flat_map(|line| (0..line.slots()).map(move |slot| (line, slot)));
        slots.map(|(line, slot)| STEPS[line.com_level(com)] - STEPS[line.seg_level(seg, slot)]).sum()
    };
    [0, 1, 7, 15, 40, 64]
        .into_iter()
        .flat_map(|com| (0..4).map(move |seg| (com, seg)))
        .map(|(com, seg)| across(com, seg))
        .collect()
}

/// Two joint cycles of `target`, whose runs of one polarity are `run` lines, or a frame if that is 0.
pub fn joint_cycles(target: &mut impl Target, frames: usize, lines: usize, run: usize) -> Vec<Frame> {
    while !target.starts_cycle().unwrap() {
        target.scan_frame().unwrap();
    }
    let cycles = (1..).find(|cycles| run == 0 || (cycles * frames * lines).is_multiple_of(run)).unwrap();
    (0..2 * cycles * frames).map(|_| target.scan_frame().unwrap().unwrap()).collect()
}

/// Settings after others have left the counters anywhere, with a different width in every frame.
fn unbalanced(command: u8, lines: usize, run: usize) -> String {
    let (ratio, icons) = (lines.min(64), if lines > 64 { "A3" } else { "A2" });
    let widths = palette(|level, frame| [[9, 0, 0, 0], [0, 5, 0, 1], [9, 9, 9, 0], [1, 2, 4, 8]][level][frame]);
    format!(
        "{LEVELS}i2c 3C 00 4C 03\nwait 8ms\ni2c 3C 00 {command:X} 48 {ratio:X} {icons} 4C {:X}{widths}",
        run.saturating_sub(2)
    )
}

#[test]
fn no_setting_leaves_dc_on_a_pixel_of_the_model() {
    for (command, frames) in [(0x90, 4), (0x94, 3)] {
        for (lines, run) in
            [16, 17, 24, 33, 65].into_iter().flat_map(|lines| (3..=33).chain([0]).map(move |run| (lines, run)))
        {
            let mut model = Device::new(&Setup::new(Chip::named("ssd0858").unwrap()));
            for step in crate::open(&unbalanced(command, lines, run)).steps() {
                if let Action::Wait(_) = step.as_ref().unwrap().action {
                    model.scan_frame().unwrap();
                }
                model.apply(step.unwrap().action);
            }
            let charge = charge(&joint_cycles(&mut model, frames, lines, run));
            assert!(charge.iter().all(|&sum| sum == 0), "{command:X}, {lines} lines, runs of {run}: {charge:?}");
        }
    }
}

#[test]
fn the_cores_pins_leave_no_dc_on_a_pixel() {
    for (command, frames, lines, run) in
        [(0x90, 4, 64, 0), (0x97, 3, 65, 0), (0x90, 4, 64, 3), (0x94, 3, 16, 4), (0x92, 4, 17, 6)]
    {
        let scanned = joint_cycles(&mut crate::bench(&unbalanced(command, lines, run)), frames, lines, run);
        assert!(charge(&scanned).iter().all(|&sum| sum == 0), "{command:X}, {lines} lines, runs of {run}");
        assert!(charge(&scanned[..frames]).iter().any(|&sum| sum != 0), "one FRC cycle alone is not balanced");
    }
}
