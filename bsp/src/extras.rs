//! All the board's logic besides the core: the serial link, VGA and the LEDs.

use comseg_hdl::Core;
use comseg_hdl::board::Video;
use comseg_hdl::kit::{RowPixels, RowRequest, Synchronizer, WithDefaults, with_defaults};
use rust_hdl::prelude::*;

use crate::link::{FastTime, Link, PINS, reset_mask};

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
    /// Whether the display is on, for a core that has no view.
    pub lit: Signal<In, Bit>,
    /// To the core's bench ports; `pulse` is its millisecond.
    pub hurry: Signal<Out, Bit>,
    pub tick: Signal<Out, Bit>,
    pub pulse: Signal<Out, Bit>,
    /// From bit 0: traffic, display on, BUSY, and the link's hold on the pins.
    pub leds: Signal<Out, Bits<8>>,
    /// To a monitor.
    pub red: Signal<Out, Bits<8>>,
    pub green: Signal<Out, Bits<8>>,
    pub blue: Signal<Out, Bits<8>>,
    pub hsync_n: Signal<Out, Bit>,
    pub vsync_n: Signal<Out, Bit>,
    button: Synchronizer<Bit>,
    /// Counts 512 cycles from configuration, for which the chip is held in reset. An iCE40's block RAM reads as 0 in its
    /// first microseconds, and a core reads its OTP from there as the reset ends.
    power_on_count: DFF<Bits<10>>,
    /// Each has one element or none.
    link: Vec<Link>,
    vga: Vec<Video>,
    client: DFF<Client>,
    next_request: DFF<RowRequest>,
    /// Keeps the traffic LED on for 42 ms at 50 MHz, so that one byte can be seen.
    traffic_timer: DFF<Bits<21>>,
    reset_pin: Constant<Bits<PINS>>,
    resets: Signal<Local, Bit>,
    fast_time: Signal<Local, FastTime>,
    vga_request: Signal<Local, RowRequest>,
}

impl Extras {
    pub fn new(core: &Core, link: Option<Link>, vga: Option<Video>) -> Self {
        let reset_pin = Constant::new(bits(reset_mask(core)));
        with_defaults!(Extras { link: Vec::from_iter(link), vga: Vec::from_iter(vga), reset_pin })
    }
}

impl Logic for Extras {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, button);
        dff_setup!(self, clock, power_on_count, client, next_request, traffic_timer);
        self.button.raw.next = !self.button_n.val();
        self.resets.next = self.button.level.val() || !self.power_on_count.q.val().get_bit(9);
        if !self.power_on_count.q.val().get_bit(9) {
            self.power_on_count.d.next = self.power_on_count.q.val() + 1;
        }
        self.pins.next = self.outside.val();
        if self.resets.val() {
            self.pins.next = self.outside.val() & !self.reset_pin.val();
        }
        self.serial_out.next = true;
        self.held.next = false;
        self.fast_time.next.active = false;
        self.fast_time.next.tick = false;
        self.fast_time.next.ms = false;
        self.request.next = self.next_request.q.val();
        self.next_request.d.next.start = false;
        if self.pixels.val().last {
            self.client.d.next = Client::Nobody;
        }

        for i in 0..self.link.len() {
            self.link[i].clock.next = self.clock.val();
            self.link[i].button_pressed.next = self.resets.val();
            self.link[i].serial_in.next = self.serial_in.val();
            self.link[i].outside.next = self.outside.val();
            self.link[i].answer.next = self.answer.val();
            self.link[i].driven.next = self.driven.val();
            self.link[i].busy.next = self.busy.val();
            self.link[i].granted.next = self.client.q.val() == Client::Computer;
            self.link[i].pixels.next = self.pixels.val();
            self.serial_out.next = self.link[i].serial_out.val();
            self.pins.next = self.link[i].pins.val();
            self.held.next = self.link[i].held.val();
            self.fast_time.next = self.link[i].fast_time.val();
            self.next_request.d.next.row = self.link[i].row.val();
            if (self.client.q.val() == Client::Nobody) && self.link[i].wants_view.val() {
                self.next_request.d.next.start = true;
                self.client.d.next = Client::Computer;
            }
            if self.link[i].traffic.val() {
                self.traffic_timer.d.next = 1.into();
            } else if self.traffic_timer.q.val().any() {
                self.traffic_timer.d.next = self.traffic_timer.q.val() + 1;
            }
        }
        self.hurry.next = self.fast_time.val().active;
        self.tick.next = self.fast_time.val().tick;
        self.pulse.next = self.fast_time.val().ms;

        self.red.next = 0.into();
        self.green.next = 0.into();
        self.blue.next = 0.into();
        self.hsync_n.next = true;
        self.vsync_n.next = true;
        self.vga_request.next.start = false;
        self.vga_request.next.row = 0.into();
        for i in 0..self.vga.len() {
            self.vga[i].clock.next = self.clock.val();
            self.vga[i].view_is_free.next = self.client.q.val() == Client::Nobody;
            self.vga[i].pixels.next = self.pixels.val();
            self.vga_request.next = self.vga[i].request.val();
            self.red.next = self.vga[i].video.red.val();
            self.green.next = self.vga[i].video.green.val();
            self.blue.next = self.vga[i].video.blue.val();
            self.hsync_n.next = self.vga[i].video.hsync.val();
            self.vsync_n.next = self.vga[i].video.vsync.val();
        }
        if self.vga_request.val().start {
            self.next_request.d.next = self.vga_request.val();
            self.client.d.next = Client::Monitor;
        }

        self.leds.next = bit_cast::<8, 1>(self.traffic_timer.q.val().any().into())
            .replace_bit(1, self.pixels.val().shows || self.lit.val())
            .replace_bit(2, self.busy.val())
            .replace_bit(3, self.held.val());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::link::inputs;
    use crate::{Revision, SYSTEM_CLOCK_HZ};

    #[test]
    fn every_core_is_held_in_reset_for_10_us_after_configuration() {
        for (core, has_link) in Core::all().iter().flat_map(|core| [(core, true), (core, false)]) {
            let (_, place) = inputs(core).find(|(port, _)| port.field == "res_n").unwrap();
            let mut extras = Extras::new(core, has_link.then(|| Link::new(core, None, Revision::V1.spec())), None);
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
