//! The UC1681 core, wired as the datasheet's block diagram is.

mod commands;
mod dither;
mod host;
mod opcodes;
mod oscillator;
mod otp;
mod pins;
mod pixels;
mod regulator;
mod rows;
mod scanner;
mod settings;
mod shading;
mod viewer;

use rust_hdl::prelude::*;

use crate::bus::Access;
use crate::core::{Core, CoreSpec, OtpSize, Panel, Strap};
use crate::options::Options;
use crate::output::reads::ColorRead;
use crate::output::stn::StnOutput;
use crate::output::timing::ScanTiming;
use crate::output::view::only_with_view;
use crate::ports::bench::BenchPins;
use crate::ports::bytes::{Reply, only_with_stream};
use crate::ports::top;
use crate::ports::view::{RowPixels, RowRequest};
use crate::ram::{ColorRam, PixelRequest};
use crate::scan::{COLOR_LATENCY, PanelPins};
use crate::time::Millisecond;
use commands::Commands;
use host::Host;
use oscillator::Oscillator;
use otp::Otp;
use pins::{AnalogPins, ChipPins};
use pixels::Pixels;
use regulator::Regulator;
use scanner::Scanner;
use viewer::Viewer;

const SEGS: usize = 294;

pub(super) static CORE: Core = Core::new::<Uc1681>(CoreSpec {
    name: "uc1681",
    panel: Panel::stn(SEGS, 68, 3),
    buses: &pins::BUSES,
    straps: &[Strap::new("id", false)],
    clocks: 25_000_000..=200_000_000,
    strobe_cycles: 0,
    otp: OtpSize::Bytes(1),
});

#[derive(LogicBlock, Fields, WithDefaults)]
struct Uc1681 {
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
    pixels: Pixels,
    ram: ColorRam,
    no_engine: Constant<PixelRequest>,
    millisecond: Millisecond,
    otp: Otp,
    regulator: Regulator,
    oscillator: Oscillator,
    timing: ScanTiming<4>,
    scanner: Scanner,
    outputs: StnOutput<8, COLOR_LATENCY, ColorRead>,
    viewer: Vec<Viewer>,
}

top!(Uc1681 { pin: ChipPins, panel: PanelPins<8>, analog: AnalogPins });

impl Uc1681 {
    fn new(options: &Options) -> Self {
        with_defaults!(Uc1681 {
            ask: only_with_view(options),
            sight: only_with_view(options),
            bytes_in: only_with_stream(options),
            bytes_out: only_with_stream(options),
            host: Host::new(options),
            no_engine: Constant::new(PixelRequest::default()),
            millisecond: Millisecond::new(options.clock_hz),
            otp: Otp::new(options.otp.first().copied().unwrap_or(0)),
            oscillator: Oscillator::new(options.clock_hz),
            scanner: Scanner::new(options.clock_hz),
            outputs: StnOutput::for_color(options, SEGS, 0),
            viewer: only_with_view(options),
        })
    }
}

