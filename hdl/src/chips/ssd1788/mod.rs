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
mod shading;
mod viewer;
mod walker;

use rust_hdl::prelude::*;

use crate::bus::Access;
use crate::core::{Core, CoreSpec, OtpSize, Panel};
use crate::options::Options;
use crate::output::reads::ColorRead;
use crate::output::stn::StnOutput;
use crate::output::timing::ScanTiming;
use crate::output::view::only_with_view;
use crate::ports::bench::BenchPins;
use crate::ports::bytes::{Reply, only_with_stream};
use crate::ports::top;
use crate::ports::view::{RowPixels, RowRequest};
use crate::ram::ColorRam;
use crate::scan::{COLOR_LATENCY, PanelPins};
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
    clocks: 25_000_000..=200_000_000,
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
    pub ask: Vec<Signal<In, RowRequest>>,
    pub sight: Vec<Signal<Out, RowPixels>>,
    pub bytes_in: Vec<Signal<In, Access>>,
    pub bytes_out: Vec<Signal<Out, Reply>>,
    host: Host,
    commands: Commands,
    memory: HostMemory,
    operands: Operands,
    engine: Engine,
    ram: ColorRam,
    millisecond: Millisecond,
    power: Power,
    oscillator: Oscillator,
    timing: ScanTiming<4>,
    scanner: Scanner,
    outputs: StnOutput<8, COLOR_LATENCY, ColorRead>,
    viewer: Vec<Viewer>,
}

top!(Ssd1788 { pin: ChipPins, panel: PanelPins<8>, analog: AnalogPins });

impl Ssd1788 {
    fn new(options: &Options) -> Self {
        with_defaults!(Ssd1788 {
            ask: only_with_view(options),
            sight: only_with_view(options),
            bytes_in: only_with_stream(options),
            bytes_out: only_with_stream(options),
            host: Host::new(options),
            millisecond: Millisecond::new(options.clock_hz),
            power: Power::new(options.otp.first().copied().unwrap_or(0)),
            oscillator: Oscillator::new(options.clock_hz),
            scanner: Scanner::new(options.clock_hz),
            outputs: StnOutput::for_color(options, SEGS, viewer::UNDRIVEN),
            viewer: only_with_view(options),
        })
    }
}

