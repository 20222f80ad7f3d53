//! The blocks that every chip of the family has, wired as the datasheet's block diagram is.

use rust_hdl::prelude::*;

use super::commands::Commands;
use super::host::{Host, HostPins};
use super::scanner::{LATENCY, Scanner};
use super::timing::{Cascade, ScanClock, ScanLevels, Timing};
use super::variant::SEGS;
use super::viewer::Viewer;
use super::{Rows, Settings, Variant};
use crate::bus::Access;
use crate::options::Options;
use crate::output::reads::PagedRead;
use crate::output::stn::StnOutput;
use crate::output::view::only_with_view;
use crate::ports::bench::BenchPins;
use crate::ports::bytes::{Reply, only_with_stream};
use crate::ports::view::{RowPixels, RowRequest};
use crate::ram::{PageAddress, PagedRam};
use crate::scan::PanelPins;

/// `N` is the width of the oscillator's phase. A port without a comment is that of the inner block.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Lcd<const N: usize> {
    pub clock: Signal<In, Clock>,
    /// To and from the host.
    pub pins: Signal<In, HostPins>,
    pub d_in: Signal<In, Bits<8>>,
    pub d_out: Signal<Out, Bits<8>>,
    pub d_oe: Signal<Out, Bit>,
    pub bytes_in: Vec<Signal<In, Access>>,
    pub bytes_out: Vec<Signal<Out, Reply>>,
    /// To and from the chip's further commands.
    pub reset: Signal<Out, Bit>,
    pub access: Signal<Out, Access>,
    pub is_opcode: Signal<Out, Bit>,
    pub software_reset: Signal<Out, Bit>,
    pub others_wait: Signal<In, Bit>,
    pub settings: Signal<Out, Settings>,
    pub rows: Signal<In, Rows>,
    /// High while the oscillator is to run on in power save.
    pub stands_by: Signal<In, Bit>,
    /// High while blinking pages are visible.
    pub settled: Signal<In, Bit>,
    /// To and from the timing generator.
    pub increment: Signal<In, Bits<N>>,
    pub scan_clock: Signal<In, ScanClock>,
    pub last_phase: Signal<In, Bits<5>>,
    pub cascade: Signal<In, Cascade>,
    pub levels: Signal<Out, ScanLevels>,
    /// To be linked to the top's ports.
    pub panel: PanelPins<4>,
    pub bench: BenchPins,
    pub request: Vec<Signal<In, RowRequest>>,
    pub pixels: Vec<Signal<Out, RowPixels>>,
    host: Host,
    commands: Commands,
    address: PageAddress,
    ram: PagedRam<1>,
    timing: Timing<N>,
    scanner: Scanner,
    outputs: StnOutput<4, LATENCY, PagedRead>,
    viewer: Vec<Viewer>,
}

impl<const N: usize> Lcd<N> {
    pub fn new(variant: &Variant, options: &Options) -> Self {
        with_defaults!(Lcd {
            request: only_with_view(options),
            pixels: only_with_view(options),
            bytes_in: only_with_stream(options),
            bytes_out: only_with_stream(options),
            host: Host::new(variant, options),
            commands: Commands::new(variant),
            address: PageAddress::new(16, variant.remaps_accesses),
            ram: PagedRam::new(SEGS),
            scanner: Scanner::new(variant),
            outputs: StnOutput::new(options, SEGS, 0),
            viewer: Vec::from_iter(options.view.then(|| Viewer::new(variant))),
        })
    }
}

impl<const N: usize> Logic for Lcd<N> {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, host, commands, address, ram, timing, scanner, outputs);

        // Parallel and serial interface.
        self.host.pins.next = self.pins.val();
        self.host.d_in.next = self.d_in.val();
        self.host.settings.next = self.commands.settings.val();
        self.host.fetched.next = self.ram.host_value.val();
        self.d_out.next = self.host.d_out.val();
        self.d_oe.next = self.host.d_oe.val();
        for i in 0..self.bytes_in.len() {
            self.host.bytes_in[i].next = self.bytes_in[i].val();
            self.bytes_out[i].next = self.host.bytes_out[i].val();
        }
        self.reset.next = self.host.reset.val();
        self.access.next = self.host.access.val();

        // Command decoder.
        self.commands.reset.next = self.host.reset.val();
        self.commands.access.next = self.host.access.val();
        self.commands.others_wait.next = self.others_wait.val();
        self.is_opcode.next = self.commands.is_opcode.val();
        self.software_reset.next = self.commands.software_reset.val();
        self.settings.next = self.commands.settings.val();

        // Page and column address.
        self.address.reset.next = self.host.reset.val() || self.commands.software_reset.val();
        self.address.value.next = self.host.access.val().value;
        self.address.is_opcode.next = self.commands.is_opcode.val();
        self.address.write.next = self.host.access.val().write && self.host.access.val().is_data;
        self.address.read.next = self.host.access.val().read && self.host.access.val().is_data;
        self.address.segment_remap.next = self.commands.settings.val().segment_remap;

        // GDDRAM.
        self.ram.columns.next = 132.into();
        self.ram.host.next = self.address.request.val();
        self.ram.fetch.next = self.outputs.read.val().fetch;
        self.ram.line.next = self.outputs.read.val().line;
        self.ram.icon.next = self.outputs.read.val().icon;
        self.ram.column.next = self.outputs.read.val().column;

        // Oscillator and display timing generator.
        self.timing.reset.next = self.host.reset.val();
        self.timing.asleep.next = self.commands.saves_power.val() && !self.stands_by.val();
        self.timing.increment.next = self.increment.val();
        self.timing.scan_clock.next = self.scan_clock.val();
        self.timing.last_phase.next = self.last_phase.val();
        self.timing.display_on.next = self.commands.settings.val().display_on;
        self.timing.use_bench.next = self.bench.enable.val();
        self.timing.bench_cl.next = self.bench.tick.val();
        self.timing.cascade.next = self.cascade.val();
        self.timing.hold.next = self.outputs.busy.val();
        self.timing.last_line.next = self.scanner.last_line.val();
        self.levels.next = self.timing.levels.val();

        // Display data latch: from the RAM to the segments.
        self.scanner.settings.next = self.commands.settings.val();
        self.scanner.rows.next = self.rows.val();
        self.scanner.line.next = self.timing.line.val();
        self.scanner.polarity.next = self.timing.levels.val().polarity;
        self.scanner.start.next = self.timing.start.val();
        self.scanner.fetch.next = self.outputs.fetch.val();
        self.scanner.stored.next = self.ram.level.val();

        // The panel port, in place of the HV buffer cells and the level selector.
        self.outputs.progress.next = self.timing.progress.val();
        self.outputs.settled.next = self.settled.val();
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

        // The view, which the chips do not have.
        for i in 0..self.viewer.len() {
            self.outputs.request[i].next = self.request[i].val();
            self.pixels[i].next = self.outputs.pixels[i].val();
            self.viewer[i].clock.next = self.clock.val();
            self.viewer[i].step.next = self.outputs.view_step[i].val();
            self.viewer[i].settings.next = self.commands.settings.val();
            self.viewer[i].rows.next = self.rows.val();
            self.viewer[i].stored.next = self.ram.level.val();
            self.outputs.view_answer[i].next = self.viewer[i].answer.val();
            self.outputs.view_read[i].next = self.viewer[i].read.val();
        }
    }
}
