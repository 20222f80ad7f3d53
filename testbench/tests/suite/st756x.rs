//! The ST7565R and the ST7567. What they share with the SSD1812 is tested there in more detail.

use comseg_model::{Action, Dc, Drive, Reply, Target};

use crate::rates::{edges, on_its_own};

const BOTH: [&str; 2] = ["st7565r", "st7567"];

/// `straps` are the names of those that are high.
fn trace(chip: &str, straps: &str, body: &str) -> String {
    let pins = String::from_iter(straps.split_whitespace().map(|strap| format!("pin {strap} 1\n")));
    format!("chip {chip}\n{pins}cmd 2F AF\n{}", body.replace(';', "\n"))
}

#[track_caller]
fn lit(chip: &str, body: &str) -> Vec<(usize, usize)> {
    crate::lit(&trace(chip, "", body))
}

#[track_caller]
fn codes<const N: usize>(drive: &Drive, names: [&str; N]) -> [u32; N] {
    names.map(|name| drive.codes.try_get(name).unwrap())
}

#[track_caller]
fn code(chip: &str, body: &str, name: &str) -> u32 {
    codes(&crate::drive(&trace(chip, "", body)), [name])[0]
}

#[test]
fn all_64_lines_and_the_icons_reach_the_glass() {
    for chip in BOTH {
        assert_eq!(lit(chip, "data 01;cmd B7 18 03;data 80 FF;cmd B8 10 05;data FF"), [(0, 0), (131, 63), (5, 64)]);
    }
}

#[test]
fn the_duty_straps_choose_the_pads_of_table_6_and_the_bias() {
    let duties = [
        ("", 31, 32, [9, 7]),
        ("SEL1", 23, 40, [8, 6]),
        ("SEL2", 15, 48, [6, 5]),
        ("SEL1 SEL2", 26, 37, [8, 6]),
        ("SEL3", 25, 38, [8, 6]),
        ("SEL3 SEL2", 25, 38, [8, 6]),
    ];
    for (chip, count) in BOTH.into_iter().zip([6, 4]) {
        for (straps, last_low, first_high, biases) in &duties[..count] {
            let mut pads = Vec::from_iter((0..=*last_low).chain(*first_high..64).map(Some));
            for (commands, bias) in ["cmd C0 A2", "cmd C8 A3"].into_iter().zip(biases) {
                let drive = crate::drive(&trace(chip, straps, commands));
                let scanned = Vec::from_iter(drive.frames[0].iter().map(|line| line.com));
                assert_eq!(scanned, [&pads[..], &[Some(64)]].concat(), "{chip} {straps}: {commands}");
                assert_eq!(codes(&drive, ["bias", "duty"]), [*bias, pads.len() as u32 + 1]);
                pads.reverse();
            }
        }
    }
}

#[test]
fn the_start_line_wraps_at_64_at_every_duty_and_spares_the_icons() {
    for chip in BOTH {
        // Lines 60 to 63 come first, so line 0 is the fifth and line 12 the first of the second half.
        let body = "data 01;cmd B1;data 10;cmd B7;data 10;cmd B8;data 01;cmd 7C";
        assert_eq!(crate::lit(&trace(chip, "SEL2", body)), [(2, 0), (0, 4), (1, 48), (3, 64)]);
    }
}

#[test]
fn reverse_and_all_points_on_include_the_icons() {
    for chip in BOTH {
        assert_eq!(lit(chip, "cmd B8;data 01;cmd A7").len(), 132 * 65 - 1);
        assert_eq!(lit(chip, "data 01;cmd A7 A5").len(), 132 * 65);
    }
}

#[test]
fn the_remap_mirrors_what_is_shown_on_the_st7565r_and_what_is_accessed_on_the_st7567() {
    let body = "data 01;cmd A1;data 02;cmd 01;read 2 = ?? 02";
    assert_eq!(lit("st7565r", body), [(131, 0), (130, 1)]);
    assert_eq!(lit("st7567", body), [(0, 0), (130, 1)]);
    assert_eq!(lit("st7567", "cmd A1 18 03;data 01 FF*200"), [(0, 0)]);
}

#[test]
fn read_modify_write_returns_to_its_column_and_allows_other_commands() {
    for chip in BOTH {
        let body = "cmd 05;data 01;cmd 05 E0;read 2 = ?? 01;data 02;cmd B1 09;data 04;cmd EE;data 08";
        assert_eq!(lit(chip, body), [(5, 1), (9, 10), (5, 11)]);
    }
}

#[test]
fn the_status_shows_remap_display_off_and_a_reset() {
    for (chip, in_reset) in BOTH.into_iter().zip([0xB0, 0x30]) {
        assert_eq!(lit(chip, "status = 00;cmd A1;status = 40;cmd AE;status = 60;reset;status = 20"), []);
        let mut bench = crate::bench(&trace(chip, "", ""));
        let res = bench.rig().try_wire("RES").unwrap();
        bench.rig().set(res, false);
        bench.rig().pass(1000);
        assert_eq!(bench.act(Action::Read(Dc::Command, None)), Ok(Reply::Byte(in_reset)));
    }
}

