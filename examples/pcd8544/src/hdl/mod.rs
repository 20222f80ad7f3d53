//! The core, wired as the datasheet's block diagram is (figure 1).

// Clippy proposes forms for these that RustHDL drops or refuses.
#![allow(clippy::collapsible_if, clippy::collapsible_else_if)]

mod commands;
mod oscillator;
mod pins;

use comseg_hdl::kit::*;
use rust_hdl::prelude::*;

use commands::Commands;
use oscillator::Oscillator;
use pins::{AnalogPins, ChipPins};

const PANEL: Panel = Panel::stn(84, 48, 1);
/// The cycles from a fetch to its pixel, which are those of the RAM.
const LATENCY: usize = 2;

/// The chip's core.
pub static CORE: Core = Core::new::<Pcd8544>(CoreSpec {
    name: "pcd8544",
    panel: PANEL,
    buses: &[pins::SERIAL],
    straps: &[Strap::new("osc", true)],
    // The shortest reset pulse, 100 ns, must last three cycles.
    clocks: 32_000_000..=200_000_000,
    strobe_cycles: 0,
    otp: OtpSize::None,
});

#[derive(LogicBlock, Fields, WithDefaults)]
struct Pcd8544 {
    pub clock: Signal<In, Clock>,
    pub pin: ChipPins,
    pub panel: PanelPins<4>,
    pub analog: AnalogPins,
    pub bench: BenchPins,
    pub ask: Vec<Signal<In, RowRequest>>,
    pub sight: Vec<Signal<Out, RowPixels>>,
    reset: ResetPin,
    spi: SpiPort,
    commands: Commands,
    ram: PagedRam<1>,
    oscillator: Oscillator,
    scan: MonochromeScan<LATENCY>,
}

top!(Pcd8544 { pin: ChipPins, panel: PanelPins<4>, analog: AnalogPins });

impl Pcd8544 {
    fn new(options: &Options) -> Self {
        with_defaults!(Pcd8544 {
            ask: only_with_view(options),
            sight: only_with_view(options),
            ram: PagedRam::without_icons(PANEL.segs, PANEL.coms / 8),
            oscillator: Oscillator::new(options.clock_hz),
            scan: MonochromeScan::new(options, PANEL),
        })
    }
}

impl Logic for Pcd8544 {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, reset, spi, commands, ram, oscillator, scan);

        // Reset and I/O buffer. RES also restarts a byte (figure 13).
        self.reset.res_n.next = self.pin.res_n.val();
        self.spi.framing.next = Framing::FourWire;
        self.spi.selected.next = !self.pin.sce_n.val() && self.pin.res_n.val();
        self.spi.sck.next = self.pin.sclk.val();
        self.spi.sda.next = self.pin.sdin.val();
        self.spi.dc.next = self.pin.dc.val();

        // Data register and address counter, with the codes for the bias and VLCD generators.
        self.commands.reset.next = self.reset.reset.val();
        self.commands.access.next = self.spi.access.val();
        AnalogPins::link(&mut self.analog, &mut self.commands.analog);

        // Display data RAM.
        self.ram.columns.next = 84.into();
        self.ram.host.next = self.commands.request.val();
        self.ram.fetch.next = self.scan.fetch.val();
        self.ram.line.next = bit_cast::<6, 7>(self.scan.row.val());
        self.ram.icon.next = false;
        self.ram.column.next = self.scan.column.val();

        // Oscillator, timing generator and display address counter.
        self.oscillator.osc.next = self.pin.osc.val();
        self.scan.reset.next = self.reset.reset.val();
        self.scan.run.next = self.oscillator.runs.val() && self.commands.registers.val().active;
        self.scan.line_tick.next = self.oscillator.line_tick.val();
        self.scan.ram_taken.next = self.ram.taken.val();

        // Data latches (table 2), and the panel port in place of the row and column drivers.
        self.scan.blank.next = false;
        self.scan.on.next = (self.ram.level.val().get_bit(0) && self.commands.registers.val().shows_ram)
            != self.commands.registers.val().inverts;
        PanelPins::<4>::link(&mut self.panel, &mut self.scan.panel);
        BenchPins::link(&mut self.bench, &mut self.scan.bench);

        // The picture for the board's serial link and VGA.
        for i in 0..self.ask.len() {
            self.scan.request[i].next = self.ask[i].val();
            self.sight[i].next = self.scan.pixels[i].val();
        }
    }
}
