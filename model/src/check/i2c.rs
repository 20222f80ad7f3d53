//! The rule about I2C transfers that the chip does not acknowledge.

use super::{Checker, Finding, Rule};
use crate::bus::{Action, UNDRIVEN};

#[derive(Default)]
pub(super) struct Transfers {
    /// The byte after the start of the open transfer, if that was not acknowledged.
    unanswered: Option<u8>,
    /// A byte of that transfer has been read.
    has_read: bool,
    /// The line and that byte of the first such transfer.
    probe: Option<(u64, u8)>,
    was_addressed: bool,
}

impl Checker {
    pub(super) fn begin_transfer(&mut self, line: u64, start: u8, is_acknowledged: bool) {
        let transfers = &mut self.transfers;
        (transfers.unanswered, transfers.has_read) = ((!is_acknowledged).then_some(start), false);
        transfers.was_addressed |= is_acknowledged;
        transfers.probe = transfers.probe.or(transfers.unanswered.map(|start| (line, start)));
    }

    /// Checks a byte of a transfer that the chip takes no part in.
    pub(super) fn check_unanswered(&mut self, line: u64, action: Action) {
        // A bus scan writes no byte, or reads one and drops it.
        let may_be_scan = matches!(action, Action::I2cRead(None | Some(UNDRIVEN)))
            && !std::mem::replace(&mut self.transfers.has_read, true);
        if let Some(start) = self.transfers.unanswered.filter(|_| !may_be_scan) {
            self.report_no_ack(line, start);
        }
    }

    /// A bus scan is harmless only if the driver also finds the chip.
    pub(super) fn end_transfers(&mut self) {
        let is_in_vain = !self.transfers.was_addressed && !self.findings.has(Rule::NoAck);
        if let Some((line, start)) = self.transfers.probe.filter(|_| is_in_vain) {
            self.report_no_ack(line, start);
        }
    }

    fn report_no_ack(&mut self, line: u64, start: u8) {
        let (address, is_read, own) = (start >> 1, start & 1 == 1, self.setup.i2c_address().unwrap_or_default());
        if address == own {
            let finding = Finding {
                effect: "the chip does not acknowledge, and the host reads FFh".into(),
                fix: "leave the read out".into(),
                ..Finding::new(Rule::NoAck, line, "a read goes to the chip, which can only be written".into())
            };
            return self.findings.add_finding("read", finding);
        }
        let hint = if address == own << 1 { ", of which that is the 8-bit form" } else { "" };
        let transfer = if is_read { "read" } else { "write" };
        self.findings.add(Rule::NoAck, &address.to_string(), line, || {
            format!("a {transfer} goes to the address {address:02X}h, and the chip is at {own:02X}h{hint}")
        });
    }
}
