//! Packets between flags, with escapes and a CRC. After any damage, the next flag begins afresh.

use comseg_bsp::protocol::{ESCAPE, FLAG};

const CRC: crc::Crc<u16> = crc::Crc::<u16>::new(&crc::CRC_16_IBM_3740);
const ESCAPED_BIT: u8 = 0x20;
/// No board sends a longer one.
const PACKET_LIMIT: usize = 1024;

pub(crate) fn encode(content: &[u8]) -> Vec<u8> {
    let mut bytes = vec![FLAG];
    for &byte in content.iter().chain(&CRC.checksum(content).to_be_bytes()) {
        match byte {
            FLAG | ESCAPE => bytes.extend([ESCAPE, byte ^ ESCAPED_BIT]),
            _ => bytes.push(byte),
        }
    }
    bytes.push(FLAG);
    bytes
}

#[derive(Default)]
pub(crate) struct Decoder {
    packet: Vec<u8>,
    escaped: bool,
}

impl Decoder {
    /// The content of the packet that `byte` ends, if it ends a good one.
    pub fn take(&mut self, byte: u8) -> Option<Vec<u8>> {
        let flip = if std::mem::replace(&mut self.escaped, byte == ESCAPE) { ESCAPED_BIT } else { 0 };
        match byte {
            FLAG => {
                let packet = std::mem::take(&mut self.packet);
                let (content, sum) = packet.split_last_chunk()?;
                (!content.is_empty() && CRC.checksum(content).to_be_bytes() == *sum).then(|| content.to_vec())
            }
            _ if byte == ESCAPE || self.packet.len() == PACKET_LIMIT => None,
            _ => {
                self.packet.push(byte ^ flip);
                None
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn a_packet_has_the_catalogues_check_value_and_no_flag_inside() {
        assert_eq!(encode(b"123456789"), b"\x7E123456789\x29\xB1\x7E");
        assert_eq!(encode(&[0x7E, 0x7D])[..5], [0x7E, 0x7D, 0x5E, 0x7D, 0x5D]);
    }

    proptest! {
        #[test]
        fn a_packet_is_found_after_any_rubbish(rubbish in vec(any::<u8>(), 0..2000), content in vec(0x70..0x80u8, 1..300)) {
            let mut decoder = Decoder::default();
            let last = [rubbish, encode(&content)].concat().into_iter().filter_map(|byte| decoder.take(byte)).last();
            prop_assert_eq!(last, Some(content));
        }
    }
}
