//! The SSD1812 core, wired as the datasheet's block diagram is.

mod blink;
mod commands;
mod host;
mod opcodes;
mod pins;
mod scanner;
mod settings;
mod timing;
mod viewer;

use rust_hdl::prelude::*;

use crate::core::{Core, CoreSpec, OtpSize, Panel, Strap};
use crate::options::Options;
use crate::output::view::{Ask, Sight, optional};
use crate::ports::bench::BenchPins;
use crate::ports::top;
use crate::ram::PagedRam;
use crate::scan::{PanelPins, PanelPort};
use crate::time::Millisecond;
use blink::Blink;
use commands::Commands;
use host::Host;
use pins::{AnalogPins, ChipPins};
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
    pub ask: Vec<Signal<In, Ask>>,
    pub sight: Vec<Signal<Out, Sight>>,
    viewer: Vec<Viewer>,
    host: Host,
    commands: Commands,
    ram: PagedRam<1>,
    millisecond: Millisecond,
    blink: Blink,
    timing: Timing,
    scanner: Scanner,
    port: PanelPort<4>,
    saves_power: Signal<Local, Bit>,
}

top!(Ssd1812 { pin: ChipPins, panel: PanelPins<4>, analog: AnalogPins });

impl Ssd1812 {
    fn new(options: &Options) -> Self {
        with_defaults!(Ssd1812 {
            ask: optional(options),
            sight: optional(options),
            viewer: optional(options),
            ram: PagedRam::new(SEGS),
            millisecond: Millisecond::new(options.clock_hz),
            timing: Timing::new(options.clock_hz),
            port: PanelPort::new(options.clock_hz, SEGS, scanner::LATENCY),
        })
    }
}

