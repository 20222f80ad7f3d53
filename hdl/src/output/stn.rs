//! The output side of every STN and OLED core: the panel port, the bench's ports and the view.

use rust_hdl::prelude::*;

use super::view::{RowFinder, ViewAnswer, ViewStep, only_with_view};
use crate::options::Options;
use crate::ports::bench::{BenchPins, ScanProgress};
use crate::ports::view::{RowPixels, RowRequest};
use crate::scan::{LineDrive, PanelPins, PanelPort, only_in_pairs};

/// Shifts each slot out to the panel, reports to the bench, and lends the RAM to the view while the panel port rests.
///
/// `WIDTH` is the panel port's data bits. A segment's value arrives `LATENCY` cycles after its fetch, and `Read` is what a
/// scanner asks of the RAM. The ports that are vectors have one element in a core with a view, and none otherwise.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct StnOutput<const WIDTH: usize, const LATENCY: usize, Read: Synth> {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// To be linked to the top's ports.
    pub panel: PanelPins<WIDTH>,
    /// To be linked to the top's ports.
    pub bench: BenchPins,
    /// The timing generator's state, for the bench.
    pub progress: Signal<In, ScanProgress>,
    /// High while no timer runs and blinking pages are visible.
    pub settled: Signal<In, Bit>,
    /// High while the display is off or the scan stands still.
    pub blank: Signal<In, Bit>,
    /// Begins a slot; only while `busy` is low.
    pub start: Signal<In, Bit>,
    /// Whether the slot is its line's first; holds while `busy` is high.
    pub first_slot: Signal<In, Bit>,
    /// The line's row and polarity; holds from a few cycles after `start` while `busy` is high.
    pub drive: Signal<In, LineDrive>,
    /// High from the cycle after `start` until the slot has been latched.
    pub busy: Signal<Out, Bit>,
    /// Asks the scanner for the next segment; combinational from `ram_taken` and `needs_ram`.
    pub fetch: Signal<Out, Bit>,
    /// Whether that segment is on, `LATENCY` cycles later.
    pub on: Signal<In, Bit>,
    /// For a colour row that goes in pairs: the same for the second segment.
    pub second_on: Vec<Signal<In, Bit>>,
    /// High while the host has the RAM.
    pub ram_taken: Signal<In, Bit>,
    /// High while the scanner's next segment takes a read of the RAM.
    pub needs_ram: Signal<In, Bit>,
    /// The scanner's read.
    pub scan_read: Signal<In, Read>,
    /// The scanner's read or the view's, for the RAM; combinational.
    pub read: Signal<Out, Read>,
    /// From the top's `ask`.
    pub request: Vec<Signal<In, RowRequest>>,
    /// To the top's `sight`; registered.
    pub pixels: Vec<Signal<Out, RowPixels>>,
    /// Steps the view's scanner.
    pub view_step: Vec<Signal<Out, ViewStep>>,
    /// What the view's scanner finds.
    pub view_answer: Vec<Signal<In, ViewAnswer>>,
    /// The read of the view's scanner.
    pub view_read: Vec<Signal<In, Read>>,
    port: PanelPort<WIDTH>,
    finder: Vec<RowFinder<LATENCY>>,
    view_is_settled: Constant<Bit>,
    has_panel: Constant<Bit>,
    /// With the bench's ports tied off this is constant, so synthesis removes a port that is not in use, and its timing.
    port_runs: Signal<Local, Bit>,
}

impl<const WIDTH: usize, const LATENCY: usize, Read: Synth> StnOutput<WIDTH, LATENCY, Read> {
    /// The output for `segs` segments. The view gives `undriven` for each segment of a row that is not driven.
    pub fn new(options: &Options, segs: usize, undriven: u8) -> Self {
        with_defaults!(StnOutput {
            request: only_with_view(options),
            pixels: only_with_view(options),
            view_step: only_with_view(options),
            view_answer: only_with_view(options),
            view_read: only_with_view(options),
            port: PanelPort::new(options.clock_hz, segs, LATENCY),
            finder: Vec::from_iter(options.view.then(|| RowFinder::new(segs, undriven))),
            view_is_settled: Constant::new(false),
            has_panel: Constant::new(options.panel_port),
        })
    }

    /// The same behind a [`ColorRow::new`](crate::kit::ColorRow::new), which at a slow clock gives its segments in pairs.
    pub fn for_color(options: &Options, segs: usize, undriven: u8) -> Self {
        let (output, second_on) = (Self::new(options, segs, undriven), only_in_pairs(options.clock_hz));
        if second_on.is_empty() {
            return output;
        }
        StnOutput { second_on, port: PanelPort::in_pairs(options.clock_hz, segs, LATENCY), ..output }
    }

    /// The same with a view that takes no notice of `settled`, for a picture that may move for ever.
    #[must_use]
    pub fn with_view_always_settled(self) -> Self {
        StnOutput { view_is_settled: Constant::new(true), ..self }
    }
}

impl<const WIDTH: usize, const LATENCY: usize, Read: Synth> Logic for StnOutput<WIDTH, LATENCY, Read> {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, port);
        self.port.fast.next = self.bench.fast.val();
        self.port.start.next = self.start.val();
        self.port.first_slot.next = self.first_slot.val();
        self.port.line.next = self.drive.val();
        self.port.blank.next = self.blank.val();
        self.port.stall.next = self.ram_taken.val() && self.needs_ram.val();
        self.port.on.next = self.on.val();
        for i in 0..self.second_on.len() {
            self.port.second_on[i].next = self.second_on[i].val();
        }
        self.port_runs.next = self.has_panel.val() || self.bench.enable.val();
        self.fetch.next = self.port.fetch.val() && self.port_runs.val();
        self.busy.next = self.port.busy.val() && self.port_runs.val();
        PanelPins::<WIDTH>::link(&mut self.panel, &mut self.port.pins);

        self.bench.busy.next = self.progress.val().busy;
        self.bench.scanning.next = self.progress.val().scanning;
        self.bench.last_phase.next = self.progress.val().last_phase;
        self.bench.in_frame.next = self.progress.val().in_frame;
        self.bench.cycle_start.next = self.progress.val().cycle_start;
        self.bench.settled.next = self.settled.val();

        self.read.next = self.scan_read.val();
        for i in 0..self.finder.len() {
            self.finder[i].clock.next = self.clock.val();
            self.finder[i].request.next = self.request[i].val();
            self.finder[i].settled.next = self.settled.val() || self.view_is_settled.val();
            self.finder[i].blank.next = self.blank.val();
            self.finder[i].stall.next =
                self.ram_taken.val() || self.busy.val() || (self.start.val() && self.port_runs.val());
            self.finder[i].answer.next = self.view_answer[i].val();
            self.view_step[i].next = self.finder[i].step.val();
            self.pixels[i].next = self.finder[i].pixels.val();
            if !self.busy.val() {
                self.read.next = self.view_read[i].val();
            }
        }
    }
}
