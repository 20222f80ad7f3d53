//! The tops with a stream or Wishbone port for the host, and with a pixel or video port for the picture.

use comseg_hdl::VideoMode;
use comseg_model::trace::{Overrides, Trace};
use comseg_model::{Chip, GlassKind, PanelChoice, Setup, Target};
use comseg_synth::{HostPort, PicturePort};
use comseg_testbench::random::Campaign;
use comseg_testbench::{Bench, Engine, Mode, Rig, Simulation, Variant, cosim};
use rayon::prelude::*;

use crate::shared::{agreed_frames, edited, on_every_bus, open, short_trace};

const HOSTS: [HostPort; 3] = [HostPort::Stream, HostPort::Wishbone, HostPort::Pins];

/// A screen that is little more than the picture at a scale of 2, so that a frame is short. Its sync pulses are high.
fn small_screen() -> PicturePort {
    PicturePort::Video("25 280 300 330 600 140 141 143 145 +hsync +vsync".parse::<VideoMode>().unwrap())
}

fn panel_file(text: &str) -> PanelChoice {
    PanelChoice::File { name: "panel".into(), text: text.into() }
}

fn variant(host: HostPort, output: PicturePort, megahertz: u64) -> Variant {
    let mut variant = Variant::default();
    (variant.host, variant.output, variant.clock_hz) = (Some(host), Some(output), Some(megahertz * 1_000_000));
    variant
}

/// Each top of `chip` but the one with its pins and its panel port.
fn tops(chip: &Chip) -> Vec<Variant> {
    let outputs = [PicturePort::Panel, PicturePort::Pixels, small_screen()];
    let outputs = &outputs[..if chip.panel.kind == GlassKind::Paper { 1 } else { 3 }];
    let top = |(host, &output)| variant(host, output, if host == HostPort::Pins { 50 } else { 25 });
    let tops = HOSTS.into_iter().flat_map(|host| outputs.iter().map(move |output| (host, output))).map(top);
    tops.filter(Variant::needs_verilog).collect()
}

fn assert_agrees(chip: &'static Chip, variant: &Variant, programs: u64) {
    let simulation = Engine::Verilator.prepare_variant(&Setup::new(chip), variant).unwrap();
    let mut trace = open(chip.example);
    let example = (trace.setup().otp() == Setup::new(chip).otp() && trace.setup().panel() == Setup::new(chip).panel())
        .then(|| {
            cosim(Bench::new(&simulation, trace.setup(), Mode::Lockstep).unwrap(), trace.steps()).unwrap().picture
        });
    assert!(example.is_none_or(|picture| picture.is_some() == (variant.output != Some(PicturePort::Panel))));
    assert!(agreed_frames(&simulation, short_trace(chip, &chip.ports[0])).unwrap() > 0);
    let result = Campaign::new(on_every_bus(chip), programs, 7).run(&simulation, &|| {}).unwrap();
    result.unwrap_or_else(|failure| panic!("{variant:?}: {}\n{}", failure.error, failure.program.trace()));
}

/// The chips take the tops in turn.
#[test]
fn a_top_of_each_chip_agrees_with_the_model_and_gives_its_picture() {
    Chip::all().par_iter().enumerate().for_each(|(number, chip)| {
        assert_agrees(chip, &tops(chip).into_iter().cycle().nth(3 * number + 1).unwrap(), 6);
    });
}

#[test]
#[ignore = "takes minutes; `make soak` runs it"]
fn every_top_of_every_chip_agrees_with_the_model_and_gives_its_picture() {
    Chip::all().iter().for_each(|chip| tops(chip).iter().for_each(|top| assert_agrees(chip, top, 30)));
}

#[test]
fn the_pixels_follow_a_glass_that_is_mirrored_negative_and_blue_first() {
    let chip = Chip::named("ssd1788").unwrap();
    let file = "version = 2\ncolumns = \"90-3\"\nrows = \"0-20, 67-40\"\ncolor_order = \"bgr\"\nnormally = \"black\"";
    let mut overrides = Overrides::default();
    overrides.panel = Some(panel_file(file));
    // Partial display leaves rows that are not driven.
    let mut trace = Trace::from_text("test", format!("{}\ncmd A8\ndata 04 30", chip.example), overrides).unwrap();
    let simulation =
        Engine::Verilator.prepare_variant(trace.setup(), &variant(HostPort::Stream, PicturePort::Pixels, 25)).unwrap();
    let agreement = cosim(Bench::new(&simulation, trace.setup(), Mode::Lockstep).unwrap(), trace.steps()).unwrap();
    let picture = agreement.picture.unwrap();
    assert_eq!((picture.width(), picture.height(), picture.color(0, 0)), (88, 49, [0; 3]));
}

