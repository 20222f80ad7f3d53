//! The SSD0858 core, wired as the datasheet's block diagram is.

mod commands;
mod opcodes;
mod oscillator;
mod otp;
mod palette;
mod pins;
mod regulator;
mod scanner;
mod settings;
mod viewer;

use rust_hdl::prelude::*;

use crate::bus::{Access, BytePort, I2cPort};
use crate::cdc::ResetPin;
use crate::core::{Core, CoreSpec, OtpSize, Panel, Strap};
use crate::options::Options;
use crate::output::reads::PagedRead;
use crate::output::stn::StnOutput;
use crate::output::timing::ScanTiming;
use crate::output::view::only_with_view;
use crate::ports::bench::BenchPins;
use crate::ports::bytes::{Reply, only_with_stream};
use crate::ports::top;
use crate::ports::view::{RowPixels, RowRequest};
use crate::ram::PagedRam;
use crate::scan::PanelPins;
use crate::time::Millisecond;
use commands::Commands;
use oscillator::Oscillator;
use otp::Otp;
use palette::Palette;
use pins::{AnalogPins, ChipPins};
use regulator::Regulator;
use scanner::Scanner;
use viewer::Viewer;

const SEGS: usize = 104;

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
    pub ask: Vec<Signal<In, RowRequest>>,
    pub sight: Vec<Signal<Out, RowPixels>>,
    pub bytes_in: Vec<Signal<In, Access>>,
    pub bytes_out: Vec<Signal<Out, Reply>>,
    reset_pin: ResetPin,
    i2c: I2cPort,
    stream: Vec<BytePort>,
    commands: Commands,
    ram: PagedRam<2>,
    millisecond: Millisecond,
    otp: Otp,
    regulator: Regulator,
    oscillator: Oscillator,
    timing: ScanTiming<2>,
    palette: Palette,
    scanner: Scanner,
    outputs: StnOutput<4, { scanner::LATENCY }, PagedRead>,
    viewer: Vec<Viewer>,
}

top!(Ssd0858 { pin: ChipPins, panel: PanelPins<4>, analog: AnalogPins });

impl Ssd0858 {
    fn new(options: &Options) -> Self {
        with_defaults!(Ssd0858 {
            ask: only_with_view(options),
            sight: only_with_view(options),
            bytes_in: only_with_stream(options),
            stream: only_with_stream(options),
            bytes_out: only_with_stream(options),
            i2c: I2cPort::new(options.clock_hz),
            ram: PagedRam::new(SEGS),
            millisecond: Millisecond::new(options.clock_hz),
            otp: Otp::new(options.otp.first().copied().unwrap_or(0)),
            oscillator: Oscillator::new(options.clock_hz),
            outputs: StnOutput::new(options, SEGS, 0),
            viewer: only_with_view(options),
        })
    }
}

