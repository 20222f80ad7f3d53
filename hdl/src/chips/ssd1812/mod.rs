//! The SSD1812 core, wired as the datasheet's block diagram is.

mod blink;
mod commands;
mod host;
mod opcodes;
mod pins;
mod regulator;
mod scanner;
mod settings;
mod timing;
mod viewer;

use rust_hdl::prelude::*;

use crate::core::{Core, CoreSpec, OtpSize, Panel, Strap};
use crate::options::Options;
use crate::output::reads::PagedRead;
use crate::output::stn::StnOutput;
use crate::output::view::only_with_view;
use crate::ports::bench::BenchPins;
use crate::ports::top;
use crate::ports::view::{RowPixels, RowRequest};
use crate::ram::PagedRam;
use crate::scan::PanelPins;
use crate::time::Millisecond;
use blink::Blink;
use commands::Commands;
use host::Host;
use pins::{AnalogPins, ChipPins};
use regulator::Regulator;
use scanner::Scanner;
use timing::Timing;
use viewer::Viewer;

const SEGS: usize = 132;

pub(super) static CORE: Core = Core::new::<Ssd1812>(CoreSpec {
    name: "ssd1812",
    panel: Panel::stn(SEGS, 55, 1),
    buses: &pins::BUSES,
    straps: &[Strap::new("ms", true), Strap::new("cls", true), Strap::new("irs", true), Strap::new("hpm", true)],
    clocks: 10_000_000..=200_000_000,
    strobe_cycles: 3,
    otp: OtpSize::None,
});

#[derive(LogicBlock, Fields, WithDefaults)]
struct Ssd1812 {
    pub clock: Signal<In, Clock>,
    pub pin: ChipPins,
    pub panel: PanelPins<4>,
    pub analog: AnalogPins,
    pub bench: BenchPins,
    pub ask: Vec<Signal<In, RowRequest>>,
    pub sight: Vec<Signal<Out, RowPixels>>,
    host: Host,
    commands: Commands,
    ram: PagedRam<1>,
    regulator: Regulator,
    millisecond: Millisecond,
    blink: Blink,
    timing: Timing,
    scanner: Scanner,
    outputs: StnOutput<4, { scanner::LATENCY }, PagedRead>,
    viewer: Vec<Viewer>,
}

top!(Ssd1812 { pin: ChipPins, panel: PanelPins<4>, analog: AnalogPins });

impl Ssd1812 {
    fn new(options: &Options) -> Self {
        with_defaults!(Ssd1812 {
            ask: only_with_view(options),
            sight: only_with_view(options),
            ram: PagedRam::new(SEGS),
            millisecond: Millisecond::new(options.clock_hz),
            timing: Timing::new(options.clock_hz),
            outputs: StnOutput::new(options, SEGS, 0),
            viewer: only_with_view(options),
        })
    }
}

