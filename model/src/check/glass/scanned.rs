//! What the rules for an LCD and for an OLED share: whether a glass that is scanned all the time is on, and has a supply.

use crate::check::{Checker, Finding, Rule};
use crate::chip::{DisplayRequest, POWER};
use crate::device::Device;

fn display_request(device: &Device, opcode: u8) -> Option<DisplayRequest> {
    device.model.display_status()?.display_request(opcode)
}

pub(super) fn switches_on(device: &Device, opcode: u8) -> bool {
    display_request(device, opcode) == Some(DisplayRequest::On)
}

impl Checker {
    pub(super) fn note_display_opcode(&mut self, line: u64, opcode: u8, is_ignored: bool) {
        let request = display_request(&self.device, opcode);
        if let Some(request) = request.filter(|&request| !is_ignored || request == DisplayRequest::On) {
            self.note_display_request(line, request);
        }
    }

    pub(super) fn note_display_request(&mut self, line: u64, request: DisplayRequest) {
        let showing = &mut self.showing;
        showing.open_request =
            (request == DisplayRequest::On).then_some((line, "the display is switched on, but does not come on"));
        showing.is_reset |= request == DisplayRequest::Reset;
    }

    pub(super) fn note_showing(&mut self, line: u64, is_on: bool) {
        let showing = &mut self.showing;
        if !std::mem::replace(&mut showing.is_on, is_on) && is_on {
            showing.shown_at = Some(line);
        }
        if is_on {
            (showing.open_request, showing.is_reset) = (None, false);
        }
    }

    /// The finding for a display that is on at the end and gets no voltage, unless another one says why.
    pub(super) fn no_supply(&self, line: u64) -> Option<Finding> {
        let chip = self.device.model.display_status()?;
        let is_explained = self.has_lost_commands()
            || self.findings.has_about(Rule::InvalidValue, POWER)
            || self.traffic.miscounted.iter().any(|&opcode| chip.sets_power(opcode));
        let message = match self.conditions.external_volts {
            _ if is_explained => None,
            Some(_) => Some("the display is on, but its external supply gives 0 V".into()),
            None => chip.how_to_power().map(|how| format!("the display is on, but its power circuits are off: {how}")),
        };
        message.map(|message| Finding::new(Rule::NoSupply, line, message))
    }
}
