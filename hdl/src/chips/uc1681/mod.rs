//! The UC1681 core, wired as the datasheet's block diagram is.

mod commands;
mod dither;
mod host;
mod opcodes;
mod otp;
mod pins;
mod pixels;
mod rows;
mod settings;
mod shades;
mod viewer;

use rust_hdl::prelude::*;

use crate::core::{Core, CoreSpec, OtpSize, Panel, Strap};
use crate::options::Options;
use crate::output::view::{Ask, Sight, optional};
use crate::ports::bench::BenchPins;
use crate::ports::top;
use crate::ram::{ColorRam, PixelRequest};
use crate::scan::{COLOR_LATENCY, ColorRow, Frc, Inversion, LineTimer, PanelPins, PanelPort};
use crate::time::Millisecond;
use commands::Commands;
use host::Host;
use otp::Otp;
use pins::{AnalogPins, ChipPins};
use pixels::Pixels;
use rows::Rows;
use shades::Shades;
use viewer::Viewer;

const SEGS: usize = 294;

pub(super) static CORE: Core = Core::new::<Uc1681>(CoreSpec {
    name: "uc1681",
    panel: Panel::stn(SEGS, 68, 3),
    buses: &pins::BUSES,
    straps: &[Strap::new("id", false)],
    clocks: 50_000_000..=200_000_000,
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
    pub ask: Vec<Signal<In, Ask>>,
    pub sight: Vec<Signal<Out, Sight>>,
    viewer: Vec<Viewer>,
    host: Host,
    commands: Commands,
    pixels: Pixels,
    ram: ColorRam,
    no_engine: Constant<PixelRequest>,
    millisecond: Millisecond,
    otp: Otp,
    shades: Shades,
    timer: LineTimer,
    frc: Frc<4>,
    inversion: Inversion,
    rows: Rows,
    row: ColorRow,
    port: PanelPort<8>,
}

top!(Uc1681 { pin: ChipPins, panel: PanelPins<8>, analog: AnalogPins });

impl Uc1681 {
    fn new(options: &Options) -> Self {
        with_defaults!(Uc1681 {
            ask: optional(options),
            sight: optional(options),
            viewer: optional(options),
            no_engine: Constant::new(PixelRequest::default()),
            millisecond: Millisecond::new(options.clock_hz),
            otp: Otp::new(options.otp.first().copied().unwrap_or(0)),
            shades: Shades::new(options.clock_hz),
            port: PanelPort::new(options.clock_hz, SEGS, COLOR_LATENCY),
        })
    }
}

impl Logic for Uc1681 {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, host, commands, pixels, ram, millisecond, otp, shades);
        clock!(self, clock, timer, frc, inversion, rows, row, port);
        self.host.res_n.next = self.pin.res_n.val();
        self.host.bm0.next = self.pin.bm0.val();
        self.host.bm1.next = self.pin.bm1.val();
        self.host.selected.next = !self.pin.cs0_n.val() && self.pin.cs1.val();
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

        self.commands.reset.next = self.host.reset.val();
        self.commands.access.next = self.host.access.val();
        self.commands.advance.next = self.pixels.advance.val();
        self.commands.otp.next = self.otp.state.val();
        self.pixels.reset.next = self.host.reset.val();
        self.pixels.access.next = self.host.access.val();
        self.pixels.memory.next = self.commands.memory.val();
        self.pixels.color.next = self.ram.color.val();
        self.ram.host.next = self.pixels.request.val();
        self.ram.keep.next = self.commands.memory.val().mask;
        self.ram.engine_read.next = self.no_engine.val();
        self.ram.engine_write.next = self.no_engine.val();

        self.millisecond.use_external.next = self.bench.enable.val();
        self.millisecond.external.next = self.bench.ms.val();
        self.otp.reset.next = self.host.reset.val();
        self.otp.ms.next = self.millisecond.pulse.val();
        self.otp.display_on.next = self.commands.screen.val().display_on;
        self.otp.orders.next = self.commands.orders.val();

        self.shades.screen.next = self.commands.screen.val();
        self.shades.trim.next = self.otp.trims.val().get_bits::<2>(6);
        self.shades.last_line.next = self.rows.last_number.val();
        self.shades.use_bench.next = self.bench.enable.val();
        self.shades.bench_tick.next = self.bench.tick.val();
        self.shades.level.next = self.row.level.val();
        self.timer.run.next = self.commands.screen.val().display_on;
        self.timer.tick.next = self.shades.tick.val();
        self.timer.hold.next = self.port.busy.val() || self.rows.busy.val();
        self.timer.last_phase.next = 3.into();
        self.timer.last_line.next = self.timer.line.val() >= self.rows.last_number.val();
        self.frc.reset.next = self.host.reset.val();
        self.frc.frame_start.next = self.timer.frame_start.val();
        self.frc.last_frame.next = self.shades.last_frame.val();
        self.frc.swap.next = self.inversion.swap.val();
        self.inversion.reset.next = self.host.reset.val();
        self.inversion.line_start.next = self.timer.line_start.val();
        self.inversion.frame_start.next = self.timer.frame_start.val();
        self.inversion.cycle_start.next = self.frc.cycle_start.val();
        self.inversion.in_runs.next = false;
        self.inversion.across_frames.next = false;
        self.inversion.run.next = 0.into();
        self.inversion.realign.next = false;

        self.rows.screen.next = self.commands.screen.val();
        self.rows.line.next = self.timer.line.val();
        self.rows.polarity.next = self.inversion.polarity.val();
        self.rows.start.next = self.timer.stepped.val();
        self.row.start.next = self.rows.ready.val();
        self.row.fetch.next = self.port.fetch.val();
        self.row.color.next = self.ram.color.val();
        if self.commands.screen.val().red_first {
            self.row.swaps.next = 0.into();
        } else {
            self.row.swaps.next = 3.into();
        }
        self.row.inverse.next = self.commands.screen.val().inverse;
        self.row.shade.next = self.shades.shade.val();
        self.row.frame.next = self.frc.frame.val();
        self.row.row.next = bit_cast::<2, 7>(self.rows.drive.val().row);
        self.row.slot.next = self.timer.phase.val();
        self.row.slots.next = 4.into();
        self.ram.fetch.next = self.port.fetch.val() && self.row.needs_ram.val();
        self.ram.x.next = self.row.x.val();
        self.ram.y.next = self.rows.ram_row.val();

        self.port.fast.next = self.bench.fast.val();
        self.port.start.next = self.rows.ready.val();
        self.port.first_slot.next = self.timer.phase.val() == 0;
        self.port.line.next = self.rows.drive.val();
        self.port.blank.next = !self.commands.screen.val().display_on;
        self.port.stall.next = self.ram.taken.val() && self.row.needs_ram.val();
        self.port.on.next = self.row.on.val();
        PanelPins::<8>::link(&mut self.panel, &mut self.port.pins);

        self.analog.pump.next = self.commands.supply.val().pump && self.commands.screen.val().display_on;
        self.analog.drain.next = self.commands.supply.val().drains;
        self.analog.panel_loading.next = self.commands.supply.val().panel_loading;
        self.analog.bias.next = self.commands.supply.val().bias;
        self.analog.potentiometer.next = self.commands.supply.val().potentiometer;
        self.analog.trim.next = self.otp.trims.val().get_bits::<6>(0);
        self.analog.temperature_coefficient.next = self.commands.supply.val().temperature_coefficient;
        self.analog.otp.next = self.otp.content.val();
        self.analog.line_rate.next = self.commands.screen.val().line_rate;
        self.analog.rate_trim.next = self.otp.trims.val().get_bits::<2>(6);
        self.analog.rate_divider.next = self.shades.divider.val();
        self.analog.eight_shades.next = !self.commands.screen.val().all_shades;

        self.bench.busy.next = self.timer.busy.val() || self.rows.busy.val() || self.port.busy.val();
        self.bench.scanning.next = self.commands.screen.val().display_on;
        self.bench.last_phase.next = 3.into();
        self.bench.in_frame.next = self.timer.in_frame.val();
        self.bench.cycle_start.next = self.frc.cycle_start.val();
        self.bench.settled.next = !self.otp.state.val().running;

        for i in 0..self.viewer.len() {
            self.sight[i].next = self.viewer[i].sight.val();
            self.viewer[i].clock.next = self.clock.val();
            self.viewer[i].ask.next = self.ask[i].val();
            self.viewer[i].settled.next = self.bench.settled.val();
            self.viewer[i].blank.next = self.port.blank.val();
            self.viewer[i].stall.next = self.ram.taken.val() || self.port.busy.val() || self.port.start.val();
            self.viewer[i].screen.next = self.commands.screen.val();
            self.viewer[i].color.next = self.ram.color.val();
            if !self.port.busy.val() {
                self.ram.fetch.next = self.viewer[i].fetch.val();
                self.ram.x.next = self.viewer[i].x.val();
                self.ram.y.next = self.viewer[i].y.val();
            }
        }
    }
}
