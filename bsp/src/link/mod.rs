//! The board's side of the serial link: it plays the PC's programs into the core's pins, and sends the view's records.

mod courier;
mod crc;
mod executor;
mod master;
mod receiver;
mod sender;
mod uart;
mod wires;

use comseg_hdl::kit::RowPixels;
use comseg_hdl::kit::{WithDefaults, with_defaults};
use comseg_hdl::{BusWiring, Core};
use rust_hdl::prelude::*;

use crate::protocol;
use courier::Courier;
use executor::Executor;
use executor::Haste;
use master::Master;
use receiver::Receiver;
use sender::Sender;
use wires::Wires;
pub use wires::{PINS, inputs};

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
    pub pressed: Signal<In, Bit>,
    /// The core's data lines, or its serial one in bit 0; and whether it drives them.
    pub answer: Signal<In, Bits<8>>,
    pub driven: Signal<In, Bit>,
    pub busy: Signal<In, Bit>,
    /// High while the core does not hear the headers.
    pub held: Signal<Out, Bit>,
    /// High for a cycle or more with traffic from either side.
    pub traffic: Signal<Out, Bit>,
    /// High until `served`, which lasts through the record.
    pub wants_view: Signal<Out, Bit>,
    pub row: Signal<Out, Bits<7>>,
    pub served: Signal<In, Bit>,
    pub sight: Signal<In, RowPixels>,
    pub haste: Signal<Out, Haste>,
    receiver: Receiver,
    executor: Executor,
    master: Master,
    wires: Wires,
    courier: Courier,
    sender: Sender,
}

impl Link {
    /// A link to `core`, which has one bus if `bus` is given.
    pub fn new(core: &Core, bus: Option<&BusWiring>) -> Self {
        let chip = Core::all().iter().position(|known| known.name == core.name).unwrap_or_default() as u8;
        let bus = core.buses.iter().position(|known| Some(known) == bus).map_or(protocol::ANY_BUS, |bus| bus as u8);
        with_defaults!(Link {
            master: Master::new(core),
            wires: Wires::new(core),
            courier: Courier::new([protocol::VERSION, chip, bus]),
        })
    }
}

impl Logic for Link {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, receiver, executor, master, wires, courier, sender);
        self.receiver.line.next = self.serial_in.val();
        self.receiver.locked.next = self.executor.locked.val();
        self.receiver.address.next = self.executor.address.val();
        self.executor.arrived.next = self.receiver.arrived.val();
        self.executor.length.next = self.receiver.length.val();
        self.executor.stored.next = self.receiver.stored.val();
        self.executor.done.next = self.master.done.val();
        self.executor.result.next = self.master.result.val();
        self.executor.claimed.next = self.wires.stirred.val();
        self.executor.pressed.next = self.pressed.val();
        self.executor.busy.next = self.busy.val();
        self.executor.sight.next = self.sight.val();
        self.haste.next = self.executor.haste.val();
        self.executor.delivered.next = self.courier.delivered.val();

        self.master.bus.next = self.executor.hold.val().bus;
        self.master.start.next = self.executor.start.val();
        self.master.order.next = self.executor.order.val();
        self.master.answer.next = self.answer.val();
        self.master.driven.next = self.driven.val();
        self.wires.outside.next = self.outside.val();
        self.wires.pressed.next = self.pressed.val();
        self.wires.hold.next = self.executor.hold.val();
        self.wires.lines.next = self.master.lines.val();
        self.pins.next = self.wires.pins.val();
        self.held.next = self.wires.held.val();
        self.traffic.next = self.wires.stirred.val() || self.master.lines.val().select;

        self.courier.wants_row.next = self.executor.wants_row.val();
        self.courier.wants_reply.next = self.executor.wants_reply.val();
        self.courier.outcome.next = self.executor.outcome.val();
        self.courier.served.next = self.served.val();
        self.courier.sight.next = self.sight.val();
        self.courier.busy.next = self.busy.val();
        self.courier.free.next = self.sender.free.val();
        self.wants_view.next = self.courier.wants_view.val();
        self.row.next = bit_cast::<7, 8>(self.executor.order.val().value);
        self.sender.parcel.next = self.courier.parcel.val();
        self.serial_out.next = self.sender.line.val();
    }
}
