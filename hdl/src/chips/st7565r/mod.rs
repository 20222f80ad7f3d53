//! The ST7565R core: its family's blocks, with the duty straps and the pins of its timing generator.

mod pins;
mod sleep;

use rust_hdl::prelude::*;

use super::st756x::{self, Booster, Duty, PHASE_BITS};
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
use pins::{AnalogPins, ChipPins};
use sleep::Sleep;

/// In a reset, the status has BUSY and RESET.
const VARIANT: Variant =
    Variant { status_in_reset: 0x90, has_data_hold: false, remaps_accesses: false, ..st756x::VARIANT };

const STRAPS: [Strap; 6] = [
    Strap::new("cls", true),
    Strap::new("irs", true),
    Strap::new("hpm", true),
    Strap::new("sel1", false),
    Strap::new("sel2", false),
    Strap::new("sel3", false),
];

/// Tables 18 and 23: its frequency, and its periods in a line.
fn oscillator(duty: usize) -> (f64, usize) {
    (if matches!(duty, 65 | 33) { 20_000.0 } else { 30_000.0 }, if duty == 33 { 8 } else { 4 })
}

pub(super) static CORE: Core = Core::new::<St7565r>(VARIANT.spec("st7565r", &pins::BUSES, &STRAPS));

#[derive(LogicBlock, Fields, WithDefaults)]
struct St7565r {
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
    sleep: Sleep,
    cl: DFF<Bit>,
    fr: DFF<Bit>,
    dof: DFF<Bit>,
}

top!(St7565r { pin: ChipPins, panel: PanelPins<4>, analog: AnalogPins });

impl St7565r {
    fn new(options: &Options) -> Self {
        with_defaults!(St7565r {
            ask: only_with_view(options),
            sight: only_with_view(options),
            bytes_in: only_with_stream(options),
            bytes_out: only_with_stream(options),
            lcd: Lcd::new(&VARIANT, options),
            booster: Booster::new(2),
            duty: Duty::new(oscillator, options.clock_hz),
        })
    }
}

impl Logic for St7565r {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, lcd, booster, sleep, cl, fr, dof);

        // MPU interface.
        self.lcd.pins.next.res_n = self.pin.res_n.val();
        self.lcd.pins.next.is_parallel = self.pin.ps.val();
        self.lcd.pins.next.is_6800 = self.pin.c86.val();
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

        // The commands beyond those of the family.
        self.booster.reset.next = self.lcd.reset.val();
        self.booster.access.next = self.lcd.access.val();
        self.booster.is_opcode.next = self.lcd.is_opcode.val();
        self.sleep.reset.next = self.lcd.reset.val();
        self.sleep.access.next = self.lcd.access.val();
        self.sleep.is_opcode.next = self.lcd.is_opcode.val();
        self.lcd.others_wait.next = self.booster.waits.val() || self.sleep.waits.val();

        // The duty straps. Nothing blinks.
        self.duty.sel1.next = self.pin.sel1.val();
        self.duty.sel2.next = self.pin.sel2.val();
        self.duty.sel3.next = self.pin.sel3.val();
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
        self.analog.internal_resistors.next = self.pin.irs.val();
        self.analog.high_power.next = !self.pin.hpm.val();

        // Oscillator and display timing generator (figure 5). "The Reset Circuit" holds its three pins high.
        self.lcd.increment.next = self.duty.increment.val();
        self.lcd.last_phase.next = self.duty.last_phase.val();
        self.lcd.scan_clock.next.is_master = true;
        self.lcd.scan_clock.next.is_own = self.pin.cls.val();
        self.lcd.cascade.next.cl = self.pin.cl_in.val();
        self.lcd.cascade.next.m = false;
        self.lcd.cascade.next.dof = false;
        self.cl.d.next = self.lcd.levels.val().in_first_half || self.lcd.reset.val();
        self.fr.d.next = self.lcd.levels.val().polarity || self.lcd.reset.val();
        self.dof.d.next = self.lcd.settings.val().display_on || self.lcd.reset.val();
        self.pin.cl_out.next = self.cl.q.val();
        self.pin.cl_oe.next = self.pin.cls.val();
        self.pin.fr.next = self.fr.q.val();
        self.pin.dof.next = self.dof.q.val();

        PanelPins::<4>::link(&mut self.panel, &mut self.lcd.panel);
        BenchPins::link(&mut self.bench, &mut self.lcd.bench);
        for i in 0..self.ask.len() {
            self.lcd.request[i].next = self.ask[i].val();
            self.sight[i].next = self.lcd.pixels[i].val();
        }
    }
}