impl Logic for Ssd0858 {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, reset_pin, i2c, commands, ram, millisecond, otp, oscillator);
        clock!(self, clock, timing, palette, scanner, outputs);

        // Reset circuit and I2C interface.
        self.reset_pin.res_n.next = self.pin.res_n.val();
        self.i2c.reset.next = self.reset_pin.reset.val();
        self.i2c.address.next = bits::<7>(0x3C) | bit_cast::<7, 1>(self.pin.sa0.val().into());
        self.i2c.scl.next = self.pin.scl.val();
        self.i2c.sda.next = self.pin.sda_in.val();
        self.pin.sda_oe.next = self.i2c.acknowledge.val();

        // Command decoder.
        self.commands.reset.next = self.reset_pin.reset.val();
        self.commands.access.next = self.i2c.access.val();
        self.commands.columns.next = self.scanner.columns.val();
        for i in 0..self.stream.len() {
            self.stream[i].bytes_in.next = self.bytes_in[i].val();
            self.stream[i].reset.next = self.reset_pin.reset.val();
            self.stream[i].data.next = 0xFF.into();
            self.stream[i].status.next = 0xFF.into();
            self.bytes_out[i].next = self.stream[i].bytes_out.val();
            self.commands.access.next = self.stream[i].access.val();
            self.pin.sda_oe.next = false;
        }

        // GDDRAM.
        self.ram.columns.next = self.scanner.columns.val();
        self.ram.host.next = self.commands.request.val();
        self.ram.fetch.next = self.outputs.read.val().fetch;
        self.ram.line.next = self.outputs.read.val().line;
        self.ram.icon.next = self.outputs.read.val().icon;
        self.ram.column.next = self.outputs.read.val().column;

        // LCD driving voltage generator and regulator, with the OTP that trims it.
        self.millisecond.use_external.next = self.bench.enable.val();
        self.millisecond.external.next = self.bench.ms.val();
        self.otp.reset.next = self.reset_pin.reset.val();
        self.otp.ms.next = self.millisecond.pulse.val();
        self.otp.oscillating.next = self.oscillator.running.val();
        self.otp.actions.next = self.commands.actions.val();
        self.regulator.basic.next = self.commands.basic.val();
        self.regulator.persistent.next = self.commands.persistent.val();
        self.regulator.trim.next = self.otp.trim.val();
        self.regulator.programmed.next = self.otp.programmed.val();
        AnalogPins::link(&mut self.analog, &mut self.regulator.analog);

        // Oscillator.
        self.oscillator.basic.next = self.commands.basic.val();
        self.oscillator.persistent.next = self.commands.persistent.val();
        self.oscillator.cl.next = self.pin.cl.val();
        self.oscillator.use_bench.next = self.bench.enable.val();
        self.oscillator.bench_tick.next = self.bench.tick.val();

        // Display timing generator, with the pins for cascading.
        self.timing.reset.next = self.reset_pin.reset.val();
        self.timing.run.next = self.oscillator.running.val();
        self.timing.tick.next = self.oscillator.tick.val();
        self.timing.hold.next = self.outputs.busy.val();
        self.timing.format.next = self.scanner.format.val();
        self.timing.last_frame.next = self.scanner.last_frame.val();
        self.timing.last_line.next = self.scanner.last_line.val();
        self.timing.realign.next = self.commands.actions.val().realign;
        self.pin.m.next = self.timing.polarity.val();
        self.pin.sync.next = self.scanner.drive.val().first;

        // Display data latch: from the RAM through the gray scale palette to the segments.
        self.scanner.basic.next = self.commands.basic.val();
        self.scanner.persistent.next = self.commands.persistent.val();
        self.scanner.narrow.next = self.pin.mode.val();
        self.scanner.line.next = self.timing.line.val();
        self.scanner.slot.next = self.timing.slot.val();
        self.scanner.polarity.next = self.timing.polarity.val();
        self.scanner.start.next = self.timing.start.val();
        self.scanner.fetch.next = self.outputs.fetch.val();
        self.scanner.stored.next = self.ram.level.val();
        self.scanner.exists.next = self.ram.exists.val();
        self.scanner.width.next = self.palette.width.val();
        self.palette.actions.next = self.commands.actions.val();
        self.palette.level.next = self.scanner.level.val();
        self.palette.frame.next = self.timing.frame.val();

        // The panel port, in place of the HV buffer cells and the level selector.
        self.outputs.progress.next = self.timing.progress.val();
        self.outputs.settled.next = self.otp.idle.val();
        self.outputs.blank.next = self.oscillator.blank.val();
        self.outputs.start.next = self.timing.start.val();
        self.outputs.first_slot.next = self.timing.first_slot.val();
        self.outputs.drive.next = self.scanner.drive.val();
        self.outputs.on.next = self.scanner.on.val();
        self.outputs.scan_read.next = self.scanner.read.val();
        self.outputs.needs_ram.next = true;
        self.outputs.ram_taken.next = self.ram.taken.val();
        PanelPins::<4>::link(&mut self.panel, &mut self.outputs.panel);
        BenchPins::link(&mut self.bench, &mut self.outputs.bench);

        // The view, which the chip does not have.
        for i in 0..self.viewer.len() {
            self.outputs.request[i].next = self.ask[i].val();
            self.sight[i].next = self.outputs.pixels[i].val();
            self.viewer[i].clock.next = self.clock.val();
            self.viewer[i].step.next = self.outputs.view_step[i].val();
            self.viewer[i].basic.next = self.commands.basic.val();
            self.viewer[i].persistent.next = self.commands.persistent.val();
            self.viewer[i].actions.next = self.commands.actions.val();
            self.viewer[i].narrow.next = self.pin.mode.val();
            self.viewer[i].stored.next = self.ram.level.val();
            self.viewer[i].exists.next = self.ram.exists.val();
            self.outputs.view_answer[i].next = self.viewer[i].answer.val();
            self.outputs.view_read[i].next = self.viewer[i].read.val();
        }
    }
}
