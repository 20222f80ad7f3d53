//! The whole scan of a simple STN chip, from its line clock to its ports.

use rust_hdl::prelude::*;

use super::stn::StnOutput;
use super::view::{ViewAnswer, ViewStep, only_with_view};
use crate::core::Panel;
use crate::options::Options;
use crate::ports::bench::BenchPins;
use crate::ports::view::{RowPixels, RowRequest};
use crate::scan::{LineTimer, PanelPins};

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct PixelRead {
    fetch: Bit,
    row: Bits<7>,
    column: Bits<8>,
}

/// Scans every row from the top, with one tick a line and one polarity a frame. The chip has only to
/// say whether the pixel at `row` and `column` is on; the panel and the view take turns to ask.
///
/// The first frame after a reset has M high. A chip with shades, a variable mux rate or timers takes [`StnOutput`].
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct MonochromeScan<const LATENCY: usize> {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// Stops the scan and resets the polarity.
    pub reset: Signal<In, Bit>,
    /// While low, the scan stands still and the electrodes rest. It goes on with a new frame.
    pub run: Signal<In, Bit>,
    /// High for one cycle as each line is due. The bench's ticks take its place while the bench supplies the time.
    pub line_tick: Signal<In, Bit>,
    /// While high, the electrodes rest, although the scan goes on.
    pub blank: Signal<In, Bit>,
    /// High while the host has the RAM.
    pub ram_taken: Signal<In, Bit>,
    /// High for one cycle with each pixel that is asked for; never together with `ram_taken`.
    pub fetch: Signal<Out, Bit>,
    /// With `fetch`, and in the cycle after it: the pixel's row.
    pub row: Signal<Out, Bits<7>>,
    /// With `fetch`: the pixel's column.
    pub column: Signal<Out, Bits<8>>,
    /// Whether the pixel is on, `LATENCY` cycles after its `fetch`.
    pub on: Signal<In, Bit>,
    /// To be linked to the top's ports.
    pub panel: PanelPins<4>,
    /// To be linked to the top's ports.
    pub bench: BenchPins,
    /// From the top's `ask`: one element in a core with a view, and none otherwise.
    pub request: Vec<Signal<In, RowRequest>>,
    /// To the top's `sight`, with as many elements; registered.
    pub pixels: Vec<Signal<Out, RowPixels>>,
    last_row: Constant<Bits<7>>,
    bench_tick_was_high: DFF<Bit>,
    timer: LineTimer,
    polarity: DFF<Bit>,
    scan_column: DFF<Bits<8>>,
    viewer: Vec<Viewer>,
    outputs: StnOutput<4, LATENCY, PixelRead>,
    running: Signal<Local, Bit>,
}

impl<const LATENCY: usize> MonochromeScan<LATENCY> {
    /// A scan of `panel`.
    ///
    /// # Panics
    /// Unless the panel has 1 to 256 SEGs and 1 to 128 COMs.
    pub fn new(options: &Options, panel: Panel) -> Self {
        let Panel { segs, coms, .. } = panel;
        assert!((1..=256).contains(&segs) && (1..=128).contains(&coms), "a scan has at most 256 SEGs and 128 COMs");
        with_defaults!(MonochromeScan {
            request: only_with_view(options),
            pixels: only_with_view(options),
            last_row: Constant::new((coms - 1).to_bits()),
            viewer: only_with_view(options),
            outputs: StnOutput::new(options, segs, 0),
        })
    }
}

impl<const LATENCY: usize> Logic for MonochromeScan<LATENCY> {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, timer, outputs);
        dff_setup!(self, clock, bench_tick_was_high, polarity, scan_column);
        self.running.next = self.run.val() && !self.reset.val();
        self.bench_tick_was_high.d.next = self.bench.tick.val();
        if self.bench.enable.val() {
            self.timer.tick.next = self.bench.tick.val() && !self.bench_tick_was_high.q.val();
        } else {
            self.timer.tick.next = self.line_tick.val();
        }
        self.timer.run.next = self.running.val();
        self.timer.hold.next = self.outputs.busy.val();
        self.timer.last_phase.next = 0.into();
        self.timer.last_line.next = self.timer.line.val() == self.last_row.val();
        if self.reset.val() {
            self.polarity.d.next = false;
        } else if self.timer.frame_start.val() {
            self.polarity.d.next = !self.polarity.q.val();
        }
        if self.timer.stepped.val() {
            self.scan_column.d.next = 0.into();
        } else if self.outputs.fetch.val() {
            self.scan_column.d.next = self.scan_column.q.val() + 1;
        }

        self.outputs.progress.next.busy = self.timer.busy.val() || self.outputs.busy.val();
        self.outputs.progress.next.scanning = self.running.val();
        self.outputs.progress.next.last_phase = 0.into();
        self.outputs.progress.next.in_frame = self.timer.in_frame.val();
        self.outputs.progress.next.cycle_start = !self.polarity.q.val();
        self.outputs.settled.next = true;
        self.outputs.blank.next = self.blank.val() || !self.running.val();
        self.outputs.start.next = self.timer.stepped.val();
        self.outputs.first_slot.next = true;
        self.outputs.drive.next.row = self.timer.line.val();
        self.outputs.drive.next.selected = true;
        self.outputs.drive.next.first = self.timer.line.val() == 0;
        self.outputs.drive.next.polarity = self.polarity.q.val();
        self.outputs.on.next = self.on.val();
        self.outputs.ram_taken.next = self.ram_taken.val();
        self.outputs.needs_ram.next = true;
        self.outputs.scan_read.next.fetch = self.outputs.fetch.val();
        self.outputs.scan_read.next.row = self.timer.line.val();
        self.outputs.scan_read.next.column = self.scan_column.q.val();
        self.fetch.next = self.outputs.read.val().fetch;
        self.row.next = self.outputs.read.val().row;
        self.column.next = self.outputs.read.val().column;
        PanelPins::<4>::link(&mut self.panel, &mut self.outputs.panel);
        BenchPins::link(&mut self.bench, &mut self.outputs.bench);

        for i in 0..self.request.len() {
            self.outputs.request[i].next = self.request[i].val();
            self.pixels[i].next = self.outputs.pixels[i].val();
            self.viewer[i].clock.next = self.clock.val();
            self.viewer[i].step.next = self.outputs.view_step[i].val();
            self.viewer[i].last_row.next = self.last_row.val();
            self.viewer[i].on.next = self.on.val();
            self.outputs.view_answer[i].next = self.viewer[i].answer.val();
            self.outputs.view_read[i].next = self.viewer[i].read.val();
        }
    }
}

