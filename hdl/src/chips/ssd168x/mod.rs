//! The core of the SSD168x family: a host interface, two RAMs and a store, and a sequencer with the blocks that work
//! for it.

mod activity;
mod arbiters;
mod control_pins;
mod copier;
mod counter;
mod decoder;
mod host;
mod opcodes;
mod oscillator;
mod pins;
mod planes;
mod registers;
mod search;
mod sensor;
mod sequencer;
mod settings;
mod stage;
mod store;
mod stream;
mod sweeper;
mod variant;
mod viewer;
mod waveform;

use std::marker::PhantomData;

use rust_hdl::prelude::*;

use crate::bus::{Access, SpiPort, SpiRead};
use crate::cdc::Synchronizer;
use crate::core::{Core, CoreSpec, OtpSize, Panel};
use crate::options::Options;
use crate::output::view::only_with_view;
use crate::paper::gates::Gates;
use crate::paper::panel_port::{PanelPins, PanelPort};
use crate::ports::bench::BenchPins;
use crate::ports::bytes::{Reply, only_with_stream};
use crate::ports::top;
use crate::ports::view::{RowPixels, RowRequest};
use crate::time::Millisecond;
use activity::Activity;
use arbiters::{RamArbiter, StoreArbiter};
use control_pins::ControlPins;
use copier::Copier;
use counter::AddressCounter;
use decoder::Decoder;
use host::Host;
use oscillator::Oscillator;
use pins::{AnalogPins, ChipPins};
use planes::Planes;
use registers::Registers;
use search::Search;
use sensor::SensorMaster;
use sequencer::Sequencer;
use store::Store;
use stream::Stream;
use sweeper::Sweeper;
pub(super) use variant::{Member, Variant};
use viewer::Viewer;
use waveform::Waveform;

pub(super) const fn core<M: Member>() -> Core {
    Core::new::<Controller<M>>(CoreSpec {
        name: M::VARIANT.name,
        panel: Panel::paper(M::VARIANT.geometry.sources, M::VARIANT.geometry.gates),
        buses: &pins::BUSES,
        straps: &[],
        clocks: 25_000_000..=200_000_000,
        strobe_cycles: 0,
        otp: OtpSize::Waveforms { bytes: store::IMAGE_BYTES, sets: store::ALL_SETS },
    })
}

#[derive(LogicBlock, Fields, WithDefaults)]
struct Controller<M: Member> {
    pub clock: Signal<In, Clock>,
    pub pin: ChipPins,
    pub panel: PanelPins,
    pub analog: AnalogPins,
    pub bench: BenchPins,
    pub ask: Vec<Signal<In, RowRequest>>,
    pub sight: Vec<Signal<Out, RowPixels>>,
    pub bytes_in: Vec<Signal<In, Access>>,
    pub bytes_out: Vec<Signal<Out, Reply>>,
    released: Synchronizer<Bit>,
    control_pins: ControlPins,
    spi: SpiPort,
    spi_read: SpiRead,
    stream: Vec<Stream>,
    decoder: Decoder,
    registers: Registers,
    counter: AddressCounter,
    host: Host,
    ram_arbiter: RamArbiter,
    planes: Planes,
    store_arbiter: StoreArbiter,
    store: Store,
    millisecond: Millisecond,
    sequencer: Sequencer,
    activity: Activity,
    sweeper: Sweeper,
    copier: Copier,
    search: Search,
    sensor: SensorMaster,
    waveform: Waveform,
    oscillator: Oscillator,
    gates: Gates,
    port: PanelPort,
    viewer: Vec<Viewer>,
    _member: PhantomData<M>,
}

top!(Controller<M: Member> { pin: ChipPins, panel: PanelPins, analog: AnalogPins });

