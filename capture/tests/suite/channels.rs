//! Which of a simulation's signals are taken for the display's pins.

use crate::signal::Signal;
use crate::{import, messages, refused, traffic};

const SENT: &str = "cmd AF 81; data 55";

/// The levels of a signal that behaves as `role` while [`SENT`] goes over SPI.
fn wave(role: &str) -> Vec<bool> {
    let mut signal = Signal::new("CS DC SCL SDA RES", "CS");
    signal.pass(5).set("RES", true).pass(20).spi(false, &[0xAF, 0x81]).pass(9).spi(true, &[0x55]).pass(20);
    let each = |level: &dyn Fn(usize) -> bool| (0..signal.samples.len()).map(level).collect();
    match role {
        "tick" => each(&|at| at % 2 == 1),
        "low" => each(&|_| false),
        // Between the two transfers.
        "pulse" => each(&|at| (96..100).contains(&at)),
        _ if role.starts_with('!') => wave(&role[1..]).iter().map(|level| !level).collect(),
        _ => signal.wave(role),
    }
}

/// A dump of `signals`, each of which is `PATH:ROLE`, within the scope `tb`. A name that ends in `[7:0]` is a vector.
fn dump(signals: &str) -> String {
    let signals: Vec<_> = signals.split_whitespace().map(|word| word.rsplit_once(':').unwrap()).collect();
    let mut text = "$timescale 1 us $end $scope module tb $end\n".to_string();
    for (at, (path, _)) in signals.iter().enumerate() {
        let (scopes, name) = path.rsplit_once('.').unwrap_or(("", path));
        let scopes = scopes.split_terminator('.');
        text.extend(scopes.clone().map(|scope| format!("$scope module {scope} $end ")));
        text += &format!("$var wire {} s{at} {name} $end ", if name.ends_with("[7:0]") { 8 } else { 1 });
        text.extend(scopes.map(|_| "$upscope $end "));
    }
    text += "$upscope $end $enddefinitions $end";
    let waves: Vec<_> = signals.iter().map(|(_, role)| wave(role)).collect();
    for time in 0..waves[0].len() {
        text += &format!("\n#{time}");
        text.extend(waves.iter().enumerate().map(|(at, wave)| format!(" b{} s{at}", u8::from(wave[time]))));
    }
    text + "\n"
}

const LCD: &str = "lcd_cs:CS lcd_dc:DC lcd_sck:SCL lcd_mosi:SDA";
const BARE: &str = "cs:CS dc:DC sck:SCL mosi:SDA";

fn remarks(signals: &str, options: &str) -> String {
    import(dump(signals), options).unwrap().1.remarks.join("\n")
}

#[test]
fn a_system_clock_loses_to_the_clock_of_the_bus() {
    for signals in [
        "clk:tick spi_cs:CS lcd_dc:DC spi_clk:SCL spi_mosi:SDA",
        "clk:tick cs:CS dc:DC spi_clk:SCL mosi:SDA",
        "clk:tick cs:CS dc:DC mosi:SDA clock:SCL",
        "clk:tick cs:CS dc:DC mosi:SDA master.clk:SCL",
        "lcd_clk:tick lcd_cs:CS lcd_dc:DC spi_clk:SCL spi_mosi:SDA",
        "sys_clk:tick clk:tick pmod_cs:CS pmod_dc:DC pmod_clk:SCL pmod_mosi:SDA",
        "i_clk:tick o_cs_n:CS o_dc:DC o_clk:SCL o_mosi:SDA i_dc:low i_data:tick",
        "clk:tick lcdCs:CS lcdDc:DC spiClk_OBUF:SCL spiMosi:SDA",
    ] {
        assert_eq!(traffic(dump(signals), ""), SENT, "{signals}");
        assert!(remarks(signals, "").starts_with("took SCK=`tb."), "{signals}");
    }
    let said = remarks("clk:tick cs:CS dc:DC spi_clk:SCL mosi:SDA", "");
    assert!(said.contains("SCK=`tb.spi_clk`") && said.contains("and not `tb.clk`"), "{said}");
    refused(dump("sys_clk:tick cs:CS dc:DC p3:SCL mosi:SDA"), "", "--pin SCK=NAME");
}

#[test]
fn other_devices_and_a_controllers_own_ports_lose_to_the_display() {
    for others in [
        "flash_cs:low flash_sck:tick flash_mosi:tick",
        "cs:low dc:low sck:tick mosi:tick",
        "core.lcd_cs:low core.lcd_dc:low core.lcd_sck:tick core.lcd_mosi:tick",
        "we:tick data[7:0]:tick enable:tick",
        "oled_cs:!CS oled_rst:low",
    ] {
        assert_eq!(traffic(dump(&format!("{others} {LCD}")), ""), SENT, "{others}");
    }
    assert_eq!(traffic(dump("clk:tick enable:!low lcd_dc:DC lcd_sck:SCL lcd_mosi:SDA"), ""), SENT);
    assert_eq!(traffic(dump("touch_scl:tick touch_sda:tick cs:CS dc:DC clk:SCL mosi:SDA"), ""), SENT);
}

