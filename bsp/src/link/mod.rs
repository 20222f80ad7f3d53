//! The board's side of the serial link: it plays the PC's programs into the core's pins, and sends the view's records.

mod buffer;
mod crc;
mod executor;
mod master;
mod packer;
mod pin_mux;
mod receiver;
mod sender;
mod uart;

use comseg_hdl::kit::{RowPixels, WithDefaults, with_defaults};
use comseg_hdl::{BusWiring, Core};
use rust_hdl::prelude::*;

use crate::glass::Glass;
use crate::{BoardSpec, protocol};
use executor::Executor;
pub use executor::FastTime;
use master::Master;
use packer::Packer;
use pin_mux::PinMux;
pub use pin_mux::{PINS, STRAPS, inputs, reset_mask};
use receiver::Receiver;
use sender::Sender;

/// The system clocks that its counters have the bits for.
pub const CLOCKS_HZ: std::ops::RangeInclusive<u64> = 12_000_000..=64_000_000;

#[derive(LogicBlock, WithDefaults)]
pub struct Link {
    pub clock: Signal<In, Clock>,
    /// Asynchronous.
    pub serial_in: Signal<In, Bit>,
    pub serial_out: Signal<Out, Bit>,
    /// The chip's input pins on the headers, and as the core gets them.
    pub outside: Signal<In, Bits<PINS>>,
    pub pins: Signal<Out, Bits<PINS>>,
    /// The button, which resets the chip.
    pub button_pressed: Signal<In, Bit>,
    /// The core's data lines, or its serial one in bit 0; and whether it drives them.
    pub answer: Signal<In, Bits<8>>,
    pub driven: Signal<In, Bit>,
    pub busy: Signal<In, Bit>,
    /// High while the core is cut off from the headers.
    pub held: Signal<Out, Bit>,
    /// High for a cycle or more with traffic from either side.
    pub traffic: Signal<Out, Bit>,
    /// High until `granted`, which lasts through the record.
    pub wants_view: Signal<Out, Bit>,
    pub row: Signal<Out, Bits<7>>,
    pub granted: Signal<In, Bit>,
    pub pixels: Signal<In, RowPixels>,
    pub fast_time: Signal<Out, FastTime>,
    receiver: Receiver,
    executor: Executor,
    master: Master,
    pin_mux: PinMux,
    packer: Packer,
    sender: Sender,
}

impl Link {
    /// A link to `core`, which has one bus if `bus` is given.
    pub fn new(core: &Core, bus: Option<&BusWiring>, spec: &BoardSpec) -> Self {
        let (clock_hz, has_spram) = (spec.clock_hz(), spec.device().starts_with("up"));
        let chip = core.link_number().expect("a board takes only a core that has a number on the link");
        let glass = Glass::of(core).expect("a board takes only a core whose glass it can show");
        let bus = core.buses.iter().position(|known| Some(known) == bus).map_or(protocol::ANY_BUS, |bus| bus as u8);
        with_defaults!(Link {
            receiver: Receiver::new(clock_hz, has_spram),
            executor: Executor::new(glass.counts_frames, clock_hz),
            sender: Sender::new(clock_hz, has_spram),
            master: Master::new(core),
            pin_mux: PinMux::new(core),
            packer: Packer::new([glass.link_version, chip, bus]),
        })
    }
}

impl Logic for Link {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, receiver, executor, master, pin_mux, packer, sender);
        self.receiver.line.next = self.serial_in.val();
        self.receiver.locked.next = self.executor.locked.val();
        self.receiver.address.next = self.executor.address.val();
        self.executor.arrived.next = self.receiver.arrived.val();
        self.executor.length.next = self.receiver.length.val();
        self.executor.stored.next = self.receiver.stored.val();
        self.executor.done.next = self.master.done.val();
        self.executor.result.next = self.master.result.val();
        self.executor.host_active.next = self.pin_mux.host_active.val();
        self.executor.button_pressed.next = self.button_pressed.val();
        self.executor.busy.next = self.busy.val();
        self.executor.pixels.next = self.pixels.val();
        self.fast_time.next = self.executor.fast_time.val();
        self.executor.delivered.next = self.packer.delivered.val();

        self.master.bus.next = self.executor.hold.val().bus;
        self.master.start.next = self.executor.start.val();
        self.master.transfer.next = self.executor.transfer.val();
        self.master.answer.next = self.answer.val();
        self.master.driven.next = self.driven.val();
        self.pin_mux.outside.next = self.outside.val();
        self.pin_mux.button_pressed.next = self.button_pressed.val();
        self.pin_mux.hold.next = self.executor.hold.val();
        self.pin_mux.lines.next = self.master.lines.val();
        self.pins.next = self.pin_mux.pins.val();
        self.held.next = self.pin_mux.held.val();
        self.traffic.next = self.pin_mux.host_active.val() || self.master.lines.val().select;

        self.packer.wants_row.next = self.executor.wants_row.val();
        self.packer.wants_reply.next = self.executor.wants_reply.val();
        self.packer.outcome.next = self.executor.outcome.val();
        self.packer.granted.next = self.granted.val();
        self.packer.pixels.next = self.pixels.val();
        self.packer.busy.next = self.busy.val();
        self.packer.free.next = self.sender.free.val();
        self.wants_view.next = self.packer.wants_view.val();
        self.row.next = bit_cast::<7, 8>(self.executor.transfer.val().value);
        self.sender.payload.next = self.packer.payload.val();
        self.serial_out.next = self.sender.line.val();
    }
}