#[test]
fn a_fault_in_a_port_is_found_in_a_file_that_says_what_it_is() {
    let text = "chip st7567\ncmd 2F AF\ndata 01 02\nstatus\nread 2";
    let faults = [
        (
            HostPort::Stream,
            PicturePort::Pixels,
            "inversion = 8'hFF",
            "inversion = 8'h00",
            "the port's picture is not that of the drive",
        ),
        (
            HostPort::Stream,
            PicturePort::Pixels,
            "taken$read <= rest == 4'd4",
            "taken$read <= rest == 4'd5",
            "does not come just 13 cycles",
        ),
        (
            HostPort::Wishbone,
            small_screen(),
            "last_of_sync = 12'd49",
            "last_of_sync = 12'd50",
            "`video_hsync` is wrong",
        ),
    ];
    faults.par_iter().for_each(|&(host, output, right, wrong, message)| {
        let setup = open(text).setup().clone();
        let verilog = edited(&variant(host, output, 25).verilog_for(&setup).unwrap(), right, wrong);
        let error =
            agreed_frames(&Engine::Verilator.prepare_verilog(&setup, &verilog).unwrap(), open(text)).unwrap_err();
        assert!(error.to_string().contains(message), "{error}");
    });
}

#[test]
fn no_output_of_the_ports_is_unknown_under_icarus() {
    let mut overrides = Overrides::default();
    overrides.panel = Some(panel_file("rows = \"0-3\""));
    let trace = Trace::from_text("test", "chip st7567\ncmd 2F AF\ndata 01 02\nstatus\nread 2", overrides).unwrap();
    let simulation =
        Engine::Icarus.prepare_variant(trace.setup(), &variant(HostPort::Wishbone, PicturePort::Pixels, 25)).unwrap();
    assert!(agreed_frames(&simulation, trace).unwrap() > 0);
}

/// One Wishbone transfer from the start of this cycle: a write of `value`, or a read.
fn transfer(rig: &mut Rig, address: u8, value: Option<u8>) -> u64 {
    let pin = |rig: &Rig, name: &str| rig.try_pin(&format!("wb_{name}")).unwrap();
    let levels = [
        ("cyc_i", 1),
        ("stb_i", 1),
        ("adr_i", address),
        ("we_i", value.is_some().into()),
        ("dat_i", value.unwrap_or(0)),
    ];
    levels.into_iter().for_each(|(name, level)| rig.set(pin(rig, name), level));
    let has_ended = |_| {
        rig.cycle();
        rig.is_high(pin(rig, "ack_o"))
    };
    assert!((0..1000).any(has_ended));
    let read = rig.get(pin(rig, "dat_o"));
    rig.cycle();
    rig.set(pin(rig, "stb_i"), false);
    read
}

fn on_wishbone(chip: &str) -> (Setup, Simulation) {
    let setup = Setup::new(Chip::named(chip).unwrap());
    let simulation =
        Engine::Verilator.prepare_variant(&setup, &variant(HostPort::Wishbone, PicturePort::Panel, 25)).unwrap();
    (setup, simulation)
}

#[test]
fn a_master_that_begins_as_the_reset_ends_loses_no_byte_and_sees_busy_at_once() {
    let (setup, simulation) = on_wishbone("ssd1681");
    let mut rig = Rig::new(&simulation, &setup).unwrap();
    // The chip ignores this byte, and the bus does not hang.
    transfer(&mut rig, 0, Some(0x12));
    rig.set(rig.try_pin("res_n").unwrap(), true);
    // Command 2Fh: the status, whose low bits are the chip's ID, 01.
    transfer(&mut rig, 0, Some(0x2F));
    assert_eq!((transfer(&mut rig, 1, None), transfer(&mut rig, 2, None)), (0x01, 0));
    transfer(&mut rig, 0, Some(0x12));
    assert_eq!(transfer(&mut rig, 2, None), 1);
}

#[test]
fn the_ssd0858_which_cannot_be_read_gives_ff_and_stays_as_it_is() {
    let (setup, simulation) = on_wishbone("ssd0858");
    let mut bench = Bench::new(&simulation, &setup, Mode::Lockstep).unwrap();
    let before = bench.codes().unwrap();
    assert_eq!([0, 1].map(|address| transfer(bench.rig(), address, None)), [0xFF; 2]);
    assert_eq!(bench.codes().unwrap(), before);
}
