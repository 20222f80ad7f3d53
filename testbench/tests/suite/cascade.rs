//! Two SSD1812 cores on one glass of 264 columns: the master drives the rows and the left half, the slave the right.

use comseg_model::{Action, Dc, Target};
use comseg_testbench::{Bench, Rig};

/// What one chip's panel pins latch for a line.
#[derive(Clone, Debug, PartialEq)]
struct Latched {
    cycle: u32,
    row: u64,
    polarity: bool,
    lit: bool,
    segs: Vec<bool>,
}

#[derive(Default)]
struct Drivers {
    cp: bool,
    lp: bool,
    shifted: Vec<bool>,
    lines: Vec<Latched>,
}

impl Drivers {
    fn watch(&mut self, rig: &mut Rig, cycle: u32, pins: &[comseg_testbench::Pin; 6]) {
        let [cp, lp, data, row, m, lit] = pins.map(|pin| rig.get(pin));
        if std::mem::replace(&mut self.cp, cp == 1) && cp == 0 {
            self.shifted.extend((0..4).rev().map(|bit| data >> bit & 1 == 1));
        }
        if std::mem::replace(&mut self.lp, lp == 1) && lp == 0 {
            self.lines.push(Latched {
                cycle,
                row,
                polarity: m == 1,
                lit: lit == 1,
                segs: std::mem::take(&mut self.shifted),
            });
        }
    }
}

/// Runs both on the master's own oscillator, with CL, M and DOF wired across, for some lines.
fn run(master: &mut Bench, slave: &mut Bench, lines: u32) -> [Vec<Latched>; 2] {
    let (master, slave) = (master.rig(), slave.rig());
    master.set(master.try_pin("bench_enable").unwrap(), false);
    let wires = ["cl", "m", "dof"]
        .map(|name| ["_oe", "_out", "_in"].map(|role| master.try_pin(&format!("{name}{role}")).unwrap()));
    let pins =
        ["cp", "lp", "data", "row", "m", "dispoff_n"].map(|name| master.try_pin(&format!("panel_{name}")).unwrap());
    let (mut left, mut right) = (Drivers::default(), Drivers::default());
    for cycle in 0..lines * 8 * 1613 {
        for [enable, output, input] in wires {
            assert!(master.is_high(enable) && !slave.is_high(enable));
            slave.set(input, master.get(output));
        }
        master.cycle();
        slave.cycle();
        left.watch(master, cycle, &pins);
        right.watch(slave, cycle, &pins);
    }
    [left.lines, right.lines]
}

#[test]
fn a_slave_falls_into_step_with_its_master_and_is_blanked_by_it() {
    // Eight lines and the icon line, on rows 23 to 30; a diagonal crosses from one half into the other.
    let mut master = crate::bench("chip ssd1812\ncmd A8 07 AF 18 00\ndata 01 02 04 08");
    let mut slave = crate::bench("chip ssd1812\npin MS 0\ncmd A8 07 AF\ndata 10 20 40 80");
    // The master has a head start of some lines.
    run(&mut master, &mut crate::bench("chip ssd1812\npin MS 0"), 4);
    run(&mut master, &mut slave, 6);

    let [left, right] = run(&mut master, &mut slave, 18);
    assert_eq!((left.len(), right.len()), (18, 18));
    let mut glass = Vec::new();
    for (left, right) in left.iter().zip(&right) {
        assert!(left.cycle.abs_diff(right.cycle) < 8, "the halves latch within 160 ns of each other");
        assert_eq!((left.row, left.polarity, true), (right.row, right.polarity, left.lit && right.lit));
        let segs = left.segs.iter().chain(&right.segs).enumerate();
        glass.extend(segs.filter(|(_, on)| **on).map(|(x, _)| (x as u64, left.row, left.polarity)));
    }
    glass.sort();
    let diagonal = (0..8).flat_map(|n| [(128 + n, 23 + n, false), (128 + n, 23 + n, true)]);
    assert_eq!(glass, diagonal.collect::<Vec<_>>());
    let mstat = slave.rig().try_pin("mstat_oe").unwrap();
    assert!(!slave.rig().is_high(mstat));

    master.act(Action::Write(Dc::Command, 0xAE)).unwrap();
    let [_, right] = run(&mut master, &mut slave, 3);
    assert!(!right.is_empty() && right.iter().all(|line| !line.lit));
}
