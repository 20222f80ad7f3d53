//! Named modules, and the panel files that they are.

use std::time::Duration;

use comseg_model::trace::{Overrides, Trace};
use comseg_model::{
    Action, Chip, Dc, Device, PanelChoice, PanelWiring, Picture, Player, Setup, Target, VirtualDisplay,
};

use crate::{lines, open};

/// The chip and the name, the size, the RAM byte at the glass's left edge, whether it has ping-pong, and the seconds of
/// its full, fast and partial updates as their drivers have measured them.
type Module = (&'static str, &'static str, (usize, usize), usize, bool, &'static [f64]);

const BLACK_WHITE: [Module; 7] = [
    ("ssd1680", "gdem029t94", (128, 296), 1, false, &[3.2, 1.7, 0.46]),
    ("ssd1680", "gdey029t94", (128, 296), 0, true, &[3.2, 1.7, 0.46]),
    ("ssd1680", "gdey0213b74", (122, 250), 0, true, &[3.2, 1.6, 0.46]),
    ("ssd1680", "depg0213bn", (122, 250), 1, false, &[4.0, 4.0]),
    ("ssd1680", "gdey0266t90", (152, 296), 0, true, &[3.2, 1.6, 0.46]),
    ("ssd1680", "gdey027t91", (176, 264), 0, true, &[3.2, 1.6, 0.46]),
    ("ssd1681", "gdey0154d67", (200, 200), 0, true, &[2.5, 1.9, 0.46]),
];
const WITH_RED: [Module; 3] = [
    ("ssd1680", "gdem029c90", (128, 296), 1, false, &[26.0; 3]),
    ("ssd1680", "gdey0213z98", (122, 250), 0, false, &[14.6; 3]),
    ("ssd1681", "gdeh0154z90", (200, 200), 0, false, &[14.0; 3]),
];

fn after(setup: &Setup, body: &str) -> Device {
    let (mut device, mut trace) = (Device::new(setup), open(&lines(&format!("chip {}; {body}", setup.chip().name))));
    let mut player = Player::new(setup.chip(), &mut device);
    trace.steps().for_each(|step| player.step(step.unwrap()).unwrap());
    device
}

fn on_module(chip: &str, module: &str) -> Setup {
    open(&format!("chip {chip}\npanel {module}")).setup().clone()
}

fn on_file(chip: &str, text: &str) -> Result<Setup, String> {
    let mut setup = Setup::new(Chip::named(chip).unwrap());
    setup.set_panel(&PanelWiring::parse(text, setup.chip()).map_err(|error| error.to_string())?).unwrap();
    Ok(setup)
}

fn first_pixels(picture: &Picture) -> [[u8; 3]; 4] {
    [0, 1, 2, 3].map(|x| picture.color(x, 0))
}

fn busy_seconds(setup: &Setup, body: &str) -> f64 {
    let mut device = after(setup, body);
    let mut milliseconds = 0;
    while device.is_busy().unwrap() {
        device.apply(Action::Wait(Duration::from_millis(1)));
        milliseconds += 1;
    }
    f64::from(milliseconds) / 1000.0
}

const BLACK: [u8; 3] = [0; 3];
const WHITE: [u8; 3] = [255; 3];
const RED: [u8; 3] = [255, 0, 0];

#[test]
fn each_module_has_its_size_its_first_byte_and_its_ping_pong() {
    for (chip, name, size, byte, ping_pong, _) in BLACK_WHITE.into_iter().chain(WITH_RED) {
        let options = format!("2D:; read 7 = ??*6 {}", if ping_pong { "40" } else { "00" });
        let body = format!("21: 00 00; 37: 00*10; 12:; wait-busy; {options}; 4E: 0{byte}; 24: 50; 22: F7; 20:");
        let picture = after(&on_module(chip, name), &body).picture();
        assert_eq!((picture.width(), picture.height()), size, "{name}");
        assert_eq!(first_pixels(&picture), [BLACK, WHITE, BLACK, WHITE], "{name}");
        assert_eq!(picture.color(size.0 - 1, size.1 - 1), BLACK, "{name}");
    }
}

#[test]
fn each_update_takes_its_modules_time_to_a_quarter_whether_or_not_it_turns_the_supplies_off() {
    for (chip, name, .., times) in BLACK_WHITE.into_iter().chain(WITH_RED) {
        for (start, &seconds) in ["22: F", "1A: 64; 22: D"].into_iter().zip(times) {
            for end in ["7", "4"] {
                let taken = busy_seconds(&on_module(chip, name), &format!("{start}{end}; 20:"));
                assert!((taken / seconds - 1.0).abs() < 0.25, "{name}, {start}{end}: {taken} s");
            }
        }
        for steps in ["FF", "FC"] {
            let taken = busy_seconds(&on_module(chip, name), &format!("22: {steps}; 20:"));
            // Without a set for mode 2, only the supplies take time.
            assert!(
                times.get(2).map_or(taken < 0.25, |seconds| (taken / seconds - 1.0).abs() < 0.25),
                "{name}: {taken} s"
            );
        }
    }
}

#[test]
fn a_partial_update_from_the_otp_moves_the_ink_all_the_way() {
    let body = "24: 50; 26: 50; 22: F7; 20:; wait-busy; 4E: 00; 24: 30; 22: FF; 20:";
    assert_eq!(first_pixels(&after(&on_module("ssd1680", "gdey027t91"), body).picture()), [BLACK, BLACK, WHITE, WHITE]);
}

#[test]
fn red_ram_is_red_whatever_the_bw_ram_and_the_ink_were_in_either_mode() {
    for ((chip, name, _, byte, ..), steps) in WITH_RED.into_iter().zip(["", "22: F7", "22: FF"]) {
        let show = |bw: &str, red: &str| format!("4E: 0{byte}; 24: {bw}; 26: {red}; {steps}; 20:; wait-busy");
        let picture = after(&on_module(chip, name), &format!("{}; {}", show("20", "C0"), show("50", "30"))).picture();
        assert_eq!(first_pixels(&picture), [BLACK, WHITE, RED, RED], "{name}");
        assert!(!picture.is_gray());
    }
}

#[test]
fn the_pixels_beside_s8_to_s167_keep_their_ink_while_21h_leaves_them_out() {
    // VCOM alone darkens, for 0.24 s.
    let body = "21: 00 80; 32: 00*48 80 00*11 06 00*92; 22: C7; 20:";
    let picture = after(&on_module("ssd1680", "gdey027t91"), body).picture();
    assert_eq!([7, 8, 167, 168].map(|x| picture.pixel(x, 0)[0]), [255, 0, 0, 255]);
}

#[test]
fn a_wrong_name_lists_the_right_ones_and_says_whose_it_is() {
    let error = |text: &str| Trace::from_text("t", text, Overrides::default()).map(drop).unwrap_err().to_string();
    assert_eq!(
        error("chip ssd1681\npanel nope"),
        "t:2: the ssd1681 has no module `nope`; it has gdeh0154z90, gdey0154d67"
    );
    assert!(error("chip ssd1681\npanel GDEM029T94").ends_with("; gdem029t94 is a module of the ssd1680"));
    assert_eq!(error("chip ssd1681\nreset\npanel gdey0154d67"), "t:3: `panel` must come once, straight after `chip`");
    assert!(VirtualDisplay::with_module("ssd1680", "nope").err().unwrap().to_string().contains("gdey0213b74, "));
}

#[test]
fn a_panel_from_outside_takes_the_place_of_the_traces_own_with_all_that_it_sets() {
    let mut overrides = Overrides::default();
    overrides.panel = Some(PanelChoice::File { name: "glass.toml".into(), text: "rotation = 90".into() });
    let trace = Trace::from_text("t", "chip ssd1680\npanel gdey0213z98", overrides).unwrap();
    assert_eq!(trace.setup().panel().unwrap().size(), (296, 128));
    assert_eq!(trace.setup().otp(), Setup::new(trace.setup().chip()).otp());

    let mut setup = on_module("ssd1680", "gdey0213z98");
    setup.set_panel(trace.setup().panel().unwrap()).unwrap();
    assert_eq!(&setup, trace.setup());
}

#[test]
fn a_panel_ties_straps_and_a_pin_line_still_wins() {
    let address = |body: &str| {
        let mut overrides = Overrides::default();
        overrides.panel = Some(PanelChoice::File { name: "glass.toml".into(), text: "straps = { sa0 = 1 }".into() });
        Trace::from_text("t", format!("chip ssd0858\n{body}"), overrides).unwrap().setup().i2c_address()
    };
    assert_eq!((address(""), address("pin SA0 0")), (Some(0x3D), Some(0x3C)));
}

#[test]
fn a_virtual_display_on_a_module_has_its_size_and_names_it_in_its_trace() {
    let display = VirtualDisplay::with_module("ssd1680", "GDEY0213B74").unwrap();
    display.send(Dc::Command, [0x12]).unwrap();
    assert_eq!(display.trace(), "chip ssd1680\npanel gdey0213b74\ncmd 12\n");
    assert_eq!((display.picture().width(), display.picture().height()), (122, 250));
}

#[test]
fn a_users_file_says_all_that_a_bundled_one_does_and_may_mirror_the_glass() {
    let text = "width = 100\nheight = 20\nfirst_source = 16\nink = 'bwr'\ncolumns = '99-0'\n[otp]\nram_source = 8";
    let picture = after(&on_file("ssd1680", text).unwrap(), "4E: 01; 24: 40; 26: 80; 20:").picture();
    assert_eq!((picture.width(), picture.height()), (100, 20));
    assert_eq!([99, 98, 97].map(|x| picture.color(x, 0)), [RED, WHITE, BLACK]);
    assert_eq!(on_file("uc1681", "otp.content = '05'").unwrap().otp(), [5]);
}

#[test]
fn the_shortest_and_the_longest_times_give_waveforms_that_work() {
    let short = (0..16).map(|step| [1.2, 0.8, 0.45].map(|least| least + 0.03 * f64::from(step)));
    for [full, fast, partial] in short.chain([[40.0, 10.0, 5.0]]) {
        let text = format!("[otp]\nfull_seconds = {full}\nfast_seconds = {fast}\npartial_seconds = {partial}");
        let setup = on_file("ssd1681", &text).unwrap();
        for (steps, seconds) in [("22: F7", full), ("1A: 64; 22: D7", fast), ("22: FF", partial)] {
            let body = format!("24: 30; 26: 30; 22: F7; 20:; wait-busy; 4E: 00; 24: 50; {steps}; 20:");
            assert_eq!(first_pixels(&after(&setup, &body).picture()), [BLACK, WHITE, BLACK, WHITE], "{text}");
            assert!((busy_seconds(&setup, &body) - seconds).abs() < 0.1, "{text}, {steps}");
        }
    }
    for seconds in [7.0, 55.0] {
        let setup = on_file("ssd1681", &format!("ink = 'bwr'\notp.full_seconds = {seconds}")).unwrap();
        assert!((busy_seconds(&setup, "20:") - seconds).abs() < 0.1, "{seconds}");
    }
}

#[test]
fn what_no_module_can_be_is_refused_with_its_cause() {
    for (chip, text, cause) in [
        ("ssd1680", "width = 176", "176 columns from S8 do not fit the 176 sources"),
        ("ssd1680", "first_source = 9999", "128 columns from S9999 do not fit"),
        ("ssd1680", "width = 0", "0 columns"),
        ("ssd1681", "height = 201", "201 rows do not fit the 200 gates"),
        ("ssd1680", "width = 122\ncolumns = '122-0'", "there is no column 122; the last is 121"),
        ("ssd1680", "ink = 'bwy'", "expected `bw` or `bwr`"),
        ("ssd1680", "ink = 'bwr'\nnormally = 'black'", "which ink with red does not have"),
        ("ssd1681", "otp.ram_source = 8", "is 8, and this chip takes 0"),
        ("ssd1680", "otp.full_seconds = nan", "a full update must take from 1.2 to 40 seconds"),
        ("ssd1680", "otp = { full_seconds = 3, partial_seconds = -1 }", "a partial update must take from 0.45"),
        ("ssd1680", "otp.partial_seconds = 1", "need `otp.full_seconds`"),
        ("ssd1680", "ink = 'bwr'\notp = { full_seconds = 9, fast_seconds = 1 }", "neither a fast nor a partial"),
        ("ssd1680", "otp = { content = '00', ping_pong = true }", "goes with no other key"),
        ("ssd1680", "otp.content = '00'", "holds 5858 byte(s), not 1"),
        ("ssd1812", "ink = 'bw'", "are for e-paper"),
        ("uc1681", "otp.ping_pong = true", "other than `content` are for e-paper"),
        ("ssd0858", "straps.SA1 = 1", "no strap pin `SA1`; it has MODE, SA0"),
        ("ssd0858", "straps.SA0 = 2", "SA0 is 2, not 0 or 1"),
    ] {
        let error = on_file(chip, text).unwrap_err();
        assert!(error.contains(cause), "{text}: {error}");
    }
}