#[test]
fn the_software_reset_keeps_what_only_the_pin_clears() {
    let names = ["booster", "follower", "booster_factor", "bias", "ratio", "volume"];
    for chip in BOTH {
        let settings = "cmd A1 A3 F8 01 27 81 05 C8 45 B3 17 E0";
        let after = |then: &str| crate::drive(&trace(chip, "", &format!("{settings};{then}")));
        assert_eq!(codes(&after(""), names), [1, 1, 5, 7, 7, 5]);
        assert_eq!(codes(&after("cmd E2"), names), [1, 1, 5, 7, 4, 32]);
        assert_eq!(codes(&after("reset"), names), [0, 0, 4, 9, 4, 32]);
        assert_eq!(lit(chip, &format!("{settings} E2 EE;data 01")), [(131, 0)]);
        assert_eq!(lit(chip, "cmd A7 E2").len(), 132 * 65);
        assert_eq!(lit(chip, &format!("{settings} A7;reset;cmd AF;data 01")), [(0, 0)]);
    }
}

#[test]
fn power_save_stops_the_scan_and_the_supplies_but_keeps_ram_and_settings() {
    for chip in BOTH {
        for commands in ["cmd AE A5", "cmd A5 AE"] {
            let asleep = crate::drive(&trace(chip, "", commands));
            assert_eq!((asleep.frames.len(), codes(&asleep, ["booster", "regulator", "follower"])), (0, [0; 3]));
        }
        assert_eq!(lit(chip, "cmd AE A5;data 01;cmd A4 AF"), [(0, 0)]);
        assert_eq!(code(chip, "cmd AE A5 A4 AF", "follower"), 1);
    }
}

#[test]
fn the_booster_ratio_has_two_bits_on_the_st7565r_and_one_on_the_st7567() {
    let factors =
        |chip| ["00", "01", "02", "03", "FC"].map(|it| code(chip, &format!("cmd F8 01 F8 {it}"), "booster_factor"));
    assert_eq!(factors("st7565r"), [4, 5, 5, 6, 4]);
    assert_eq!(factors("st7567"), [4, 5, 4, 5, 4]);
    assert_eq!(BOTH.map(|chip| code(chip, "cmd 81 AA", "volume")), [42; 2]);
}

#[test]
fn the_sleep_commands_take_a_second_byte_only_on_the_st7565r() {
    let column = |chip, commands| lit(chip, &format!("cmd 09 {commands};data 01"));
    for (commands, columns) in [("AC 00", [9, 0]), ("AD 05", [9, 5]), ("AC 05", [5, 5]), ("AC AC 03 11", [25, 19])] {
        assert_eq!(BOTH.map(|chip| column(chip, commands)), columns.map(|x| vec![(x, 0)]), "{commands}");
    }
}

#[test]
fn the_ssd1812s_further_commands_and_the_test_codes_change_nothing() {
    for chip in BOTH {
        assert_eq!(lit(chip, "data 01;cmd A8 A9 AB D1 D3 D5 F0 F9 FF 41"), [(0, 63)]);
    }
}

#[test]
fn the_straps_of_the_st7565r_reach_its_analog_codes() {
    let names = ["internal_resistors", "high_power"];
    assert_eq!(codes(&crate::drive("chip st7565r"), names), [1, 0]);
    assert_eq!(codes(&crate::drive("chip st7565r\npin IRS 0\npin HPM 0"), names), [0, 1]);
}

/// Figure 5 and table 23.
#[test]
fn cl_has_a_period_a_line_and_fr_changes_as_it_rises() {
    let mut bench = crate::bench(&trace("st7565r", "SEL2", ""));
    let rig = on_its_own(&mut bench);
    let (frame, cl) = (edges(rig, "fr", 1, None)[0], edges(rig, "cl_out", 66, None));
    assert!(((cl[65] - frame).as_secs_f64() / (66.0 * 8.0 / 20e3) - 1.0).abs() < 0.001);
    let [fr, cl] = ["fr", "cl_out"].map(|name| rig.try_pin(name).unwrap());
    assert!(rig.is_high(fr));
    rig.pass(210_000);
    assert!(!rig.is_high(cl));
}

/// "The Reset Circuit".
#[test]
fn cl_fr_and_dof_are_high_in_a_reset() {
    let mut bench = crate::bench("chip st7565r\nwait 30ms");
    let rig = bench.rig();
    let pins = ["cl_out", "fr", "dof"].map(|name| rig.try_pin(name).unwrap());
    assert_eq!(pins.map(|pin| rig.is_high(pin)), [false; 3]);
    rig.set(rig.try_wire("RES").unwrap(), false);
    rig.pass(1000);
    assert_eq!(pins.map(|pin| rig.is_high(pin)), [true; 3]);
}
