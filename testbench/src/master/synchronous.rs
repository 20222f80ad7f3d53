//! The hosts of a top that has a byte stream or a Wishbone slave in place of its bus pins.

use std::ops::Range;

use comseg_model::{Action, Dc, Device, Reply, Setup};
use comseg_synth::HostPort;

use super::{Master, Style};
use crate::error::UnknownPin;
use crate::pins::Pin;
use crate::rig::Rig;

/// The cycles in which a transfer must be taken. The longest wait is that for an e-paper core after power-on.
const PATIENCE: u64 = 1000;
/// What the stream's ports promise, from the edge that takes a read to the cycle that has its byte.
const READ_LATENCY: usize = 13;

/// The pins of either port.
struct Lines {
    /// `stream_valid`, or `wb_stb_i`.
    request: Pin,
    /// `stream_ready`, or `wb_ack_o`.
    answer: Pin,
    /// `stream_dc`, or `wb_adr_i`.
    address: Pin,
    /// `stream_read`, or `wb_we_i`.
    direction: Pin,
    written: Pin,
    read: Pin,
    /// `stream_read_valid`, or `wb_cyc_i`.
    extra: Pin,
}

pub(super) struct Synchronous {
    lines: Lines,
    is_wishbone: bool,
    style: Style,
    /// Only takes I2C's addresses and control bytes off the traffic, as a bridge in front of the port would.
    framing: Device,
}

impl Synchronous {
    pub fn new(rig: &Rig, setup: &Setup, host: HostPort, style: Style) -> Result<Self, UnknownPin> {
        let is_wishbone = host == HostPort::Wishbone;
        let [request, answer, address, direction, written, read, extra] = rig.pinout.pins(match is_wishbone {
            true => ["wb_stb_i", "wb_ack_o", "wb_adr_i", "wb_we_i", "wb_dat_i", "wb_dat_o", "wb_cyc_i"],
            false => [
                "stream_valid",
                "stream_ready",
                "stream_dc",
                "stream_read",
                "stream_data",
                "stream_read_data",
                "stream_read_valid",
            ],
        })?;
        let lines = Lines { request, answer, address, direction, written, read, extra };
        Ok(Synchronous { lines, is_wishbone, style, framing: Device::new(setup) })
    }

    /// Cycles in which nothing is asked of this core. On Wishbone, another slave's cycle has only CYC or only STB high.
    fn idle(&mut self, rig: &mut Rig) {
        let Lines { request, answer, address, direction, written, extra, .. } = self.lines;
        while self.style.once_in(3) {
            [address, direction, written].into_iter().for_each(|pin| rig.set(pin, self.style.pick(0..=255)));
            if self.is_wishbone {
                let gate = self.style.choice(3);
                rig.set(request, gate == 1);
                rig.set(extra, gate == 2);
                if rig.is_high(answer) {
                    rig.fail("ACK is high outside a transfer");
                }
            }
            rig.cycle();
        }
    }

    /// Writes `value`, or reads.
    fn transfer(&mut self, rig: &mut Rig, dc: Dc, value: Option<u8>) -> u8 {
        self.idle(rig);
        let Lines { request, answer, address, direction, written, read, extra } = self.lines;
        rig.set(address, dc == Dc::Data);
        rig.set(direction, value.is_some() == self.is_wishbone);
        rig.set(written, value.unwrap_or_else(|| self.style.pick(0..=255) as u8));
        [request, extra].into_iter().for_each(|pin| rig.set(pin, true));
        let deadline = rig.cycles() + PATIENCE;
        while !rig.is_high(answer) && !rig.has_failed() {
            rig.cycle();
            if rig.cycles() > deadline {
                rig.fail("the core does not take a transfer");
            }
        }
        let mut byte = rig.get(read);
        rig.cycle();
        [request, extra].into_iter().for_each(|pin| rig.set(pin, false));
        if value.is_none() && !self.is_wishbone {
            for cycle in 1..=READ_LATENCY {
                if rig.is_high(extra) != (cycle == READ_LATENCY) {
                    rig.fail(format!("a read's byte does not come just {READ_LATENCY} cycles after it"));
                }
                byte = rig.get(read);
                rig.cycle();
            }
        }
        byte as u8
    }
}

impl Master for Synchronous {
    fn act(&mut self, rig: &mut Rig, action: Action) -> Reply {
        let (payload, reply) = self.framing.unframe(action);
        match payload {
            Some(Action::Read(dc, _)) => return Reply::Byte(self.transfer(rig, dc, None)),
            Some(Action::Write(dc, byte)) => _ = self.transfer(rig, dc, Some(byte)),
            _ => {}
        }
        reply
    }

    fn after_reset(&mut self) {
        self.framing.apply(Action::Reset);
    }

    /// A transfer is whole or not at all.
    fn cuts(&self, _: bool) -> Range<u32> {
        0..0
    }

    fn begin(&mut self, _: &mut Rig, _: Action, _: u32) -> bool {
        false
    }

    fn abandon(&mut self, _: &mut Rig) {}
}