impl Logic for Uc1681 {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, host, commands, pixels, ram, millisecond, otp, oscillator, timing, scanner, outputs);

        // Host interface.
        self.host.res_n.next = self.pin.res_n.val();
        self.host.bm0.next = self.pin.bm0.val();
        self.host.bm1.next = self.pin.bm1.val();
        self.host.cs0_n.next = self.pin.cs0_n.val();
        self.host.cs1.next = self.pin.cs1.val();
        self.host.cd.next = self.pin.cd.val();
        self.host.wr0.next = self.pin.wr0.val();
        self.host.wr1.next = self.pin.wr1.val();
        self.host.d_in.next = self.pin.d_in.val();
        self.host.id.next = self.pin.id.val();
        self.host.memory.next = self.commands.memory.val();
        self.host.screen.next = self.commands.screen.val();
        self.host.potentiometer.next = self.commands.supply.val().potentiometer;
        self.host.otp.next = self.otp.state.val();
        self.host.latch.next = self.pixels.latch.val();
        self.pin.d_out.next = self.host.d_out.val();
        self.pin.d_oe.next = self.host.d_oe.val();
        for i in 0..self.bytes_in.len() {
            self.host.bytes_in[i].next = self.bytes_in[i].val();
            self.bytes_out[i].next = self.host.bytes_out[i].val();
        }

        // Command decoder and control registers.
        self.commands.reset.next = self.host.reset.val();
        self.commands.access.next = self.host.access.val();
        self.commands.advance.next = self.pixels.advance.val();
        self.commands.otp.next = self.otp.state.val();

        // Data RAM I/O buffer.
        self.pixels.reset.next = self.host.reset.val();
        self.pixels.access.next = self.host.access.val();
        self.pixels.memory.next = self.commands.memory.val();
        self.pixels.color.next = self.ram.color.val();

        // Display data RAM.
        self.ram.host.next = self.pixels.request.val();
        self.ram.keep.next = self.commands.memory.val().mask;
        self.ram.engine_read.next = self.no_engine.val();
        self.ram.engine_write.next = self.no_engine.val();
        self.ram.fetch.next = self.outputs.read.val().fetch;
        self.ram.x.next = self.outputs.read.val().x;
        self.ram.y.next = self.outputs.read.val().y;

        // VLCD and bias generator, with the OTP that trims it.
        self.millisecond.use_external.next = self.bench.enable.val();
        self.millisecond.external.next = self.bench.ms.val();
        self.otp.reset.next = self.host.reset.val();
        self.otp.ms.next = self.millisecond.pulse.val();
        self.otp.display_on.next = self.commands.screen.val().display_on;
        self.otp.actions.next = self.commands.actions.val();
        self.regulator.supply.next = self.commands.supply.val();
        self.regulator.screen.next = self.commands.screen.val();
        self.regulator.otp.next = self.otp.content.val();
        self.regulator.trims.next = self.otp.trims.val();
        self.regulator.divider.next = self.oscillator.divider.val();
        AnalogPins::link(&mut self.analog, &mut self.regulator.analog);

        // Clock and timing generator.
        self.oscillator.screen.next = self.commands.screen.val();
        self.oscillator.trim.next = self.otp.trims.val().get_bits::<2>(6);
        self.oscillator.last_line.next = self.scanner.last_number.val();
        self.oscillator.use_bench.next = self.bench.enable.val();
        self.oscillator.bench_tick.next = self.bench.tick.val();
        self.timing.reset.next = self.host.reset.val();
        self.timing.run.next = self.commands.screen.val().display_on;
        self.timing.tick.next = self.oscillator.tick.val();
        self.timing.hold.next = self.scanner.busy.val();
        self.timing.format.next = self.scanner.format.val();
        self.timing.last_frame.next = self.scanner.last_frame.val();
        self.timing.last_line.next = self.scanner.last_line.val();
        self.timing.realign.next = false;

        // Row address generator and display data latches: from the RAM to the segments.
        self.scanner.screen.next = self.commands.screen.val();
        self.scanner.frame.next = self.timing.frame.val();
        self.scanner.line.next = self.timing.line.val();
        self.scanner.slot.next = self.timing.slot.val();
        self.scanner.polarity.next = self.timing.polarity.val();
        self.scanner.start.next = self.timing.start.val();
        self.scanner.fetch.next = self.outputs.fetch.val();
        self.scanner.shifting.next = self.outputs.busy.val();
        self.scanner.color.next = self.ram.color.val();

        // The panel port, in place of the level shifters and the COM and SEG drivers.
        self.outputs.progress.next = self.timing.progress.val();
        self.outputs.settled.next = self.otp.idle.val();
        self.outputs.blank.next = self.scanner.blank.val();
        self.outputs.start.next = self.scanner.ready.val();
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
            self.viewer[i].color.next = self.ram.color.val();
            self.outputs.view_answer[i].next = self.viewer[i].answer.val();
            self.outputs.view_read[i].next = self.viewer[i].read.val();
        }
    }
}