/// The view's scanner, in which each line is the row of its number.
#[derive(LogicBlock, Fields, Default)]
struct Viewer {
    pub clock: Signal<In, Clock>,
    pub step: Signal<In, ViewStep>,
    pub answer: Signal<Out, ViewAnswer>,
    pub read: Signal<Out, PixelRead>,
    pub last_row: Signal<In, Bits<7>>,
    pub on: Signal<In, Bit>,
    column: DFF<Bits<8>>,
}

impl Logic for Viewer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, column);
        if self.step.val().start {
            self.column.d.next = 0.into();
        } else if self.step.val().fetch {
            self.column.d.next = self.column.q.val() + 1;
        }
        self.read.next.fetch = self.step.val().fetch;
        self.read.next.row = self.step.val().line;
        self.read.next.column = self.column.q.val();
        self.answer.next.row = self.step.val().line;
        self.answer.next.selected = true;
        self.answer.next.last_line = self.step.val().line == self.last_row.val();
        self.answer.next.on_time = bit_cast::<9, 1>(self.on.val().into()) << 8;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::design::modules;
    use crate::sim::harness::harness;

    const PICTURE: [usize; 3] = [0b1000, 0b0110, 0b1011];

    fn scan() -> MonochromeScan<2> {
        let options = Options { clock_hz: 24_000_000, view: true, ..Options::default() };
        MonochromeScan::new(&options, Panel::stn(4, 3, 1))
    }

    #[test]
    fn the_panel_and_the_view_get_the_picture_while_the_host_uses_the_ram() {
        let mut scan = harness!(scan());
        scan.run.next = true;
        let (mut delay, mut lines, mut record) = ([false; 2], Vec::new(), Vec::new());
        for cycle in 0..280 {
            (scan.ram_taken.next, scan.on.next) = (cycle % 5 == 0, delay[0]);
            scan.line_tick.next = cycle % 40 == 20;
            scan.request[0].next = RowRequest { start: cycle == 55, row: 2.into() };
            scan.settle();
            assert!(!(scan.fetch.val() && scan.ram_taken.val()));
            let pixel = || PICTURE[scan.row.val().index()] << scan.column.val().index() & 8 != 0;
            delay = [delay[1], scan.fetch.val() && pixel()];
            let was_latching = scan.panel.lp.val();
            scan.cycle();
            let (panel, pixels) = (&scan.panel, scan.pixels[0].val());
            if was_latching && !panel.lp.val() {
                lines.push((panel.row.val().index(), panel.data.val().index(), panel.flm.val(), panel.m.val()));
            }
            record.extend(pixels.valid.then(|| pixels.value.index()));
        }
        let expected = (0..6).map(|line| (line % 3, PICTURE[line % 3], line % 3 == 0, line < 3));
        assert_eq!(lines[..6], Vec::from_iter(expected));
        assert_eq!(record, [255, 0, 255, 255, 0x82]);
    }

    #[test]
    fn a_bench_replaces_the_oscillator_with_a_line_for_each_rising_edge() {
        let mut scan = harness!(scan());
        (scan.run.next, scan.bench.enable.next, scan.bench.tick.next) = (true, true, true);
        scan.line_tick.next = true;
        let latches = scan.record(130, |scan| scan.panel.lp.val());
        assert_eq!(latches.windows(2).filter(|pair| pair[0] && !pair[1]).count(), 1);
        assert!(scan.bench.in_frame.val() && !scan.bench.busy.val());
    }

    #[test]
    fn every_signal_is_driven() {
        assert!(modules(scan(), "scan").contains("module scan$outputs$finder$0("));
    }
}
