//! Who has the memories. The sequencer lets one block work at a time, and the host has them when none does.

use rust_hdl::prelude::*;

use super::store::StoreRequest;
use crate::options::Options;
use crate::output::view::only_with_view;
use crate::paper::frame::RamRequest;

/// Chooses the request that the RAMs serve; combinational.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct RamArbiter {
    pub host: Signal<In, RamRequest>,
    /// Each of the other requests counts while the flag after it is high.
    pub sweeper: Signal<In, RamRequest>,
    pub sweeping: Signal<In, Bit>,
    pub port: Signal<In, RamRequest>,
    pub updating: Signal<In, Bit>,
    /// The view reads between the panel port's lines, so it goes first.
    pub view: Vec<Signal<In, RamRequest>>,
    pub viewing: Vec<Signal<In, Bit>>,
    pub request: Signal<Out, RamRequest>,
}

impl RamArbiter {
    pub fn new(options: &Options) -> Self {
        with_defaults!(RamArbiter { view: only_with_view(options), viewing: only_with_view(options) })
    }
}

impl Logic for RamArbiter {
    #[hdl_gen]
    fn update(&mut self) {
        self.request.next = self.host.val();
        if self.sweeping.val() {
            self.request.next = self.sweeper.val();
        } else if self.updating.val() {
            self.request.next = self.port.val();
        }
        for i in 0..self.view.len() {
            if self.viewing[i].val() {
                self.request.next = self.view[i].val();
            }
        }
    }
}

/// Chooses the request that the store serves; combinational.
#[derive(LogicBlock, Fields, Default)]
pub struct StoreArbiter {
    pub host: Signal<In, StoreRequest>,
    /// Each of the other requests counts while the flag after it is high.
    pub copier: Signal<In, StoreRequest>,
    pub copying: Signal<In, Bit>,
    /// These two only read, and the host writes nothing during BUSY.
    pub search: Signal<In, Bits<13>>,
    pub searching: Signal<In, Bit>,
    pub waveform: Signal<In, Bits<13>>,
    pub updating: Signal<In, Bit>,
    pub request: Signal<Out, StoreRequest>,
}

impl Logic for StoreArbiter {
    #[hdl_gen]
    fn update(&mut self) {
        self.request.next = self.host.val();
        if self.copying.val() {
            self.request.next = self.copier.val();
        } else if self.searching.val() {
            self.request.next.address = self.search.val();
        } else if self.updating.val() {
            self.request.next.address = self.waveform.val();
        }
    }
}
