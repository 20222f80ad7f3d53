//! The SSD1306 core, wired as the datasheet's block diagram is.

mod address;
mod fade;
mod interval;
mod parameters;
mod pins;
mod ram;
mod row_map;
mod scroll;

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
use crate::scan::PanelPins;
use address::Address;
use fade::Fade;
use parameters::Parameters;
use pins::{AnalogPins, ChipPins};
use ram::RotatingRam;
use row_map::RowMap;
use scroll::Scroll;

/// Read off figure 10-7.
const OSCILLATOR_KHZ: [u32; 16] = [270, 280, 290, 300, 315, 325, 340, 350, 370, 390, 410, 430, 450, 480, 505, 535];

const VARIANT: Variant = Variant {
    name: "ssd1306",
    segs: 128,
    segs_float: false,
    status: 0x06,
    sda_out: 2,
    reads_ram_over_i2c: false,
    com_direction_mask: 0xF7,
    pins_alternate: false,
    swaps_halves: true,
    counts_frames: true,
    oscillator_hz: |code| f64::from(OSCILLATOR_KHZ[code]) * 1e3,
    after_reset: || Settings {
        contrast: 0x7F.into(),
        oscillator: 8.into(),
        vcomh: 0x20.into(),
        ..Settings::after_reset()
    },
};

pub(super) static CORE: Core = Core::new::<Ssd1306>(VARIANT.spec(&pins::BUSES));

#[derive(LogicBlock, Fields, WithDefaults)]
struct Ssd1306 {
    pub clock: Signal<In, Clock>,
    pub pin: ChipPins,
    pub panel: PanelPins<4>,
    pub analog: AnalogPins,
    pub bench: BenchPins,
    pub ask: Vec<Signal<In, RowRequest>>,
    pub sight: Vec<Signal<Out, RowPixels>>,
    pub bytes_in: Vec<Signal<In, Access>>,
    pub bytes_out: Vec<Signal<Out, Reply>>,
    host: Host<3>,
    commands: Commands,
    parameters: Parameters,
    address: Address,
    ram: RotatingRam,
    scroll: Scroll,
    fade: Fade,
    row_map: RowMap,
    scan: Scan<3>,
    view_map: Vec<RowMap>,
    settings: Signal<Local, Settings>,
    periods: Signal<Local, Bits<8>>,
    vcomh: Signal<Local, Bits<8>>,
}

top!(Ssd1306 { pin: ChipPins, panel: PanelPins<4>, analog: AnalogPins });

impl Ssd1306 {
    fn new(options: &Options) -> Self {
        with_defaults!(Ssd1306 {
            ask: only_with_view(options),
            sight: only_with_view(options),
            bytes_in: only_with_stream(options),
            bytes_out: only_with_stream(options),
            host: Host::new(&VARIANT, options),
            commands: Commands::new(&VARIANT),
            scan: Scan::new(&VARIANT, options),
            view_map: only_with_view(options),
        })
    }
}

impl Logic for Ssd1306 {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, host, commands, parameters, address, ram, scroll, fade, row_map, scan);
        self.settings.next = self.commands.settings.val();

        // MCU interface.
        self.host.pins.next.strap0 = self.pin.bs0.val();
        self.host.pins.next.strap1 = self.pin.bs1.val();
        self.host.pins.next.strap2 = self.pin.bs2.val();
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
        self.commands.others_wait.next = self.parameters.waits.val();
        self.parameters.reset.next = self.host.reset.val();
        self.parameters.host_byte.next = self.commands.host_byte.val();

        // GDDRAM, with its address pointers.
        self.address.reset.next = self.host.reset.val();
        self.address.host_byte.next = self.commands.host_byte.val();
        self.address.awaited.next = self.parameters.awaited.val();
        self.address.segment_remap.next = self.settings.val().segment_remap;
        self.ram.host.next = self.address.request.val();
        self.ram.read.next = self.scan.read.val();
        self.ram.step.next = self.scroll.step.val();
        self.ram.across.next = self.scroll.across.val();
        self.ram.segment_remap.next = self.settings.val().segment_remap;

        // Display controller: scroll, zoom and fade.
        self.scroll.reset.next = self.host.reset.val();
        self.scroll.host_byte.next = self.commands.host_byte.val();
        self.scroll.awaited.next = self.parameters.awaited.val();
        self.scroll.frame.next = self.scan.frame.val();
        self.row_map.area.next = self.scroll.area.val();
        self.row_map.zoom.next = self.parameters.zoom.val();
        self.row_map.row.next = self.scan.row.val();
        self.fade.reset.next = self.host.reset.val();
        self.fade.host_byte.next = self.commands.host_byte.val();
        self.fade.awaited.next = self.parameters.awaited.val();
        self.fade.frame.next = self.scan.frame.val();

        // Charge pump, and current and voltage control.
        self.periods.next = self.settings.val().periods;
        self.vcomh.next = self.settings.val().vcomh;
        self.analog.pump.next = self.parameters.pump.val() && self.settings.val().display_on;
        self.analog.contrast.next = self.settings.val().contrast;
        self.analog.fade.next = self.fade.level.val();
        self.analog.oscillator.next = self.settings.val().oscillator;
        self.analog.divider.next = self.settings.val().divider;
        self.analog.discharge.next = self.periods.val().get_bits::<4>(0);
        self.analog.precharge.next = self.periods.val().get_bits::<4>(4);
        self.analog.vcomh.next = self.vcomh.val().get_bits::<3>(4);
        self.analog.external_clock.next = !self.pin.cls.val();

        // Oscillator, display timing generator and drivers.
        self.scan.settings.next = self.settings.val();
        self.scan.cls.next = self.pin.cls.val();
        self.scan.cl.next = self.pin.cl.val();
        self.scan.moving.next = self.scroll.changing.val() || self.ram.rotating.val();
        self.scan.settled.next = !self.scroll.active.val() && !self.fade.active.val();
        self.scan.shown.next = self.row_map.shown.val();
        self.scan.ram_taken.next = self.ram.taken.val();
        self.scan.stored.next = self.ram.stored.val();
        self.pin.fr.next = self.scan.first_row.val();
        PanelPins::<4>::link(&mut self.panel, &mut self.scan.panel);
        BenchPins::link(&mut self.bench, &mut self.scan.bench);

        for i in 0..self.view_map.len() {
            self.scan.request[i].next = self.ask[i].val();
            self.sight[i].next = self.scan.pixels[i].val();
            self.view_map[i].clock.next = self.clock.val();
            self.view_map[i].area.next = self.scroll.area.val();
            self.view_map[i].zoom.next = self.parameters.zoom.val();
            self.view_map[i].row.next = self.scan.view_row[i].val();
            self.scan.view_shown[i].next = self.view_map[i].shown.val();
        }
    }
}