impl<M: Member> Controller<M> {
    fn new(options: &Options) -> Self {
        let geometry = M::VARIANT.geometry;
        with_defaults!(Controller {
            ask: only_with_view(options),
            sight: only_with_view(options),
            bytes_in: only_with_stream(options),
            bytes_out: only_with_stream(options),
            stream: only_with_stream(options),
            viewer: options.view.then(|| Viewer::new(geometry)).into_iter().collect(),
            registers: Registers::new(M::VARIANT, &options.otp),
            counter: AddressCounter::new(geometry),
            planes: Planes::new(geometry),
            sweeper: Sweeper::new(geometry),
            store: Store::new(&options.otp, options.waveform_sets),
            millisecond: Millisecond::new(options.clock_hz),
            copier: Copier::new(options.waveform_sets),
            search: Search::new(options.waveform_sets),
            sensor: SensorMaster::new(options.clock_hz),
            oscillator: Oscillator::new(options.clock_hz, geometry),
            port: PanelPort::new(options.clock_hz, geometry),
            gates: Gates::new(geometry),
            ram_arbiter: RamArbiter::new(options),
            activity: Activity::new(options),
        })
    }
}

impl<M: Member> Logic for Controller<M> {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, released, spi, spi_read, decoder, registers, counter, host, planes, store, millisecond);
        clock!(self, clock, sequencer, sweeper, copier, search, sensor, waveform, oscillator, gates, port);

        // MCU interface.
        self.released.raw.next = self.pin.res_n.val();
        self.control_pins.res_n.next = self.pin.res_n.val();
        self.control_pins.cs_n.next = self.pin.cs_n.val();
        self.control_pins.bs1.next = self.pin.bs1.val();
        self.control_pins.released.next = self.released.level.val();
        self.spi.framing.next = self.control_pins.framing.val();
        self.spi.selected.next = self.control_pins.selected.val();
        self.spi.sck.next = self.pin.scl.val();
        self.spi.sda.next = self.pin.sda_in.val();
        self.spi.dc.next = self.pin.dc.val();
        self.spi_read.nine_bits.next = self.pin.bs1.val();
        self.spi_read.selected.next = self.control_pins.selected.val();
        self.spi_read.sck.next = self.pin.scl.val();
        self.spi_read.sda.next = self.pin.sda_in.val();
        self.spi_read.dc.next = self.pin.dc.val();
        self.spi_read.reading.next = self.host.reading.val();
        self.spi_read.answer.next = self.host.answer.val();
        self.pin.sda_out.next = self.spi_read.sda_out.val();
        self.pin.sda_oe.next = self.spi_read.sda_oe.val();

        // Command decoder, registers and address counters.
        self.decoder.reset.next = self.control_pins.reset.val();
        self.decoder.access.next = self.spi.access.val();
        for i in 0..self.stream.len() {
            self.stream[i].bytes_in.next = self.bytes_in[i].val();
            self.stream[i].reset.next = self.control_pins.reset.val();
            self.stream[i].active.next = self.sequencer.active.val();
            self.stream[i].busy.next = self.sequencer.busy.val();
            self.stream[i].reading.next = self.host.reading.val();
            self.stream[i].answer.next = self.host.answer.val();
            self.bytes_out[i].next = self.stream[i].bytes_out.val();
            self.decoder.access.next = self.stream[i].access.val();
            self.pin.sda_out.next = false;
            self.pin.sda_oe.next = false;
        }
        self.decoder.busy.next = self.sequencer.active.val();
        self.decoder.asleep.next = self.sequencer.asleep.val();
        self.registers.restore.next = self.sequencer.restore.val();
        self.registers.op.next = self.decoder.op.val();
        self.registers.progress.next = self.decoder.progress.val();
        self.registers.reading.next = self.sensor.reading.val();
        self.counter.restore.next = self.sequencer.restore.val();
        self.counter.op.next = self.decoder.op.val();
        self.counter.progress.next = self.decoder.progress.val();
        self.counter.read_red.next = self.registers.control.val().read_red;
        self.host.op.next = self.decoder.op.val();
        self.host.progress.next = self.decoder.progress.val();
        self.host.stored.next = self.store.fetched.val();
        self.host.pixels.next = self.planes.selected.val();
        self.host.status.next = self.sequencer.status.val();
        self.host.temperature.next = self.registers.thermal.val().temperature;
        self.host.crc.next = self.sweeper.crc.val();

        // The BW and the RED RAM.
        self.ram_arbiter.host.next = self.counter.request.val();
        self.ram_arbiter.sweeper.next = self.sweeper.request.val();
        self.ram_arbiter.sweeping.next = self.sweeper.working.val();
        self.ram_arbiter.port.next = self.port.request.val();
        self.ram_arbiter.updating.next = self.waveform.working.val();
        self.planes.request.next = self.ram_arbiter.request.val();
        self.planes.read_red.next = self.registers.control.val().read_red;
        self.planes.by_offset.next = self.copier.from_ram.val();
        self.planes.offset.next = self.copier.offset.val();
        self.planes.swap.next = self.sequencer.swap.val();

        // The waveform LUT and the OTP.
        self.store_arbiter.host.next = self.host.request.val();
        self.store_arbiter.copier.next = self.copier.request.val();
        self.store_arbiter.copying.next = self.copier.working.val();
        self.store_arbiter.search.next = self.search.address.val();
        self.store_arbiter.searching.next = self.search.working.val();
        self.store_arbiter.waveform.next = self.waveform.address.val();
        self.store_arbiter.updating.next = self.waveform.working.val();
        self.store.restore.next = self.sequencer.restore.val();
        self.store.request.next = self.store_arbiter.request.val();

        // The sequencer, which runs everything that raises BUSY.
        self.millisecond.use_external.next = self.bench.enable.val();
        self.millisecond.external.next = self.bench.ms.val();
        self.sequencer.reset.next = self.control_pins.reset.val();
        self.sequencer.ms.next = self.millisecond.pulse.val();
        self.sequencer.op.next = self.decoder.op.val();
        self.sequencer.progress.next = self.decoder.progress.val();
        self.sequencer.control.next = self.registers.control.val();
        self.sequencer.internal_sensor.next = self.registers.thermal.val().internal;
        self.sequencer.working.next = self.activity.working.val();
        self.sequencer.found.next = self.search.found.val();
        self.sequencer.ping_pong.next = self.store.shadow.val().ping_pong;
        self.sequencer.hv_low.next = self.analog.hv_low.val();
        self.sequencer.vci_low.next = self.analog.vci_low.val();
        self.pin.busy.next = self.sequencer.busy.val();

        // Automatic patterns and the CRC.
        self.sweeper.reset.next = self.sequencer.abort.val();
        self.sweeper.restore.next = self.sequencer.restore.val();
        self.sweeper.stage.next = self.sequencer.stage.val();
        self.sweeper.start.next = self.sequencer.start.val();
        self.sweeper.pattern.next = self.sequencer.argument.val();
        self.sweeper.fetched.next = self.planes.selected.val();

        // The search of the OTP for a waveform set.
        self.search.reset.next = self.sequencer.abort.val();
        self.search.stage.next = self.sequencer.stage.val();
        self.search.start.next = self.sequencer.start.val();
        self.search.temperature.next = self.registers.thermal.val().temperature;
        self.search.mode_2.next = self.sequencer.mode_2.val();
        self.search.stored.next = self.store.fetched.val();

        // Loading from the OTP, and programming it.
        self.copier.reset.next = self.sequencer.abort.val();
        self.copier.stage.next = self.sequencer.stage.val();
        self.copier.start.next = self.sequencer.start.val();
        self.copier.found_set.next = self.search.found_set.val();
        self.copier.spare_vcom.next = self.store.shadow.val().spare_vcom;
        self.copier.sensed_vcom.next = self.analog.sensed_vcom.val();
        self.copier.stored.next = self.store.fetched.val();
        self.copier.pixels.next = self.planes.selected.val();

        // Temperature sensing.
        self.sensor.reset.next = self.sequencer.abort.val();
        self.sensor.fast.next = self.bench.fast.val();
        self.sensor.stage.next = self.sequencer.stage.val();
        self.sensor.start.next = self.sequencer.start.val();
        self.sensor.thermal.next = self.registers.thermal.val();
        self.sensor.warmth.next = self.analog.warmth.val();
        self.sensor.sda.next = self.pin.tsda_in.val();
        self.pin.tscl.next = self.sensor.scl.val();
        self.pin.tsda_oe.next = self.sensor.pull_sda.val();

        // Waveform generation.
        self.waveform.reset.next = self.sequencer.abort.val();
        self.waveform.stage.next = self.sequencer.stage.val();
        self.waveform.start.next = self.sequencer.start.val();
        self.waveform.discharge.next = self.store.shadow.val().discharge;
        self.waveform.stored.next = self.store.fetched.val();
        self.waveform.frame_done.next = self.gates.frame_done.val();

        // Oscillator and gate scan.
        self.oscillator.rate.next = self.waveform.phase.val().rate;
        self.oscillator.use_bench.next = self.bench.enable.val();
        self.oscillator.bench_tick.next = self.bench.tick.val();
        self.gates.scan.next = self.registers.scan.val();
        self.gates.updating.next = self.waveform.working.val();
        self.gates.playing.next = self.waveform.playing.val();
        self.gates.tick.next = self.oscillator.tick.val();
        self.gates.line_done.next = self.port.line_done.val();

        // The panel port, in place of the source and gate buffers.
        self.port.fast.next = self.bench.fast.val();
        self.port.updating.next = self.waveform.working.val();
        self.port.scan.next = self.registers.scan.val();
        self.port.phase.next = self.waveform.phase.val();
        self.port.line_start.next = self.gates.line_start.val();
        self.port.line.next = self.gates.line.val();
        self.port.bw.next = self.planes.bw.val();
        self.port.red.next = self.planes.red.val();
        PanelPins::link(&mut self.panel, &mut self.port.pins);

        // Booster, regulator and VCOM control.
        self.analog.clock_on.next = self.sequencer.power.val().clock_on;
        self.analog.analog_on.next = self.sequencer.power.val().analog_on;
        self.analog.soft_start_phase.next = self.sequencer.power.val().soft_start_phase;
        self.analog.soft_start_1.next = self.registers.control.val().soft_start_1;
        self.analog.soft_start_2.next = self.registers.control.val().soft_start_2;
        self.analog.soft_start_3.next = self.registers.control.val().soft_start_3;
        self.analog.vgh.next = self.store.shadow.val().vgh;
        self.analog.vsh1.next = self.store.shadow.val().vsh1;
        self.analog.vsh2.next = self.store.shadow.val().vsh2;
        self.analog.vsl.next = self.store.shadow.val().vsl;
        self.analog.vcom.next = self.store.shadow.val().vcom;
        self.analog.vcom_deglitch.next = self.registers.deglitch.val();
        self.analog.vcom_sensing.next = self.sequencer.power.val().sensing;
        self.analog.vci_level.next = self.registers.control.val().vci_level;
        self.analog.otp_supply.next = self.registers.control.val().otp_supply;

        // Which blocks are at work, for the sequencer and the bench.
        self.activity.stage.next = self.sequencer.stage.val();
        self.activity.advancing.next = self.sequencer.advancing.val();
        self.activity.sweeping.next = self.sweeper.working.val();
        self.activity.copying.next = self.copier.working.val();
        self.activity.searching.next = self.search.working.val();
        self.activity.sensing.next = self.sensor.working.val();
        self.activity.updating.next = self.waveform.working.val();
        self.activity.playing.next = self.waveform.playing.val();
        self.activity.line_busy.next = self.gates.busy.val();
        self.activity.first_line.next = self.gates.line.val().first;
        BenchPins::link(&mut self.bench, &mut self.activity.bench);

        // The view, which the chip does not have.
        for i in 0..self.viewer.len() {
            self.sight[i].next = self.viewer[i].pixels.val();
            self.viewer[i].clock.next = self.clock.val();
            self.viewer[i].row_request.next = self.ask[i].val();
            self.viewer[i].settled.next = self.activity.settled.val();
            self.viewer[i].reset.next = self.sequencer.abort.val();
            self.viewer[i].scan.next = self.registers.scan.val();
            self.viewer[i].updating.next = self.waveform.working.val();
            self.viewer[i].playing.next = self.waveform.playing.val();
            self.viewer[i].line_done.next = self.port.line_done.val();
            self.viewer[i].frame_done.next = self.gates.frame_done.val();
            self.viewer[i].bw.next = self.planes.bw.val();
            self.viewer[i].red.next = self.planes.red.val();
            self.viewer[i].phase.next = self.waveform.phase.val();
            self.viewer[i].border.next = self.panel.border.val();
            self.viewer[i].analog_on.next = self.sequencer.power.val().analog_on;
            self.viewer[i].shadow.next = self.store.shadow.val();
            self.activity.viewing[i].next = self.viewer[i].working.val();
            self.ram_arbiter.view[i].next = self.viewer[i].request.val();
            self.ram_arbiter.viewing[i].next = self.viewer[i].reading.val();
        }
    }
}
