//! The SSD1788 core, wired as the datasheet's block diagram is.

mod commands;
mod engine;
mod host;
mod memory;
mod opcodes;
mod operands;
mod oscillator;
mod pins;
mod power;
mod scanner;
mod settings;
mod viewer;
mod walker;

use rust_hdl::prelude::*;

use crate::core::{Core, CoreSpec, OtpSize, Panel};
use crate::options::Options;
use crate::output::view::{Ask, Sight, optional};
use crate::ports::bench::BenchPins;
use crate::ports::top;
use crate::ram::ColorRam;
use crate::scan::{COLOR_LATENCY, ColorRow, Frc, Inversion, LineTimer, PanelPins, PanelPort};
use crate::time::Millisecond;
use commands::Commands;
use engine::Engine;
use host::Host;
use memory::HostMemory;
use operands::Operands;
use oscillator::Oscillator;
use pins::{AnalogPins, ChipPins};
use power::Power;
use scanner::Scanner;
use viewer::Viewer;

const SEGS: usize = 294;

pub(super) static CORE: Core = Core::new::<Ssd1788>(CoreSpec {
    name: "ssd1788",
    panel: Panel::stn(SEGS, 68, 3),
    buses: &pins::BUSES,
    straps: &[],
    clocks: 50_000_000..=200_000_000,
    strobe_cycles: 0,
    otp: OtpSize::Bytes(1),
});

#[derive(LogicBlock, Fields, WithDefaults)]
struct Ssd1788 {
    pub clock: Signal<In, Clock>,
    pub pin: ChipPins,
    pub panel: PanelPins<8>,
    pub analog: AnalogPins,
    pub bench: BenchPins,
    pub ask: Vec<Signal<In, Ask>>,
    pub sight: Vec<Signal<Out, Sight>>,
    viewer: Vec<Viewer>,
    host: Host,
    commands: Commands,
    memory: HostMemory,
    operands: Operands,
    engine: Engine,
    ram: ColorRam,
    millisecond: Millisecond,
    power: Power,
    oscillator: Oscillator,
    timer: LineTimer,
    frc: Frc<4>,
    inversion: Inversion,
    scanner: Scanner,
    row: ColorRow,
    port: PanelPort<8>,
}

top!(Ssd1788 { pin: ChipPins, panel: PanelPins<8>, analog: AnalogPins });

impl Ssd1788 {
    fn new(options: &Options) -> Self {
        with_defaults!(Ssd1788 {
            ask: optional(options),
            sight: optional(options),
            viewer: optional(options),
            millisecond: Millisecond::new(options.clock_hz),
            power: Power::new(options.otp.first().copied().unwrap_or(0)),
            oscillator: Oscillator::new(options.clock_hz),
            port: PanelPort::new(options.clock_hz, SEGS, COLOR_LATENCY),
        })
    }
}

