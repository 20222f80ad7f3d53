//! One block RAM for the long registers and for the OTP, which outlasts every reset but not the FPGA's configuration.
//!
//! | address | content |
//! |---|---|
//! | 0 | the waveform setting: the table of 32h, then the bytes of 3Fh, 03h, 04h and 2Ch |
//! | 160 | the registers of 37h, 38h and 09h |
//! | 192 | OTP: the same three, then VCOM and the spare VCOM |
//! | 224 | OTP: three bytes of temperature range for each set |
//! | 336 | OTP: 159 bytes for each set |

use rust_hdl::prelude::*;

use crate::ram::Memory;

pub const SET_BYTES: usize = 159;
/// The sets of the original chips, for which an OTP image has room.
pub const ALL_SETS: usize = 36;
/// The sets and their ranges, which 30h takes from the RAM.
pub const WAVEFORM_BYTES: usize = ALL_SETS * (SET_BYTES + 3);
/// An image is those, and the 26 bytes that go to address 192.
pub const IMAGE_BYTES: usize = WAVEFORM_BYTES + 26;

/// The four bytes of 09h in `image`, unless that is empty.
pub fn initial_code(image: &[u8]) -> Option<[u8; 4]> {
    image.get(WAVEFORM_BYTES + 20..)?.first_chunk().copied()
}

/// An address, which is read unless it is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct StoreRequest {
    pub address: Bits<13>,
    pub write: Bit,
    pub value: Bits<8>,
}

/// The stored bytes that are needed at all times, copied as they are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Shadow {
    /// The end option is 22h.
    pub discharge: Bit,
    pub vgh: Bits<5>,
    pub vsh1: Bits<8>,
    pub vsh2: Bits<8>,
    pub vsl: Bits<8>,
    pub vcom: Bits<8>,
    pub spare_vcom: Bit,
    pub ping_pong: Bit,
}

#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Store {
    pub clock: Signal<In, Clock>,
    /// High to restore the end option and the gate and source voltages; the copier does the rest.
    pub restore: Signal<In, Bit>,
    pub request: Signal<In, StoreRequest>,
    /// Two cycles after the request.
    pub fetched: Signal<Out, Bits<8>>,
    pub shadow: Signal<Out, Shadow>,
    last_request: DFF<StoreRequest>,
    memory: Memory<13, 8>,
    copy: DFF<Shadow>,
    /// The address bits that a store of this size has.
    address_mask: Constant<Bits<13>>,
    value: Signal<Local, Bits<8>>,
}

impl Store {
    /// A store with the first `sets` waveform sets of `image`, which is empty for a blank OTP.
    pub fn new(image: &[u8], sets: usize) -> Self {
        let mut content = vec![0; 336 + sets * SET_BYTES];
        if !image.is_empty() {
            let (waveforms, rest) = image.split_at(ALL_SETS * SET_BYTES);
            let (ranges, registers) = rest.split_at(ALL_SETS * 3);
            for (address, bytes) in
                [(192, registers), (224, &ranges[..sets * 3]), (336, &waveforms[..sets * SET_BYTES])]
            {
                content[address..][..bytes.len()].copy_from_slice(bytes);
            }
        }
        with_defaults!(Store {
            address_mask: Constant::new((content.len().next_power_of_two() - 1).to_bits()),
            memory: Memory::holding(content.into_iter().map(|byte| bits(byte.into())).collect()),
        })
    }
}

impl Logic for Store {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, memory);
        dff_setup!(self, clock, last_request, copy);
        self.last_request.d.next = self.request.val();
        self.last_request.d.next.address = self.request.val().address & self.address_mask.val();
        self.value.next = self.last_request.q.val().value;
        self.memory.address.next = self.last_request.q.val().address;
        self.memory.read.next = true;
        self.memory.write.next = self.last_request.q.val().write;
        self.memory.write_data.next = self.value.val();
        self.fetched.next = self.memory.read_data.val();

        if self.last_request.q.val().write {
            match self.last_request.q.val().address.index() {
                153 => self.copy.d.next.discharge = self.value.val() == 0x22,
                154 => self.copy.d.next.vgh = bit_cast::<5, 8>(self.value.val()),
                155 => self.copy.d.next.vsh1 = self.value.val(),
                156 => self.copy.d.next.vsh2 = self.value.val(),
                157 => self.copy.d.next.vsl = self.value.val(),
                158 => self.copy.d.next.vcom = self.value.val(),
                160 => self.copy.d.next.spare_vcom = self.value.val().get_bit(7),
                165 => self.copy.d.next.ping_pong = self.value.val().get_bit(6),
                _ => {}
            }
        }
        if self.restore.val() {
            self.copy.d.next.discharge = false;
            self.copy.d.next.vgh = 0.into();
            self.copy.d.next.vsh1 = 0x41.into();
            self.copy.d.next.vsh2 = 0xA8.into();
            self.copy.d.next.vsl = 0x32.into();
        }
        self.shadow.next = self.copy.q.val();
    }
}