impl Logic for Ssd1788 {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, host, commands, memory, operands, engine, ram, millisecond, power);
        clock!(self, clock, oscillator, timing, scanner, outputs);

        // Microprocessor interface.
        self.host.res_n.next = self.pin.res_n.val();
        self.host.is_parallel.next = self.pin.ps0.val();
        self.host.ps1.next = self.pin.ps1.val();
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
        for i in 0..self.bytes_in.len() {
            self.host.bytes_in[i].next = self.bytes_in[i].val();
            self.bytes_out[i].next = self.host.bytes_out[i].val();
        }

        // Command decoder, and the host's way to the RAM.
        self.commands.reset.next = self.host.reset.val();
        self.commands.access.next = self.host.access.val();
        self.commands.busy.next = self.engine.busy.val();
        self.memory.reset.next = self.host.reset.val();
        self.memory.actions.next = self.commands.actions.val();
        self.memory.order.next = self.commands.order.val();
        self.memory.limits.next = self.commands.limits.val();
        self.memory.color.next = self.ram.color.val();

        // 2D graphic engine.
        self.operands.actions.next = self.commands.actions.val();
        self.engine.reset.next = self.host.reset.val();
        self.engine.start.next = self.commands.actions.val().draw;
        self.engine.fills.next = self.commands.order.val().fills;
        self.engine.job.next = self.operands.job.val();
        self.engine.reach.next = self.operands.reach.val();
        self.engine.granted.next = self.ram.granted.val();
        self.engine.color.next = self.ram.color.val();
        self.pin.busy.next = self.engine.busy.val();

        // GDDRAM.
        self.ram.host.next = self.memory.request.val();
        self.ram.keep.next = 0.into();
        self.ram.engine_read.next = self.engine.read.val();
        self.ram.engine_write.next = self.engine.write.val();
        self.ram.fetch.next = self.outputs.read.val().fetch;
        self.ram.x.next = self.outputs.read.val().x;
        self.ram.y.next = self.outputs.read.val().y;

        // LCD driving voltage generator and regulator, with the OTP that trims it.
        self.millisecond.use_external.next = self.bench.enable.val();
        self.millisecond.external.next = self.bench.ms.val();
        self.power.reset.next = self.host.reset.val();
        self.power.ms.next = self.millisecond.pulse.val();
        self.power.supply.next = self.commands.supply.val();
        self.power.screen.next = self.commands.screen.val();
        self.power.actions.next = self.commands.actions.val();
        self.power.scanning.next = self.oscillator.running.val();
        self.power.oscillating.next = self.oscillator.oscillating.val();
        AnalogPins::link(&mut self.analog, &mut self.power.analog);

        // Oscillator.
        self.oscillator.screen.next = self.commands.screen.val();
        self.oscillator.ms.next = self.millisecond.pulse.val();
        self.oscillator.cl_in.next = self.pin.cl_in.val();
        self.oscillator.use_bench.next = self.bench.enable.val();
        self.oscillator.bench_tick.next = self.bench.tick.val();
        self.pin.cl_out.next = self.oscillator.cl_out.val();
        self.pin.cl_oe.next = self.commands.screen.val().oscillator;

        // Display timing generator, with the pins for cascading.
        self.timing.reset.next = self.host.reset.val();
        self.timing.run.next = self.oscillator.running.val();
        self.timing.tick.next = self.oscillator.tick.val();
        self.timing.hold.next = self.outputs.busy.val();
        self.timing.format.next = self.scanner.format.val();
        self.timing.last_frame.next = self.scanner.last_frame.val();
        self.timing.last_line.next = self.scanner.last_line.val();
        self.timing.realign.next = self.commands.actions.val().realign;
        self.pin.m.next = self.timing.polarity.val();
        self.pin.syn.next = self.scanner.drive.val().first;

        // Display data latch: from the RAM to the segments.
        self.scanner.screen.next = self.commands.screen.val();
        self.scanner.scroll.next = self.commands.scroll.val();
        self.scanner.frame.next = self.timing.frame.val();
        self.scanner.line.next = self.timing.line.val();
        self.scanner.slot.next = self.timing.slot.val();
        self.scanner.polarity.next = self.timing.polarity.val();
        self.scanner.start.next = self.timing.start.val();
        self.scanner.fetch.next = self.outputs.fetch.val();
        self.scanner.color.next = self.ram.color.val();

        // The panel port, in place of the HV buffer cells and the level selector.
        self.outputs.progress.next = self.timing.progress.val();
        self.outputs.settled.next = self.power.settled.val();
        self.outputs.blank.next = self.power.blank.val();
        self.outputs.start.next = self.timing.start.val();
        self.outputs.first_slot.next = self.timing.first_slot.val();
        self.outputs.drive.next = self.scanner.drive.val();
        self.outputs.on.next = self.scanner.on.val();
        for i in 0..self.outputs.second_on.len() {
            self.outputs.second_on[i].next = self.scanner.second_on[i].val();
        }
        self.outputs.scan_read.next = self.scanner.read.val();
        self.outputs.needs_ram.next = self.scanner.needs_ram.val();
        self.outputs.ram_taken.next = self.ram.taken.val();
        PanelPins::<8>::link(&mut self.panel, &mut self.outputs.panel);
        BenchPins::link(&mut self.bench, &mut self.outputs.bench);

        // The view, which the chip does not have.
        for i in 0..self.viewer.len() {
            self.outputs.request[i].next = self.ask[i].val();
            self.sight[i].next = self.outputs.pixels[i].val();
            self.viewer[i].clock.next = self.clock.val();
            self.viewer[i].step.next = self.outputs.view_step[i].val();
            self.viewer[i].screen.next = self.commands.screen.val();
            self.viewer[i].scroll.next = self.commands.scroll.val();
            self.viewer[i].color.next = self.ram.color.val();
            self.outputs.view_answer[i].next = self.viewer[i].answer.val();
            self.outputs.view_read[i].next = self.viewer[i].read.val();
        }
    }
}