impl Logic for Ssd1812 {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, host, commands, ram, millisecond, blink, timing, scanner, outputs);

        // Parallel and serial interface.
        self.host.res_n.next = self.pin.res_n.val();
        self.host.is_parallel.next = self.pin.ps.val();
        self.host.is_6800.next = self.pin.c68.val();
        self.host.cs1_n.next = self.pin.cs1_n.val();
        self.host.cs2.next = self.pin.cs2.val();
        self.host.dc.next = self.pin.dc.val();
        self.host.rw_wr.next = self.pin.rw_wr.val();
        self.host.e_rd.next = self.pin.e_rd.val();
        self.host.d_in.next = self.pin.d_in.val();
        self.host.basic.next = self.commands.basic.val();
        self.host.fetched.next = self.ram.host_value.val();
        self.pin.d_out.next = self.host.d_out.val();
        self.pin.d_oe.next = self.host.d_oe.val();

        // Command decoder.
        self.commands.reset.next = self.host.reset.val();
        self.commands.access.next = self.host.access.val();

        // GDDRAM.
        self.ram.columns.next = 132.into();
        self.ram.host.next = self.commands.request.val();
        self.ram.fetch.next = self.outputs.read.val().fetch;
        self.ram.line.next = self.outputs.read.val().line;
        self.ram.icon.next = self.outputs.read.val().icon;
        self.ram.column.next = self.outputs.read.val().column;

        // LCD driving voltage generator and regulator.
        self.regulator.basic.next = self.commands.basic.val();
        self.regulator.extended.next = self.commands.extended.val();
        self.regulator.bias.next = self.commands.bias.val();
        self.regulator.irs.next = self.pin.irs.val();
        self.regulator.hpm.next = self.pin.hpm.val();
        AnalogPins::link(&mut self.analog, &mut self.regulator.analog);

        // Blinking.
        self.millisecond.use_external.next = self.bench.enable.val();
        self.millisecond.external.next = self.bench.ms.val();
        self.blink.reset.next = self.host.reset.val();
        self.blink.ms.next = self.millisecond.pulse.val();
        self.blink.rate.next = self.commands.extended.val().blink_rate;
        self.blink.pages.next = self.commands.extended.val().blinking_pages;
        self.blink.indicator.next = self.commands.basic.val().indicator;

        // Oscillator and display timing generator, with the pins for cascading.
        self.timing.reset.next = self.host.reset.val();
        self.timing.asleep.next = self.regulator.asleep.val();
        self.timing.is_master.next = self.pin.ms.val();
        self.timing.cls.next = self.pin.cls.val();
        self.timing.display_on.next = self.commands.basic.val().display_on;
        self.timing.indicator_lit.next = self.blink.indicator_lit.val();
        self.timing.use_bench.next = self.bench.enable.val();
        self.timing.bench_cl.next = self.bench.tick.val();
        self.timing.cascade.next.cl = self.pin.cl_in.val();
        self.timing.cascade.next.m = self.pin.m_in.val();
        self.timing.cascade.next.dof = self.pin.dof_in.val();
        self.timing.hold.next = self.outputs.busy.val();
        self.timing.last_line.next = self.scanner.last_line.val();
        self.pin.cl_out.next = self.timing.cl.val();
        self.pin.cl_oe.next = self.timing.own_clock.val();
        self.pin.m_out.next = self.timing.m.val();
        self.pin.m_oe.next = self.pin.ms.val();
        self.pin.dof_out.next = self.commands.basic.val().display_on;
        self.pin.dof_oe.next = self.pin.ms.val();
        self.pin.mstat_out.next = self.timing.mstat.val();
        self.pin.mstat_oe.next = self.pin.ms.val();

        // Display data latch: from the RAM to the segments.
        self.scanner.basic.next = self.commands.basic.val();
        self.scanner.extended.next = self.commands.extended.val();
        self.scanner.pages_hidden.next = self.blink.pages_hidden.val();
        self.scanner.line.next = self.timing.line.val();
        self.scanner.polarity.next = self.timing.polarity.val();
        self.scanner.start.next = self.timing.start.val();
        self.scanner.fetch.next = self.outputs.fetch.val();
        self.scanner.stored.next = self.ram.level.val();

        // The panel port, in place of the HV buffer cells and the level selector.
        self.outputs.progress.next = self.timing.progress.val();
        self.outputs.settled.next = self.blink.settled.val();
        self.outputs.blank.next = self.timing.blank.val();
        self.outputs.start.next = self.timing.start.val();
        self.outputs.first_slot.next = true;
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
            self.viewer[i].extended.next = self.commands.extended.val();
            self.viewer[i].pages_hidden.next = self.blink.pages_hidden.val();
            self.viewer[i].stored.next = self.ram.level.val();
            self.outputs.view_answer[i].next = self.viewer[i].answer.val();
            self.outputs.view_read[i].next = self.viewer[i].read.val();
        }
    }
}