impl Logic for Ssd1812 {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, host, commands, ram, millisecond, blink, timing, scanner, port);
        // "Set Power Save Mode": standby while the indicator is on, else sleep.
        self.saves_power.next = self.commands.extended.val().entire_on && !self.commands.basic.val().display_on;

        self.host.res_n.next = self.pin.res_n.val();
        self.host.is_parallel.next = self.pin.ps.val();
        self.host.is_6800.next = self.pin.c68.val();
        self.host.selected.next = !self.pin.cs1_n.val() && self.pin.cs2.val();
        self.host.dc.next = self.pin.dc.val();
        self.host.rw_wr.next = self.pin.rw_wr.val();
        self.host.e_rd.next = self.pin.e_rd.val();
        self.host.d_in.next = self.pin.d_in.val();
        self.host.basic.next = self.commands.basic.val();
        self.host.fetched.next = self.ram.host_value.val();
        self.pin.d_out.next = self.host.d_out.val();
        self.pin.d_oe.next = self.host.d_oe.val();

        self.commands.reset.next = self.host.reset.val();
        self.commands.access.next = self.host.access.val();
        self.ram.columns.next = 132.into();
        self.ram.host.next = self.commands.request.val();

        self.millisecond.use_external.next = self.bench.enable.val();
        self.millisecond.external.next = self.bench.ms.val();
        self.blink.reset.next = self.host.reset.val();
        self.blink.ms.next = self.millisecond.pulse.val();
        self.blink.rate.next = self.commands.extended.val().blink_rate;
        self.blink.indicator.next = self.commands.basic.val().indicator;

        self.timing.reset.next = self.host.reset.val();
        self.timing.asleep.next = self.saves_power.val() && (self.commands.basic.val().indicator == 0);
        self.timing.is_master.next = self.pin.ms.val();
        self.timing.own_clock.next = self.pin.ms.val() && self.pin.cls.val();
        self.timing.use_bench.next = self.bench.enable.val();
        self.timing.bench_cl.next = self.bench.tick.val();
        self.timing.cascade.next.cl = self.pin.cl_in.val();
        self.timing.cascade.next.m = self.pin.m_in.val();
        self.timing.cascade.next.dof = self.pin.dof_in.val();
        self.timing.hold.next = self.port.busy.val();
        self.timing.last_line.next = self.scanner.last_line.val();
        self.pin.cl_out.next = self.timing.cl.val();
        self.pin.cl_oe.next = self.pin.ms.val() && self.pin.cls.val();
        self.pin.m_out.next = self.timing.m.val();
        self.pin.m_oe.next = self.pin.ms.val();
        self.pin.dof_out.next = self.commands.basic.val().display_on;
        self.pin.dof_oe.next = self.pin.ms.val();
        self.pin.mstat_out.next = self.timing.m.val() != self.blink.indicator_lit.val();
        self.pin.mstat_oe.next = self.pin.ms.val();

        self.scanner.basic.next = self.commands.basic.val();
        self.scanner.extended.next = self.commands.extended.val();
        self.scanner.pages_hidden.next = self.blink.pages_hidden.val();
        self.scanner.line.next = self.timing.line.val();
        self.scanner.polarity.next = self.timing.polarity.val();
        self.scanner.start.next = self.timing.line_begun.val();
        self.scanner.fetch.next = self.port.fetch.val();
        self.scanner.stored.next = self.ram.level.val().get_bit(0);
        self.ram.fetch.next = self.port.fetch.val();
        self.ram.line.next = self.scanner.ram_line.val();
        self.ram.icon.next = self.scanner.icon.val();
        self.ram.column.next = self.scanner.column.val();

        self.port.fast.next = self.bench.fast.val();
        self.port.start.next = self.timing.line_begun.val();
        self.port.first_slot.next = true;
        self.port.line.next = self.scanner.drive.val();
        self.port.blank.next = !self.commands.basic.val().display_on || self.timing.blanked_by_master.val();
        self.port.stall.next = self.ram.taken.val();
        self.port.on.next = self.scanner.on.val();
        PanelPins::<4>::link(&mut self.panel, &mut self.port.pins);

        self.analog.booster.next = self.commands.basic.val().booster && !self.saves_power.val();
        self.analog.regulator.next = self.commands.basic.val().regulator && !self.saves_power.val();
        self.analog.buffer.next = self.commands.basic.val().buffer && !self.saves_power.val();
        self.analog.gain.next = self.commands.basic.val().gain;
        self.analog.contrast.next = self.commands.basic.val().contrast;
        self.analog.bias.next = self.commands.bias.val();
        self.analog.temperature_coefficient.next = self.commands.extended.val().temperature_coefficient;
        self.analog.internal_resistors.next = self.pin.irs.val();
        self.analog.high_power.next = !self.pin.hpm.val();

        self.bench.busy.next = self.timing.busy.val() || self.port.busy.val();
        self.bench.scanning.next = self.timing.awake.val();
        self.bench.last_phase.next = 7.into();
        self.bench.in_frame.next = self.timing.in_frame.val();
        self.bench.cycle_start.next = !self.timing.polarity.val();
        self.bench.settled.next = !self.blink.pages_return.val() || (self.commands.extended.val().blinking_pages == 0);

        for i in 0..self.viewer.len() {
            self.sight[i].next = self.viewer[i].sight.val();
            self.viewer[i].clock.next = self.clock.val();
            self.viewer[i].ask.next = self.ask[i].val();
            self.viewer[i].settled.next = self.bench.settled.val();
            self.viewer[i].blank.next = self.port.blank.val();
            self.viewer[i].stall.next = self.ram.taken.val() || self.port.busy.val() || self.port.start.val();
            self.viewer[i].basic.next = self.commands.basic.val();
            self.viewer[i].extended.next = self.commands.extended.val();
            self.viewer[i].pages_hidden.next = self.blink.pages_hidden.val();
            self.viewer[i].stored.next = self.ram.level.val().get_bit(0);
            if !self.port.busy.val() {
                self.ram.fetch.next = self.viewer[i].fetch.val();
                self.ram.line.next = self.viewer[i].ram_line.val();
                self.ram.icon.next = self.viewer[i].icon.val();
                self.ram.column.next = self.viewer[i].column.val();
            }
        }
    }
}
