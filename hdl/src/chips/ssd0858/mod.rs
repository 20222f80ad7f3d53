//! The SSD0858 core, wired as the datasheet's block diagram is.

mod commands;
mod opcodes;
mod otp;
mod palette;
mod pins;
mod scanner;
mod settings;
mod viewer;

use rust_hdl::prelude::*;

use crate::bus::I2cPort;
use crate::cdc::ResetPin;
use crate::core::{Core, CoreSpec, OtpSize, Panel, Strap};
use crate::options::Options;
use crate::output::view::{Ask, Sight, optional};
use crate::ports::bench::BenchPins;
use crate::ports::top;
use crate::ram::PagedRam;
use crate::scan::{Frc, Inversion, LineTimer, PanelPins, PanelPort};
use crate::time::{Millisecond, SlotClock};
use commands::Commands;
use otp::Otp;
use palette::Palette;
use pins::{AnalogPins, ChipPins};
use scanner::Scanner;
use viewer::Viewer;

const SEGS: usize = 104;
const OSCILLATOR_HZ: f64 = 726_000.0;
/// Section 9.27, with 64 lines.
const FRAME_HZ: [f64; 8] = [70.0, 78.5, 88.5, 100.0, 115.0, 130.0, 140.0, 157.5];
const STEPS: [f64; 4] = [9.0, 9.0, 12.0, 15.0];

pub(super) static CORE: Core = Core::new::<Ssd0858>(CoreSpec {
    name: "ssd0858",
    panel: Panel::stn(SEGS, 65, 1),
    buses: &pins::BUSES,
    straps: &[Strap::new("mode", false), Strap::new("sa0", false)],
    clocks: 24_000_000..=200_000_000,
    strobe_cycles: 0,
    otp: OtpSize::Bytes(1),
});

#[derive(LogicBlock, Fields, WithDefaults)]
struct Ssd0858 {
    pub clock: Signal<In, Clock>,
    pub pin: ChipPins,
    pub panel: PanelPins<4>,
    pub analog: AnalogPins,
    pub bench: BenchPins,
    pub ask: Vec<Signal<In, Ask>>,
    pub sight: Vec<Signal<Out, Sight>>,
    viewer: Vec<Viewer>,
    reset_pin: ResetPin,
    i2c: I2cPort,
    commands: Commands,
    millisecond: Millisecond,
    otp: Otp,
    ram: PagedRam<2>,
    oscillator: SlotClock<5, 16>,
    timer: LineTimer,
    frc: Frc<2>,
    inversion: Inversion,
    palette: Palette,
    scanner: Scanner,
    port: PanelPort<4>,
    reset: Signal<Local, Bit>,
    running: Signal<Local, Bit>,
    columns: Signal<Local, Bits<8>>,
}

top!(Ssd0858 { pin: ChipPins, panel: PanelPins<4>, analog: AnalogPins });

impl Ssd0858 {
    fn new(options: &Options) -> Self {
        with_defaults!(Ssd0858 {
            ask: optional(options),
            sight: optional(options),
            viewer: optional(options),
            i2c: I2cPort::new(options.clock_hz),
            millisecond: Millisecond::new(options.clock_hz),
            otp: Otp::new(options.otp.first().copied().unwrap_or(0)),
            ram: PagedRam::new(SEGS),
            oscillator: SlotClock::new(options.clock_hz, OSCILLATOR_HZ, 0..32, |code| {
                FRAME_HZ[code % 8] * 64.0 * STEPS[code / 8]
            }),
            port: PanelPort::new(options.clock_hz, SEGS, scanner::LATENCY),
        })
    }
}