#[test]
fn plain_names_draw_no_remark() {
    assert_eq!(remarks(LCD, ""), "");
    assert_eq!(remarks(&format!("{BARE} res:RES busy:pulse"), ""), "");
}

#[test]
fn a_benchs_reset_is_left_out_and_the_displays_is_taken() {
    for (signals, is_taken) in [
        (format!("rst:!RES {LCD}"), false),
        (format!("clk:tick rst:!RES {BARE}"), false),
        (format!("clk:tick rst_n:RES {LCD}"), false),
        (format!("core.rst_n:RES {BARE}"), false),
        (format!("rst:!RES lcd_rst:RES {LCD}"), true),
        (format!("rst:!RES reset_n:RES {BARE}"), true),
        (format!("rst:!RES core.lcd_reset:RES {LCD}"), true),
        (format!("clk:tick res:RES {LCD}"), true),
        (format!("rst:RES {LCD}"), true),
    ] {
        assert_eq!(
            traffic(dump(&signals), ""),
            format!("{}{SENT}", if is_taken { "reset; " } else { "" }),
            "{signals}"
        );
        assert_eq!(remarks(&signals, "").contains("is not taken for RES"), !is_taken, "{signals}");
    }
    // Nothing tells these from a display that is never let out of reset.
    for signals in [format!("rst:!RES {BARE}"), format!("rst:low {LCD}"), format!("lcd_rst:!RES {LCD}")] {
        assert_eq!(messages(dump(&signals), ""), ["in-reset: 3 byte(s) come while the reset pin is low"], "{signals}");
        assert_eq!(traffic(dump(&signals), "RES=none"), SENT);
    }
    assert_eq!(traffic(dump(&format!("clk:tick rst_n:RES {LCD}")), "RES=rst_n"), format!("reset; {SENT}"));
}

#[test]
fn a_controllers_busy_is_not_the_displays() {
    for busy in ["spi.busy:!CS", "spi.busy:pulse", "busy:!CS", "spi_busy:!CS", "lcd_busy:!CS"] {
        let signals = format!("{busy} {LCD}");
        assert_eq!(traffic(dump(&signals), ""), SENT, "{busy}");
        assert!(remarks(&signals, "").contains("is not taken for BUSY"), "{busy}");
    }
    for busy in ["busy:pulse", "busy:!CS lcd_busy:pulse", "spi.busy:!CS busy:pulse", "lcd_busy:!CS busy:pulse"] {
        assert_eq!(traffic(dump(&format!("{busy} {LCD}")), ""), "cmd AF 81; wait-busy; data 55", "{busy}");
    }
    assert_eq!(traffic(dump(&format!("busy:pulse {LCD}")), "BUSY=none"), SENT);
}

#[test]
fn a_true_tie_is_refused_until_a_pin_settles_it() {
    let two = dump("lcd1_cs:CS lcd2_cs:!CS dc:DC sck:SCL mosi:SDA");
    refused(&two, "", "give `--pin CS=tb.lcd1_cs` or `--pin CS=tb.lcd2_cs`");
    assert_eq!(traffic(&two, "CS=lcd1_cs"), SENT);

    let two = dump("a.cs:!CS a.dc:DC a.sck:SCL a.mosi:SDA b.cs:CS b.dc:DC b.sck:SCL b.mosi:SDA");
    refused(&two, "", "`--pin CS=tb.a.cs` or `--pin CS=tb.b.cs`");
    let two = dump("a.cs:CS a.dc:low a.sck:!SCL a.mosi:!SDA b.cs:CS b.dc:DC b.sck:SCL b.mosi:SDA");
    assert_eq!(traffic(&two, "SCK=b.sck"), SENT);
}

#[test]
fn copies_and_idle_channels_make_no_tie() {
    assert_eq!(traffic(dump("a.cs:CS a.dc:DC a.sck:SCL a.mosi:SDA b.cs:CS b.dc:DC b.sck:SCL b.mosi:SDA"), ""), SENT);
    assert_eq!(traffic(dump("a.cs:!low a.dc:low a.sck:low a.mosi:low b.cs:CS b.dc:DC b.sck:SCL b.mosi:SDA"), ""), SENT);
}

#[test]
fn a_pin_that_the_bus_needs_cannot_be_left_out() {
    refused(dump(BARE), "spi4 DC=none", "no channel is named like DC");
    refused(dump(BARE), "CS=none CS=cs", "contradicts");
}
