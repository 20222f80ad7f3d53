//! The whole scan, from the oscillator to the panel port and the view.

use rust_hdl::prelude::*;

use super::row_clock::RowClock;
use super::row_counter::RowCounter;
use super::scanner::Scanner;
use super::settings::Settings;
use super::variant::Variant;
use super::viewer::Viewer;
use crate::options::Options;
use crate::output::reads::PagedRead;
use crate::output::stn::StnOutput;
use crate::output::view::only_with_view;
use crate::ports::bench::BenchPins;
use crate::ports::view::{RowPixels, RowRequest};
use crate::scan::PanelPins;

/// A pixel arrives `LATENCY` cycles after its fetch. The ports that are vectors have one element in a core with a view,
/// and none otherwise.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Scan<const LATENCY: usize> {
    pub clock: Signal<In, Clock>,
    pub settings: Signal<In, Settings>,
    /// The strap CLS, and the clock on CL; asynchronous.
    pub cls: Signal<In, Bit>,
    pub cl: Signal<In, Bit>,
    /// Fosc, as a square wave.
    pub oscillator: Signal<Out, Bit>,
    /// On a chip that counts frames: high in the first cycle of each, also of one that the bench lets pass; registered.
    pub frame: Signal<Out, Bit>,
    /// High while a scroll changes the picture, if need be from the cycle after `frame`. A row waits for it.
    pub moving: Signal<In, Bit>,
    /// For the bench: low while the picture changes by itself.
    pub settled: Signal<In, Bit>,
    /// The row that is being scanned.
    pub row: Signal<Out, Bits<6>>,
    /// High while that is row 0, and the display is on.
    pub first_row: Signal<Out, Bit>,
    /// Its RAM line, before the start line is added; at most four cycles behind `row`, or the end of `moving`.
    pub shown: Signal<In, Bits<6>>,
    /// High while the RAM takes no `read`.
    pub ram_taken: Signal<In, Bit>,
    pub read: Signal<Out, PagedRead>,
    /// The RAM's answer to `read`.
    pub stored: Signal<In, Bit>,
    /// To be linked to the top's ports.
    pub panel: PanelPins<4>,
    pub bench: BenchPins,
    /// From the top's `ask`, and to its `sight`.
    pub request: Vec<Signal<In, RowRequest>>,
    pub pixels: Vec<Signal<Out, RowPixels>>,
    /// As `row` and `shown`, for the view's scanner.
    pub view_row: Vec<Signal<Out, Bits<6>>>,
    pub view_shown: Vec<Signal<In, Bits<6>>>,
    row_clock: RowClock,
    counter: RowCounter,
    frame_begins: DFF<Bit>,
    counts_frames: Constant<Bit>,
    scanner: Scanner,
    viewer: Vec<Viewer>,
    outputs: StnOutput<4, LATENCY, PagedRead>,
    row_busy: Signal<Local, Bit>,
}

impl<const LATENCY: usize> Scan<LATENCY> {
    pub fn new(variant: &Variant, options: &Options) -> Self {
        with_defaults!(Scan {
            request: only_with_view(options),
            pixels: only_with_view(options),
            view_row: only_with_view(options),
            view_shown: only_with_view(options),
            row_clock: RowClock::new(options.clock_hz, variant.oscillator_hz),
            counts_frames: Constant::new(variant.counts_frames),
            scanner: Scanner::new(variant),
            viewer: Vec::from_iter(options.view.then(|| Viewer::new(variant))),
            outputs: StnOutput::new(options, variant.segs, 0).with_view_always_settled(),
        })
    }
}

impl<const LATENCY: usize> Logic for Scan<LATENCY> {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, row_clock, counter, frame_begins, scanner, outputs);

        // Oscillator and display timing generator.
        self.row_clock.settings.next = self.settings.val();
        self.row_clock.cls.next = self.cls.val();
        self.row_clock.cl.next = self.cl.val();
        self.row_clock.use_bench.next = self.bench.enable.val();
        self.row_clock.bench_tick.next = self.bench.tick.val();
        self.oscillator.next = self.row_clock.wave.val();
        self.row_busy.next = self.scanner.busy.val() || self.outputs.busy.val();
        self.counter.run.next = self.settings.val().display_on;
        self.counter.tick.next = self.row_clock.tick.val();
        self.counter.hold.next = self.row_busy.val();
        self.counter.last_row.next = self.settings.val().last_row;
        self.row.next = self.counter.row.val();
        self.first_row.next = self.counter.first.val();
        self.frame_begins.d.next = self.counts_frames.val()
            && (self.counter.frame_due.val()
                || (self.bench.enable.val() && self.bench.ms.val() && self.settings.val().display_on));
        self.frame.next = self.frame_begins.q.val();

        // Line address circuit and display data latch.
        self.scanner.settings.next = self.settings.val();
        self.scanner.row.next = self.counter.row.val();
        self.scanner.shown.next = self.shown.val();
        self.scanner.start.next = self.counter.start.val();
        self.scanner.moving.next = self.moving.val();
        self.scanner.fetch.next = self.outputs.fetch.val();
        self.scanner.stored.next = self.stored.val();

        // The panel port, in place of the segment and common drivers.
        self.outputs.progress.next.busy =
            self.counter.busy.val() || self.row_busy.val() || self.frame_begins.q.val() || self.moving.val();
        self.outputs.progress.next.scanning = self.settings.val().display_on;
        self.outputs.progress.next.last_phase = 0.into();
        self.outputs.progress.next.in_frame = self.counter.in_frame.val();
        self.outputs.progress.next.cycle_start = true;
        self.outputs.settled.next = self.settled.val();
        self.outputs.blank.next = !self.settings.val().display_on;
        self.outputs.start.next = self.scanner.ready.val();
        self.outputs.first_slot.next = true;
        self.outputs.drive.next.row = bit_cast::<7, 6>(self.scanner.com.val());
        self.outputs.drive.next.selected = true;
        self.outputs.drive.next.first = self.counter.first.val();
        self.outputs.drive.next.polarity = false;
        self.outputs.on.next = self.scanner.on.val();
        self.outputs.scan_read.next = self.scanner.read.val();
        self.outputs.needs_ram.next = true;
        self.outputs.ram_taken.next = self.ram_taken.val();
        self.read.next = self.outputs.read.val();
        PanelPins::<4>::link(&mut self.panel, &mut self.outputs.panel);
        BenchPins::link(&mut self.bench, &mut self.outputs.bench);

        // The view, which the chips do not have.
        for i in 0..self.viewer.len() {
            self.outputs.request[i].next = self.request[i].val();
            self.pixels[i].next = self.outputs.pixels[i].val();
            self.viewer[i].clock.next = self.clock.val();
            self.viewer[i].step.next = self.outputs.view_step[i].val();
            self.viewer[i].settings.next = self.settings.val();
            self.viewer[i].shown.next = self.view_shown[i].val();
            self.viewer[i].stored.next = self.stored.val();
            self.view_row[i].next = self.viewer[i].row.val();
            self.outputs.view_read[i].next = self.viewer[i].read.val();
            self.outputs.view_answer[i].next = self.viewer[i].answer.val();
        }
    }
}
