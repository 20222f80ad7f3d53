//! The SH1106 core, wired as the datasheet's block diagram is.

mod pins;
mod pump;

use rust_hdl::prelude::*;

use super::oled64::{Commands, Host, Scan, Settings, Variant};
use crate::bus::Access;
use crate::core::Core;
use crate::options::Options;
use crate::output::view::only_with_view;
use crate::ports::bench::BenchPins;
use crate::ports::bytes::{Reply, only_with_stream};
use crate::ports::top;
use crate::ports::view::{RowPixels, RowRequest};
use crate::ram::{PageAddress, PagedRam};
use crate::scan::PanelPins;
use pins::{AnalogPins, ChipPins};
use pump::Pump;

const VARIANT: Variant = Variant {
    name: "sh1106",
    segs: 132,
    segs_float: true,
    status: 0x08,
    sda_out: 1,
    reads_ram_over_i2c: true,
    com_direction_mask: 0xF0,
    pins_alternate: true,
    swaps_halves: false,
    counts_frames: false,
    oscillator_hz: |code| 360e3 * (75 + 5 * code) as f64 / 100.0,
    after_reset: || Settings {
        contrast: 0x80.into(),
        oscillator: 5.into(),
        vcomh: 0x35.into(),
        ..Settings::after_reset()
    },
};

pub(super) static CORE: Core = Core::new::<Sh1106>(VARIANT.spec(&pins::BUSES));

/// The RAM's byte at power-on, as the chip's page in the manual gives it.
fn noise(page: usize, seg: usize) -> u8 {
    let spread = ((VARIANT.segs * page + seg + 1) as u32).wrapping_mul(0x9E37_79B1);
    (spread ^ (spread >> 15)).wrapping_mul(0x85EB_CA77).to_be_bytes()[0]
}

#[derive(LogicBlock, Fields, WithDefaults)]
struct Sh1106 {
    pub clock: Signal<In, Clock>,
    pub pin: ChipPins,
    pub panel: PanelPins<4>,
    pub analog: AnalogPins,
    pub bench: BenchPins,
    pub ask: Vec<Signal<In, RowRequest>>,
    pub sight: Vec<Signal<Out, RowPixels>>,
    pub bytes_in: Vec<Signal<In, Access>>,
    pub bytes_out: Vec<Signal<Out, Reply>>,
    host: Host<2>,
    commands: Commands,
    address: PageAddress,
    ram: PagedRam<1>,
    pump: Pump,
    scan: Scan<2>,
    settings: Signal<Local, Settings>,
    periods: Signal<Local, Bits<8>>,
}

top!(Sh1106 { pin: ChipPins, panel: PanelPins<4>, analog: AnalogPins });

impl Sh1106 {
    fn new(options: &Options) -> Self {
        with_defaults!(Sh1106 {
            ask: only_with_view(options),
            sight: only_with_view(options),
            bytes_in: only_with_stream(options),
            bytes_out: only_with_stream(options),
            host: Host::new(&VARIANT, options),
            commands: Commands::new(&VARIANT),
            address: PageAddress::new(8, true),
            ram: PagedRam::holding(VARIANT.segs, noise),
            scan: Scan::new(&VARIANT, options),
        })
    }
}

impl Logic for Sh1106 {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, host, commands, address, ram, pump, scan);
        self.settings.next = self.commands.settings.val();

        // Microprocessor interface, I/O buffer and bus holder.
        self.host.pins.next.strap0 = self.pin.im0.val();
        self.host.pins.next.strap1 = self.pin.im1.val();
        self.host.pins.next.strap2 = self.pin.im2.val();
        self.host.pins.next.res_n = self.pin.res_n.val();
        self.host.pins.next.cs_n = self.pin.cs_n.val();
        self.host.pins.next.dc = self.pin.dc.val();
        self.host.pins.next.rw_wr = self.pin.rw_wr.val();
        self.host.pins.next.e_rd = self.pin.e_rd.val();
        self.host.d_in.next = self.pin.d_in.val();
        self.host.display_on.next = self.settings.val().display_on;
        self.host.fetched.next = self.ram.host_value.val();
        self.pin.d_out.next = self.host.d_out.val();
        self.pin.d_oe.next = self.host.d_oe.val();
        for i in 0..self.bytes_in.len() {
            self.host.bytes_in[i].next = self.bytes_in[i].val();
            self.bytes_out[i].next = self.host.bytes_out[i].val();
        }

        // Command decoder.
        self.commands.reset.next = self.host.reset.val();
        self.commands.access.next = self.host.access.val();
        self.commands.others_wait.next = self.pump.waits.val();

        // Page address register and column address counter.
        self.address.reset.next = self.host.reset.val();
        self.address.is_opcode.next = self.commands.host_byte.val().opcode;
        self.address.write.next = self.commands.host_byte.val().write;
        self.address.read.next = self.commands.host_byte.val().read;
        self.address.value.next = self.commands.host_byte.val().value;
        self.address.segment_remap.next = self.settings.val().segment_remap;

        // Display data RAM.
        self.ram.columns.next = 132.into();
        self.ram.host.next = self.address.request.val();
        self.ram.fetch.next = self.scan.read.val().fetch;
        self.ram.line.next = self.scan.read.val().line;
        self.ram.icon.next = false;
        self.ram.column.next = self.scan.read.val().column;

        // Charge pump and power supply circuit.
        self.pump.reset.next = self.host.reset.val();
        self.pump.host_byte.next = self.commands.host_byte.val();
        self.periods.next = self.settings.val().periods;
        self.analog.pump.next = self.pump.enabled.val() && self.settings.val().display_on;
        self.analog.pump_voltage.next = self.pump.voltage.val();
        self.analog.contrast.next = self.settings.val().contrast;
        self.analog.oscillator.next = self.settings.val().oscillator;
        self.analog.divider.next = self.settings.val().divider;
        self.analog.discharge.next = self.periods.val().get_bits::<4>(4);
        self.analog.precharge.next = self.periods.val().get_bits::<4>(0);
        self.analog.vcomh.next = self.settings.val().vcomh;
        self.analog.external_clock.next = !self.pin.cls.val();

        // Oscillator, display timing generator, line counter and drivers. Nothing moves by itself.
        self.scan.settings.next = self.settings.val();
        self.scan.cls.next = self.pin.cls.val();
        self.scan.cl.next = self.pin.cl_in.val();
        self.scan.moving.next = false;
        self.scan.settled.next = true;
        self.scan.shown.next = self.scan.row.val();
        self.scan.ram_taken.next = self.ram.taken.val();
        self.scan.stored.next = self.ram.level.val().get_bit(0);
        self.pin.cl_out.next = self.scan.oscillator.val();
        self.pin.cl_oe.next = self.pin.cls.val();
        PanelPins::<4>::link(&mut self.panel, &mut self.scan.panel);
        BenchPins::link(&mut self.bench, &mut self.scan.bench);

        for i in 0..self.ask.len() {
            self.scan.request[i].next = self.ask[i].val();
            self.sight[i].next = self.scan.pixels[i].val();
            self.scan.view_shown[i].next = self.scan.view_row[i].val();
        }
    }
}
