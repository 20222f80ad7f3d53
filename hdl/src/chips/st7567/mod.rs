//! The ST7567 core: its family's blocks, with the duty straps.

mod pins;

use rust_hdl::prelude::*;

use super::st756x::{Booster, Duty, PHASE_BITS, VARIANT};
use super::stn132::Lcd;
use crate::bus::Access;
use crate::core::{Core, Strap};
use crate::options::Options;
use crate::output::view::only_with_view;
use crate::ports::bench::BenchPins;
use crate::ports::bytes::{Reply, only_with_stream};
use crate::ports::top;
use crate::ports::view::{RowPixels, RowRequest};
use crate::scan::PanelPins;
use pins::{AnalogPins, ChipPins};

const STRAPS: [Strap; 2] = [Strap::new("sel1", false), Strap::new("sel2", false)];

/// Its frequency and its periods in a line, for the 75 frames a second of section 13.
fn oscillator(duty: usize) -> (f64, usize) {
    ((75 * duty * 4) as f64, 4)
}

pub(super) static CORE: Core = Core::new::<St7567>(VARIANT.spec("st7567", &pins::BUSES, &STRAPS));

#[derive(LogicBlock, Fields, WithDefaults)]
struct St7567 {
    pub clock: Signal<In, Clock>,
    pub pin: ChipPins,
    pub panel: PanelPins<4>,
    pub analog: AnalogPins,
    pub bench: BenchPins,
    pub ask: Vec<Signal<In, RowRequest>>,
    pub sight: Vec<Signal<Out, RowPixels>>,
    pub bytes_in: Vec<Signal<In, Access>>,
    pub bytes_out: Vec<Signal<Out, Reply>>,
    lcd: Lcd<PHASE_BITS>,
    booster: Booster,
    duty: Duty,
}

top!(St7567 { pin: ChipPins, panel: PanelPins<4>, analog: AnalogPins });

impl St7567 {
    fn new(options: &Options) -> Self {
        with_defaults!(St7567 {
            ask: only_with_view(options),
            sight: only_with_view(options),
            bytes_in: only_with_stream(options),
            bytes_out: only_with_stream(options),
            lcd: Lcd::new(&VARIANT, options),
            booster: Booster::new(1),
            duty: Duty::new(oscillator, options.clock_hz),
        })
    }
}

impl Logic for St7567 {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, lcd, booster);

        // MPU interface.
        self.lcd.pins.next.res_n = self.pin.res_n.val();
        self.lcd.pins.next.is_parallel = self.pin.psb.val();
        self.lcd.pins.next.is_6800 = self.pin.c86.val();
        self.lcd.pins.next.selected = !self.pin.cs_n.val();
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

        // The commands beyond those of the family.
        self.booster.reset.next = self.lcd.reset.val();
        self.booster.access.next = self.lcd.access.val();
        self.booster.is_opcode.next = self.lcd.is_opcode.val();
        self.lcd.others_wait.next = self.booster.waits.val();

        // The duty straps. Nothing blinks.
        self.duty.sel1.next = self.pin.sel1.val();
        self.duty.sel2.next = self.pin.sel2.val();
        self.duty.sel3.next = false;
        self.duty.second_bias.next = self.lcd.settings.val().second_bias;
        self.lcd.rows.next = self.duty.rows.val();
        self.lcd.stands_by.next = false;
        self.lcd.settled.next = true;

        // Power supply circuit.
        self.analog.booster.next = self.lcd.settings.val().booster;
        self.analog.booster_factor.next = self.booster.factor.val();
        self.analog.regulator.next = self.lcd.settings.val().regulator;
        self.analog.follower.next = self.lcd.settings.val().buffer;
        self.analog.ratio.next = self.lcd.settings.val().gain;
        self.analog.volume.next = self.lcd.settings.val().contrast;
        self.analog.bias.next = self.duty.bias.val();
        self.analog.duty.next = self.duty.duty.val();

        // The oscillator, which has no pin.
        self.lcd.increment.next = self.duty.increment.val();
        self.lcd.last_phase.next = self.duty.last_phase.val();
        self.lcd.scan_clock.next.is_master = true;
        self.lcd.scan_clock.next.is_own = true;
        self.lcd.cascade.next.cl = false;
        self.lcd.cascade.next.m = false;
        self.lcd.cascade.next.dof = false;

        PanelPins::<4>::link(&mut self.panel, &mut self.lcd.panel);
        BenchPins::link(&mut self.bench, &mut self.lcd.bench);
        for i in 0..self.ask.len() {
            self.lcd.request[i].next = self.ask[i].val();
            self.sight[i].next = self.lcd.pixels[i].val();
        }
    }
}
