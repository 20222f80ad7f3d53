//! The SSD1812 core: its family's blocks, with the extended commands, blinking and the pins for cascading.

mod blink;
mod extended;
mod pins;

use rust_hdl::prelude::*;

use super::stn132::{Lcd, Variant};
use crate::bus::Access;
use crate::core::{Core, Strap};
use crate::options::Options;
use crate::output::view::only_with_view;
use crate::ports::bench::BenchPins;
use crate::ports::bytes::{Reply, only_with_stream};
use crate::ports::top;
use crate::ports::view::{RowPixels, RowRequest};
use crate::scan::PanelPins;
use crate::time::{Millisecond, increment};
use blink::Blink;
use extended::Extended;
use pins::{AnalogPins, ChipPins};

const OSCILLATOR_HZ: f64 = 31_000.0;

const VARIANT: Variant = Variant {
    // The maker's code; in a reset also busy and initialising.
    status: 0x0A,
    status_in_reset: 0x90,
    has_data_hold: true,
    icon_row: 54,
    reverses_icons: false,
    remaps_accesses: false,
    software_reset_darkens: true,
};

const STRAPS: [Strap; 4] =
    [Strap::new("ms", true), Strap::new("cls", true), Strap::new("irs", true), Strap::new("hpm", true)];

pub(super) static CORE: Core = Core::new::<Ssd1812>(VARIANT.spec("ssd1812", &pins::BUSES, &STRAPS));

#[derive(LogicBlock, Fields, WithDefaults)]
struct Ssd1812 {
    pub clock: Signal<In, Clock>,
    pub pin: ChipPins,
    pub panel: PanelPins<4>,
    pub analog: AnalogPins,
    pub bench: BenchPins,
    pub ask: Vec<Signal<In, RowRequest>>,
    pub sight: Vec<Signal<Out, RowPixels>>,
    pub bytes_in: Vec<Signal<In, Access>>,
    pub bytes_out: Vec<Signal<Out, Reply>>,
    lcd: Lcd<20>,
    extended: Extended,
    millisecond: Millisecond,
    blink: Blink,
    increment: Constant<Bits<20>>,
}

top!(Ssd1812 { pin: ChipPins, panel: PanelPins<4>, analog: AnalogPins });

impl Ssd1812 {
    fn new(options: &Options) -> Self {
        with_defaults!(Ssd1812 {
            ask: only_with_view(options),
            sight: only_with_view(options),
            bytes_in: only_with_stream(options),
            bytes_out: only_with_stream(options),
            lcd: Lcd::new(&VARIANT, options),
            millisecond: Millisecond::new(options.clock_hz),
            increment: Constant::new(increment(OSCILLATOR_HZ, options.clock_hz as f64)),
        })
    }
}

impl Logic for Ssd1812 {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, lcd, extended, millisecond, blink);

        // Parallel and serial interface.
        self.lcd.pins.next.res_n = self.pin.res_n.val();
        self.lcd.pins.next.is_parallel = self.pin.ps.val();
        self.lcd.pins.next.is_6800 = self.pin.c68.val();
        self.lcd.pins.next.selected = !self.pin.cs1_n.val() && self.pin.cs2.val();
        self.lcd.pins.next.dc = self.pin.dc.val();
        self.lcd.pins.next.rw_wr = self.pin.rw_wr.val();
        self.lcd.pins.next.e_rd = self.pin.e_rd.val();
        self.lcd.d_in.next = self.pin.d_in.val();
        self.pin.d_out.next = self.lcd.d_out.val();
        self.pin.d_oe.next = self.lcd.d_oe.val();
        for i in 0..self.bytes_in.len() {
            self.lcd.bytes_in[i].next = self.bytes_in[i].val();
            self.bytes_out[i].next = self.lcd.bytes_out[i].val();
        }

        // The extended commands.
        self.extended.reset.next = self.lcd.reset.val();
        self.extended.access.next = self.lcd.access.val();
        self.extended.is_opcode.next = self.lcd.is_opcode.val();
        self.extended.software_reset.next = self.lcd.software_reset.val();
        self.extended.second_bias.next = self.lcd.settings.val().second_bias;
        self.lcd.others_wait.next = self.extended.waits.val();
        self.lcd.rows.next.multiplex = self.extended.registers.val().multiplex;
        self.lcd.rows.next.top = self.extended.top_row.val();
        self.lcd.rows.next.gap = 0.into();
        self.lcd.rows.next.only_icons = self.extended.registers.val().smart_icon;

        // LCD driving voltage generator and regulator.
        self.analog.booster.next = self.lcd.settings.val().booster;
        self.analog.regulator.next = self.lcd.settings.val().regulator;
        self.analog.buffer.next = self.lcd.settings.val().buffer;
        self.analog.gain.next = self.lcd.settings.val().gain;
        self.analog.contrast.next = self.lcd.settings.val().contrast;
        self.analog.bias.next = self.extended.bias.val();
        self.analog.temperature_coefficient.next = self.extended.registers.val().temperature_coefficient;
        self.analog.internal_resistors.next = self.pin.irs.val();
        self.analog.high_power.next = !self.pin.hpm.val();

        // Blinking. In power save the chip stands by while the indicator is on, and sleeps otherwise.
        self.millisecond.use_external.next = self.bench.enable.val();
        self.millisecond.external.next = self.bench.ms.val();
        self.blink.reset.next = self.lcd.reset.val();
        self.blink.ms.next = self.millisecond.pulse.val();
        self.blink.rate.next = self.extended.registers.val().blink_rate;
        self.blink.pages.next = self.extended.registers.val().blinking_pages;
        self.blink.indicator.next = self.extended.registers.val().indicator;
        self.lcd.rows.next.blinking_pages = self.extended.registers.val().blinking_pages;
        self.lcd.rows.next.pages_hidden = self.blink.pages_hidden.val();
        self.lcd.settled.next = self.blink.settled.val();
        self.lcd.stands_by.next = self.extended.registers.val().indicator != 0;

        // The oscillator, and the pins for cascading.
        self.lcd.increment.next = self.increment.val();
        self.lcd.last_phase.next = 7.into();
        self.lcd.scan_clock.next.is_master = self.pin.ms.val();
        self.lcd.scan_clock.next.is_own = self.pin.ms.val() && self.pin.cls.val();
        self.lcd.cascade.next.cl = self.pin.cl_in.val();
        self.lcd.cascade.next.m = self.pin.m_in.val();
        self.lcd.cascade.next.dof = self.pin.dof_in.val();
        self.pin.cl_out.next = self.lcd.levels.val().cl;
        self.pin.cl_oe.next = self.pin.ms.val() && self.pin.cls.val();
        self.pin.m_out.next = self.lcd.levels.val().m;
        self.pin.m_oe.next = self.pin.ms.val();
        self.pin.dof_out.next = self.lcd.settings.val().display_on;
        self.pin.dof_oe.next = self.pin.ms.val();
        self.pin.mstat_out.next = self.lcd.levels.val().m != self.blink.indicator_lit.val();
        self.pin.mstat_oe.next = self.pin.ms.val();

        PanelPins::<4>::link(&mut self.panel, &mut self.lcd.panel);
        BenchPins::link(&mut self.bench, &mut self.lcd.bench);
        for i in 0..self.ask.len() {
            self.lcd.request[i].next = self.ask[i].val();
            self.sight[i].next = self.lcd.pixels[i].val();
        }
    }
}
