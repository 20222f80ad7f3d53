//! All the board's logic besides the core: the serial link, VGA and the LEDs.

use comseg_hdl::kit::{RowPixels, RowRequest, Synchronizer, WithDefaults, with_defaults};
use comseg_hdl::{BusWiring, Core};
use rust_hdl::prelude::*;

use crate::link::{Link, PINS};
use crate::vga::Vga;

/// Who is being given a record. VGA goes first, since the beam does not wait.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Client {
    Nobody,
    Monitor,
    Computer,
}

#[derive(LogicBlock, WithDefaults)]
pub struct Extras {
    pub clock: Signal<In, Clock>,
    /// Asynchronous.
    pub button_n: Signal<In, Bit>,
    /// These are the link's.
    pub serial_in: Signal<In, Bit>,
    pub serial_out: Signal<Out, Bit>,
    pub outside: Signal<In, Bits<PINS>>,
    pub pins: Signal<Out, Bits<PINS>>,
    pub answer: Signal<In, Bits<8>>,
    pub driven: Signal<In, Bit>,
    pub busy: Signal<In, Bit>,
    pub held: Signal<Out, Bit>,
    /// The core's view.
    pub request: Signal<Out, RowRequest>,
    pub pixels: Signal<In, RowPixels>,
    /// To the core's bench ports; `pulse` is its millisecond.
    pub hurry: Signal<Out, Bit>,
    pub tick: Signal<Out, Bit>,
    pub pulse: Signal<Out, Bit>,
    /// From bit 0: traffic, display on, BUSY, and the link's hold on the pins.
    pub leds: Signal<Out, Bits<8>>,
    /// Blue in the low five bits, then green and red.
    pub color: Signal<Out, Bits<15>>,
    pub hsync_n: Signal<Out, Bit>,
    pub vsync_n: Signal<Out, Bit>,
    button: Synchronizer<Bit>,
    /// Counts 512 cycles from configuration, for which the chip is held in reset. An iCE40's block RAM reads as 0 in its
    /// first microseconds, and a core reads its OTP from there as the reset ends.
    power_on_count: DFF<Bits<10>>,
    link: Link,
    vga: Vec<Vga>,
    client: DFF<Client>,
    next_request: DFF<RowRequest>,
    /// Keeps the traffic LED on for 42 ms, so that one byte can be seen.
    traffic_timer: DFF<Bits<21>>,
}

impl Extras {
    pub fn new(core: &Core, bus: Option<&BusWiring>, vga: Option<Vga>) -> Self {
        with_defaults!(Extras { link: Link::new(core, bus), vga: Vec::from_iter(vga) })
    }
}

impl Logic for Extras {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, button, link);
        dff_setup!(self, clock, power_on_count, client, next_request, traffic_timer);
        self.button.raw.next = !self.button_n.val();
        self.link.button_pressed.next = self.button.level.val();
        if !self.power_on_count.q.val().get_bit(9) {
            self.power_on_count.d.next = self.power_on_count.q.val() + 1;
            self.link.button_pressed.next = true;
        }
        self.link.serial_in.next = self.serial_in.val();
        self.link.outside.next = self.outside.val();
        self.link.answer.next = self.answer.val();
        self.link.driven.next = self.driven.val();
        self.link.busy.next = self.busy.val();
        self.link.granted.next = self.client.q.val() == Client::Computer;
        self.link.pixels.next = self.pixels.val();
        self.serial_out.next = self.link.serial_out.val();
        self.pins.next = self.link.pins.val();
        self.held.next = self.link.held.val();
        self.hurry.next = self.link.fast_time.val().active;
        self.tick.next = self.link.fast_time.val().tick;
        self.pulse.next = self.link.fast_time.val().ms;

        self.request.next = self.next_request.q.val();
        self.next_request.d.next.start = false;
        self.next_request.d.next.row = self.link.row.val();
        if self.pixels.val().last {
            self.client.d.next = Client::Nobody;
        } else if (self.client.q.val() == Client::Nobody) && self.link.wants_view.val() {
            self.next_request.d.next.start = true;
            self.client.d.next = Client::Computer;
        }
        self.color.next = 0.into();
        self.hsync_n.next = true;
        self.vsync_n.next = true;
        for i in 0..self.vga.len() {
            self.vga[i].clock.next = self.clock.val();
            self.vga[i].granted.next = self.client.q.val() == Client::Monitor;
            self.vga[i].pixels.next = self.pixels.val();
            self.color.next = self.vga[i].color.val();
            self.hsync_n.next = self.vga[i].hsync_n.val();
            self.vsync_n.next = self.vga[i].vsync_n.val();
            if (self.client.q.val() == Client::Nobody) && self.vga[i].wants_view.val() {
                self.next_request.d.next.start = true;
                self.next_request.d.next.row = self.vga[i].row.val();
                self.client.d.next = Client::Monitor;
            }
        }

        if self.link.traffic.val() {
            self.traffic_timer.d.next = 1.into();
        } else if self.traffic_timer.q.val().any() {
            self.traffic_timer.d.next = self.traffic_timer.q.val() + 1;
        }
        self.leds.next = bit_cast::<8, 1>(self.traffic_timer.q.val().any().into())
            .replace_bit(1, self.pixels.val().shows)
            .replace_bit(2, self.busy.val())
            .replace_bit(3, self.link.held.val());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::SYSTEM_CLOCK_HZ;
    use crate::link::inputs;

    #[test]
    fn every_core_is_held_in_reset_for_10_us_after_configuration() {
        for core in Core::all() {
            let (_, place) = inputs(core).find(|(port, _)| port.field == "res_n").unwrap();
            let mut extras = Extras::new(core, None, None);
            (extras.button_n.next, extras.serial_in.next, extras.outside.next) = (true, true, Bits::mask());
            let mut is_in_reset = || {
                assert!(simulate(&mut extras, 100));
                let is_low = !extras.pins.val().get_bit(place);
                for level in [true, false] {
                    extras.clock.next = level.into();
                    assert!(simulate(&mut extras, 100));
                }
                is_low
            };
            let levels: Vec<_> = (0..SYSTEM_CLOCK_HZ / 20_000).map(|_| is_in_reset()).collect();
            let microsecond = SYSTEM_CLOCK_HZ as usize / 1_000_000;
            assert!(levels[..10 * microsecond].iter().all(|&is_low| is_low), "{}", core.name);
            assert!(levels[11 * microsecond..].iter().all(|&is_low| !is_low), "{}", core.name);
        }
    }
}
