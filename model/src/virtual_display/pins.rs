//! The pins that a virtual display hands out.

use super::{BusError, VirtualDisplay};
use crate::bus::Dc;

/// The chip select of a [`VirtualDisplay`].
pub struct CsPin(pub(super) VirtualDisplay);

impl CsPin {
    pub(super) fn set(&self, high: bool) -> Result<(), BusError> {
        self.0.recorder().is_selected = !high;
        Ok(())
    }
}

/// The D/C pin of a [`VirtualDisplay`].
pub struct DcPin(pub(super) VirtualDisplay);

impl DcPin {
    pub(super) fn set(&self, high: bool) -> Result<(), BusError> {
        self.0.recorder().dc = if high { Dc::Data } else { Dc::Command };
        Ok(())
    }
}

/// The reset pin of a [`VirtualDisplay`]. The chip ignores all traffic while it is low, and starts afresh as it rises.
pub struct ResetPin(pub(super) VirtualDisplay);

impl ResetPin {
    pub(super) fn set(&self, high: bool) -> Result<(), BusError> {
        self.0.recorder().set_reset_pin(high)
    }
}

/// The BUSY pin of a [`VirtualDisplay`].
pub struct BusyPin(pub(super) VirtualDisplay);

impl BusyPin {
    pub(super) fn poll(&self) -> Result<bool, BusError> {
        self.0.recorder().poll_busy()
    }
}
