//! Vectors and times in VCD, as simulators and FPGA tools write them.

use crate::signal::{SAMPLE, sample};
use crate::{import, refused, traffic};

/// The sample's CS, DC, SCK, MOSI and RES as one vector, from the right, without leading zeros.
fn vector(declaration: &str) -> String {
    let values: String = sample().samples.iter().enumerate().map(|(at, it)| format!("#{at} b{it:b} !\n")).collect();
    format!("$timescale 1us $end $var wire 5 ! {declaration} $end $enddefinitions $end\n{values}")
}

#[test]
fn bits_count_by_the_declared_range() {
    for (declaration, indexes) in [
        ("p", [0, 1, 2, 3, 4]),
        ("p [5:1]", [1, 2, 3, 4, 5]),
        ("p[12:8]", [8, 9, 10, 11, 12]),
        ("p [0:4]", [4, 3, 2, 1, 0]),
        ("p [2:-2]", [-2, -1, 0, 1, 2]),
    ] {
        let pins = ["CS", "DC", "SCK", "MOSI", "RES"].iter().zip(indexes).map(|(pin, at)| format!("{pin}=p[{at}] "));
        assert_eq!(traffic(vector(declaration), &pins.collect::<String>()), SAMPLE, "{declaration}");
    }
    refused(vector("p [12:8]"), "CS=p[0]", "declared `p[12:8]`");
}

#[test]
fn a_vector_or_a_slice_has_d0_on_its_right() {
    let dump = |declaration: &str, value: &str| {
        format!(
            "$var wire 1 w wr $end $var wire 1 c dc $end $var wire {} d {declaration} $end $enddefinitions $end
            #0 1w 0c #1 0w b{value} d #2 1w",
            value.len()
        )
    };
    assert_eq!(traffic(dump("d [8:1]", "10100011"), ""), "cmd A3");
    assert_eq!(traffic(dump("d [0:7]", "10100011"), ""), "cmd A3");
    assert_eq!(traffic(dump("d [0:7]", "10100011"), "D=d[7:0]"), "cmd C5");
    assert_eq!(traffic(dump("pa [11:1]", "11010001111"), "D=pa[10:3]"), "cmd A3");
}

#[test]
fn a_short_unknown_value_is_unknown_in_every_bit() {
    let pins = "CS=p[0] DC=p[1] SCK=p[2] MOSI=p[3] RES=p[4]";
    for value in ["bx !", "bz !", "bZ1 !", "$dumpoff bx ! $end"] {
        let dump = vector("p").replace("#100 b10001 !", &format!("#100 {value}"));
        assert!(dump.contains(value));
        assert_eq!(traffic(dump, pins), SAMPLE, "{value}");
    }
    let during_reset = vector("p").replace("#1 b1 !", "#1 $dumpoff bx ! $end").replace("#2 b10001", "#2 $dumpon b1");
    assert_eq!(traffic(during_reset, pins), SAMPLE);
}

#[test]
fn migen_writes_fractions_and_neither_a_timescale_nor_the_end_of_the_header() {
    let fractions = |dump: String| {
        let line = |line: &str| if line.starts_with('#') { line.replacen(' ', ".5 ", 1) } else { line.into() };
        dump.lines().map(line).collect::<Vec<_>>().join("\n")
    };
    let dump = fractions(sample().vcd());
    assert!(import(&dump, "").unwrap().0.contains("cmd AF 81  # at 0.333000 ms"));
    let bare = dump.replace("$upscope $end\n$enddefinitions $end", "$dumpvars 1! $end");
    assert_eq!(traffic(bare.lines().skip(2).collect::<Vec<_>>().join("\n"), ""), SAMPLE);
    refused(dump.replace("#0.5", "#0.5.1"), "", "`#0.5.1` is not a time");
}

#[test]
fn an_ila_has_paths_and_its_times_count_samples() {
    let dump = |period, trigger: &str| {
        let mut signal = sample();
        signal.period = period;
        let named = ["CS", "DC", "SCL", "SDA", "RES"].iter().fold(signal.vcd(), |dump, name| {
            dump.replace(&format!(" {name} $end"), &format!(" design_1_i/oled_0/{name} $end"))
        });
        named.replace("1 ns", "1ps").replace("$upscope", &format!("{trigger} $upscope"))
    };
    for ila in [dump(1, ""), dump(3000, "$var reg 1 t _TRIGGER $end")] {
        let (trace, imported) = import(&ila, "ssd1812 CS=oled_0/CS").unwrap();
        assert!(imported.notes.is_empty() && !trace.contains("wait") && imported.remarks.concat().contains("ILA"));
        assert_eq!(traffic(&ila, ""), SAMPLE);
    }
    // A netlist's simulation has such names too, and true times.
    assert_eq!(import(dump(3000, ""), "ssd1812").unwrap().1.notes[0].rule, "bus-timing");
    assert_eq!(traffic(sample().vcd().replace(" DC ", " lcd_D/C ").replace(" RES ", " /RESET "), ""), SAMPLE);
}
