//! The rules about I2C transfers: their addresses and their control bytes.

use super::{Checker, Finding, Rule};
use crate::bus::{Action, UNDRIVEN};

/// The subject of a finding about a control byte.
pub(super) const CONTROL_BYTE: &str = "control byte";

#[derive(Clone, Default)]
pub(super) struct Transfers {
    /// The byte after the start of the open transfer, if that was not acknowledged, until it is reported.
    unanswered: Option<u8>,
    /// A byte of that transfer has been read.
    has_read: bool,
    /// The line and that byte of the first such transfer.
    probe: Option<(u64, u8)>,
    was_addressed: bool,
    /// The rest of some transfer was not judged, because of its control byte.
    pub was_garbled: bool,
}

impl Checker {
    pub(super) fn begin_transfer(&mut self, line: u64, start: u8, is_acknowledged: bool) {
        self.end_transfer();
        let transfers = &mut self.transfers;
        (transfers.unanswered, transfers.has_read) = ((!is_acknowledged).then_some(start), false);
        transfers.was_addressed |= is_acknowledged;
        transfers.probe = transfers.probe.or(transfers.unanswered.map(|start| (line, start)));
    }

    pub(super) fn end_transfer(&mut self) {
        self.findings.is_muted = false;
    }

    pub(super) fn check_control_byte(&mut self, line: u64, byte: u8) {
        if byte & 0x3F == 0 {
            return;
        }
        let message = format!("{byte:02X}h comes where a control byte is due, whose low six bits must be 0");
        let finding = Finding::new(Rule::InvalidValue, line, message).with_fix(
            "begin each write with 00h for commands or 40h for data, or put 80h or C0h before each single byte",
        );
        self.findings.add_finding(CONTROL_BYTE, finding);
        if !self.glass.judges_garbled_transfers() && !self.findings.allows(Rule::InvalidValue) {
            (self.findings.is_muted, self.transfers.was_garbled) = (true, true);
        }
    }

    /// Checks a byte of a transfer that the chip takes no part in.
    pub(super) fn check_unanswered(&mut self, line: u64, action: Action) {
        // A bus scan writes no byte, or reads one and drops it.
        let may_be_scan = matches!(action, Action::I2cRead(None | Some(UNDRIVEN)))
            && !std::mem::replace(&mut self.transfers.has_read, true);
        if let Some(start) = self.transfers.unanswered.take_if(|_| !may_be_scan) {
            self.report_no_ack(line, start);
        }
    }

    /// A bus scan is harmless only if the driver also finds the chip.
    pub(super) fn check_probes(&mut self) {
        let is_in_vain = !self.transfers.was_addressed && !self.findings.has(Rule::NoAck);
        if let Some((line, start)) = self.transfers.probe.filter(|_| is_in_vain) {
            self.report_no_ack(line, start);
        }
    }

    fn report_no_ack(&mut self, line: u64, start: u8) {
        let (address, is_read, own) = (start >> 1, start & 1 == 1, self.setup.i2c_address().unwrap_or_default());
        let (transfer, subject) = (if is_read { "read" } else { "write" }, address.to_string());
        let hint = if address == own << 1 { ", of which that is the 8-bit form" } else { "" };
        let message = format!("a {transfer} goes to the address {address:02X}h, and the chip is at {own:02X}h{hint}");
        let mut finding = Finding::new(Rule::NoAck, line, message);
        if is_read {
            finding = finding.with_effect("the chip does not acknowledge, and the host reads FFh");
        }
        if address == own {
            finding.message = "a read goes to the chip, which can only be written".into();
            finding = finding.with_fix("leave the read out");
        } else if let Some((strap, level)) = self.strap_for(address) {
            finding = finding.with_fix(format!(
                "use the address {own:02X}h; if the module is at {address:02X}h, say so with --strap {strap}={}",
                u8::from(level)
            ));
        }
        self.findings.add_finding(&subject, finding);
    }

    /// The strap and the level that would put the chip at `address`.
    fn strap_for(&self, address: u8) -> Option<(&'static str, bool)> {
        self.setup.straps().map(|(name, level)| (name, !level)).find(|&(name, level)| {
            let mut other = self.setup.clone();
            other.set_strap(name, level).is_ok() && other.i2c_address() == Some(address)
        })
    }
}