impl Logic for Ssd1788 {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, host, commands, memory, operands, engine, ram, millisecond, power);
        clock!(self, clock, oscillator, timer, frc, inversion, scanner, row, port);
        self.host.res_n.next = self.pin.res_n.val();
        self.host.is_parallel.next = self.pin.ps0.val();
        self.host.second_kind.next = self.pin.ps1.val();
        self.host.cs_n.next = self.pin.cs_n.val();
        self.host.dc.next = self.pin.dc.val();
        self.host.rw_wr.next = self.pin.rw_wr.val();
        self.host.e_rd.next = self.pin.e_rd.val();
        self.host.d_in.next = self.pin.d_in.val();
        self.host.screen.next = self.commands.screen.val();
        self.host.order.next = self.commands.order.val();
        self.host.latch.next = self.memory.latch.val();
        self.pin.d_out.next = self.host.d_out.val();
        self.pin.d_oe.next = self.host.d_oe.val();

        self.commands.reset.next = self.host.reset.val();
        self.commands.access.next = self.host.access.val();
        self.commands.busy.next = self.engine.busy.val();
        self.memory.reset.next = self.host.reset.val();
        self.memory.orders.next = self.commands.orders.val();
        self.memory.order.next = self.commands.order.val();
        self.memory.limits.next = self.commands.limits.val();
        self.memory.color.next = self.ram.color.val();
        self.operands.orders.next = self.commands.orders.val();
        self.engine.reset.next = self.host.reset.val();
        self.engine.start.next = self.commands.orders.val().draw;
        self.engine.fills.next = self.commands.order.val().fills;
        self.engine.job.next = self.operands.job.val();
        self.engine.reach.next = self.operands.reach.val();
        self.engine.granted.next = self.ram.granted.val();
        self.engine.color.next = self.ram.color.val();
        self.pin.busy.next = self.engine.busy.val();
        self.ram.host.next = self.memory.request.val();
        self.ram.keep.next = 0.into();
        self.ram.engine_read.next = self.engine.read.val();
        self.ram.engine_write.next = self.engine.write.val();

        self.millisecond.use_external.next = self.bench.enable.val();
        self.millisecond.external.next = self.bench.ms.val();
        self.power.reset.next = self.host.reset.val();
        self.power.ms.next = self.millisecond.pulse.val();
        self.power.supply.next = self.commands.supply.val();
        self.power.oscillating.next = self.commands.screen.val().oscillator && !self.commands.screen.val().asleep;
        self.power.orders.next = self.commands.orders.val();

        self.oscillator.screen.next = self.commands.screen.val();
        self.oscillator.ms.next = self.millisecond.pulse.val();
        self.oscillator.cl_in.next = self.pin.cl_in.val();
        self.oscillator.use_bench.next = self.bench.enable.val();
        self.oscillator.bench_tick.next = self.bench.tick.val();
        self.pin.cl_out.next = self.oscillator.cl_out.val();
        self.pin.cl_oe.next = self.commands.screen.val().oscillator;

        self.timer.run.next = self.oscillator.running.val();
        self.timer.tick.next = self.oscillator.tick.val();
        self.timer.hold.next = self.port.busy.val();
        self.timer.last_phase.next = self.scanner.last_slot.val();
        self.timer.last_line.next = self.scanner.last_line.val();
        self.frc.reset.next = self.host.reset.val();
        self.frc.frame_start.next = self.timer.frame_start.val();
        self.frc.last_frame.next = self.scanner.last_frame.val();
        self.frc.swap.next = self.inversion.swap.val();
        self.inversion.reset.next = self.host.reset.val();
        self.inversion.line_start.next = self.timer.line_start.val();
        self.inversion.frame_start.next = self.timer.frame_start.val();
        self.inversion.cycle_start.next = self.frc.cycle_start.val();
        self.inversion.in_runs.next = self.commands.screen.val().n_line != 0;
        self.inversion.across_frames.next = self.commands.screen.val().across_frames;
        self.inversion.run.next = bit_cast::<6, 5>(self.commands.screen.val().n_line) - 1;
        self.inversion.realign.next = self.commands.orders.val().realign;

        self.scanner.screen.next = self.commands.screen.val();
        self.scanner.scroll.next = self.commands.scroll.val();
        self.scanner.line.next = self.timer.line.val();
        self.scanner.start.next = self.timer.stepped.val() && (self.timer.phase.val() == 0);
        self.scanner.polarity.next = self.inversion.polarity.val();
        self.scanner.level.next = self.row.level.val().get_bits::<4>(1);
        self.row.start.next = self.timer.stepped.val();
        self.row.fetch.next = self.port.fetch.val();
        self.row.color.next = self.ram.color.val();
        self.row.swaps.next = self.scanner.swaps.val();
        // Section 9.12: normal display is for a normally white glass, whose white segments are off.
        self.row.inverse.next = !self.commands.screen.val().inverse;
        self.row.shade.next = self.scanner.shade.val();
        self.row.frame.next = self.frc.frame.val();
        self.row.row.next = bit_cast::<2, 7>(self.scanner.drive.val().row);
        self.row.slot.next = self.timer.phase.val();
        self.row.slots.next = 15.into();
        self.ram.fetch.next = self.port.fetch.val() && self.row.needs_ram.val();
        self.ram.x.next = self.row.x.val();
        self.ram.y.next = bit_cast::<8, 7>(self.scanner.page.val());

        self.port.fast.next = self.bench.fast.val();
        self.port.start.next = self.timer.stepped.val();
        self.port.first_slot.next = self.timer.phase.val() == 0;
        self.port.line.next = self.scanner.drive.val();
        self.port.blank.next =
            !self.commands.screen.val().display_on || !self.oscillator.running.val() || self.power.masked.val();
        self.port.stall.next = self.ram.taken.val() && self.row.needs_ram.val();
        self.port.on.next = self.row.on.val();
        PanelPins::<8>::link(&mut self.panel, &mut self.port.pins);
        self.pin.m.next = self.inversion.polarity.val();
        self.pin.syn.next = self.scanner.drive.val().first;

        self.analog.reference.next = self.commands.supply.val().reference && !self.commands.screen.val().asleep;
        self.analog.regulator.next = self.commands.supply.val().regulator && !self.commands.screen.val().asleep;
        self.analog.booster_factor.next = self.commands.supply.val().booster_factor;
        self.analog.gain.next = self.commands.supply.val().gain;
        self.analog.contrast.next = self.commands.supply.val().contrast;
        self.analog.trim.next = self.power.trim.val();
        self.analog.otp.next = self.power.otp.val();
        self.analog.bias.next = self.commands.supply.val().bias;
        self.analog.temperature_coefficient.next = self.commands.supply.val().temperature_coefficient;
        self.analog.frame_rate.next = self.commands.screen.val().frame_rate;

        self.bench.busy.next = self.timer.busy.val() || self.port.busy.val();
        self.bench.scanning.next = self.oscillator.running.val();
        self.bench.last_phase.next = self.scanner.last_slot.val();
        self.bench.in_frame.next = self.timer.in_frame.val();
        self.bench.cycle_start.next = self.frc.cycle_start.val();
        self.bench.settled.next = !self.power.masked.val() && !self.power.burning.val();

        for i in 0..self.viewer.len() {
            self.sight[i].next = self.viewer[i].sight.val();
            self.viewer[i].clock.next = self.clock.val();
            self.viewer[i].ask.next = self.ask[i].val();
            self.viewer[i].settled.next = self.bench.settled.val();
            self.viewer[i].blank.next = self.port.blank.val();
            self.viewer[i].stall.next = self.ram.taken.val() || self.port.busy.val() || self.port.start.val();
            self.viewer[i].screen.next = self.commands.screen.val();
            self.viewer[i].scroll.next = self.commands.scroll.val();
            self.viewer[i].color.next = self.ram.color.val();
            if !self.port.busy.val() {
                self.ram.fetch.next = self.viewer[i].fetch.val();
                self.ram.x.next = self.viewer[i].x.val();
                self.ram.y.next = self.viewer[i].y.val();
            }
        }
    }
}