impl Logic for Ssd0858 {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, reset_pin, i2c, commands, millisecond, otp, ram, oscillator);
        clock!(self, clock, timer, frc, inversion, palette, scanner, port);
        self.reset_pin.res_n.next = self.pin.res_n.val();
        self.reset.next = self.reset_pin.reset.val();
        self.running.next = self.commands.lasting.val().oscillator && !self.commands.lasting.val().asleep;
        if self.pin.mode.val() {
            self.columns.next = 96.into();
        } else {
            self.columns.next = 104.into();
        }

        self.i2c.reset.next = self.reset.val();
        self.i2c.address.next = bits::<7>(0x3C) | bit_cast::<7, 1>(self.pin.sa0.val().into());
        self.i2c.scl.next = self.pin.scl.val();
        self.i2c.sda.next = self.pin.sda_in.val();
        self.pin.sda_oe.next = self.i2c.acknowledge.val();

        self.commands.reset.next = self.reset.val();
        self.commands.access.next = self.i2c.access.val();
        self.commands.columns.next = self.columns.val();
        self.ram.columns.next = self.columns.val();
        self.ram.host.next = self.commands.request.val();
        self.palette.orders.next = self.commands.orders.val();

        self.millisecond.use_external.next = self.bench.enable.val();
        self.millisecond.external.next = self.bench.ms.val();
        self.otp.reset.next = self.reset.val();
        self.otp.ms.next = self.millisecond.pulse.val();
        self.otp.oscillating.next = self.running.val();
        self.otp.orders.next = self.commands.orders.val();

        self.oscillator.code.next = (bit_cast::<5, 2>(self.commands.basic.val().pwm) << 3)
            | bit_cast::<5, 3>(self.commands.lasting.val().frame_rate);
        self.oscillator.use_cl.next = self.commands.lasting.val().external_clock;
        self.oscillator.cl.next = self.pin.cl.val();
        self.oscillator.use_bench.next = self.bench.enable.val();
        self.oscillator.bench_tick.next = self.bench.tick.val();

        self.timer.run.next = self.running.val();
        self.timer.tick.next = self.oscillator.tick.val();
        self.timer.hold.next = self.port.busy.val();
        self.timer.last_phase.next = self.scanner.last_slot.val();
        self.timer.last_line.next = self.scanner.last_line.val();

        self.frc.reset.next = self.reset.val();
        self.frc.frame_start.next = self.timer.frame_start.val();
        if self.commands.basic.val().three_frames {
            self.frc.last_frame.next = 2.into();
        } else {
            self.frc.last_frame.next = 3.into();
        }
        self.frc.swap.next = self.inversion.swap.val();
        self.inversion.reset.next = self.reset.val();
        self.inversion.line_start.next = self.timer.line_start.val();
        self.inversion.frame_start.next = self.timer.frame_start.val();
        self.inversion.cycle_start.next = self.frc.cycle_start.val();
        self.inversion.in_runs.next = self.commands.lasting.val().n_line != 0;
        self.inversion.across_frames.next = true;
        self.inversion.run.next = bit_cast::<6, 5>(self.commands.lasting.val().n_line);
        self.inversion.realign.next = self.commands.orders.val().realign;

        self.scanner.basic.next = self.commands.basic.val();
        self.scanner.lasting.next = self.commands.lasting.val();
        self.scanner.narrow.next = self.pin.mode.val();
        self.scanner.line.next = self.timer.line.val();
        self.scanner.slot.next = self.timer.phase.val();
        self.scanner.polarity.next = self.inversion.polarity.val();
        self.scanner.start.next = self.timer.stepped.val();
        self.scanner.fetch.next = self.port.fetch.val();
        self.scanner.stored.next = self.ram.level.val();
        self.scanner.exists.next = self.ram.exists.val();
        self.scanner.width.next = self.palette.width.val();
        self.palette.level.next = self.scanner.level.val();
        self.palette.frame.next = self.frc.frame.val();
        self.ram.fetch.next = self.port.fetch.val();
        self.ram.line.next = self.scanner.ram_line.val();
        self.ram.icon.next = self.scanner.icon.val();
        self.ram.column.next = self.scanner.column.val();

        self.port.fast.next = self.bench.fast.val();
        self.port.start.next = self.timer.stepped.val();
        self.port.first_slot.next = self.timer.phase.val() == 0;
        self.port.line.next = self.scanner.drive.val();
        self.port.blank.next = !self.commands.lasting.val().display_on || !self.running.val();
        self.port.stall.next = self.ram.taken.val();
        self.port.on.next = self.scanner.on.val();
        PanelPins::<4>::link(&mut self.panel, &mut self.port.pins);
        self.pin.m.next = self.inversion.polarity.val();
        self.pin.sync.next = self.scanner.drive.val().first;

        self.analog.booster.next = self.commands.lasting.val().booster && !self.commands.lasting.val().asleep;
        self.analog.divider.next = self.commands.lasting.val().divider && !self.commands.lasting.val().asleep;
        self.analog.booster_factor.next = self.commands.lasting.val().booster_factor;
        self.analog.gain.next = self.commands.basic.val().gain;
        self.analog.contrast.next = self.commands.basic.val().contrast;
        self.analog.trim.next = self.otp.trim.val();
        self.analog.otp_programmed.next = self.otp.programmed.val();
        self.analog.bias.next = self.commands.lasting.val().bias;
        self.analog.temperature_coefficient.next = self.commands.lasting.val().temperature_coefficient;
        self.analog.frame_rate.next = self.commands.lasting.val().frame_rate;
        self.analog.external_clock.next = self.commands.lasting.val().external_clock;

        self.bench.busy.next = self.timer.busy.val() || self.port.busy.val();
        self.bench.scanning.next = self.running.val();
        self.bench.last_phase.next = self.scanner.last_slot.val();
        self.bench.in_frame.next = self.timer.in_frame.val();
        self.bench.cycle_start.next = self.frc.cycle_start.val();
        self.bench.settled.next = !self.otp.burning.val();

        for i in 0..self.viewer.len() {
            self.sight[i].next = self.viewer[i].sight.val();
            self.viewer[i].clock.next = self.clock.val();
            self.viewer[i].ask.next = self.ask[i].val();
            self.viewer[i].settled.next = self.bench.settled.val();
            self.viewer[i].blank.next = self.port.blank.val();
            self.viewer[i].stall.next = self.ram.taken.val() || self.port.busy.val() || self.port.start.val();
            self.viewer[i].basic.next = self.commands.basic.val();
            self.viewer[i].lasting.next = self.commands.lasting.val();
            self.viewer[i].orders.next = self.commands.orders.val();
            self.viewer[i].narrow.next = self.pin.mode.val();
            self.viewer[i].stored.next = self.ram.level.val();
            self.viewer[i].exists.next = self.ram.exists.val();
            if !self.port.busy.val() {
                self.ram.fetch.next = self.viewer[i].fetch.val();
                self.ram.line.next = self.viewer[i].ram_line.val();
                self.ram.icon.next = self.viewer[i].icon.val();
                self.ram.column.next = self.viewer[i].column.val();
            }
        }
    }
}
