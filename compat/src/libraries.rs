//! What only the libraries tell: the ports of a core's view, and the numbers of chips and buses on the serial link.
//!
//! The recorder also compiles this file inside a release, so it stands alone and uses only the released API.

use std::io;
use std::time::Duration;

use comseg_hdl::{Core, Port};
use comseg_link::{Session, Wire};

const FLAG: u8 = 0x7E;
const ESCAPE: u8 = 0x7D;
const ANY_BUS: u8 = 0xFF;

/// Subjects, each with its items.
pub fn facts() -> Vec<(String, Vec<String>)> {
    let mut facts = Vec::new();
    for core in Core::all() {
        let port = |port: &Port| {
            format!("{} [{}:0] {}", if port.is_input { "input" } else { "output" }, port.width - 1, port.name())
        };
        facts.push((format!("the ports of the {} core", core.name), core.ports().iter().map(port).collect()));
        facts.push((format!("the view of the {} core", core.name), core.view_ports().iter().map(port).collect()));
    }
    for chip in 0..=u8::MAX {
        let open = |bus| {
            let mut board = ReleasedBoard { chip, bus, reply: Vec::new(), now: Duration::ZERO };
            Session::open(&mut board).ok().map(|session| (session.chip().name, session.bus()))
        };
        let Some((name, _)) = open(ANY_BUS) else { continue };
        let buses = (0..8).filter_map(|bus| Some(format!("bus {bus} is {}", open(bus)?.1?)));
        facts.push((link_subject(chip), [name.to_string()].into_iter().chain(buses).collect()));
    }
    facts
}

/// The subject of the facts about the chip with this number.
pub fn link_subject(chip: u8) -> String {
    format!("chip {chip} on the link")
}

/// Answers each packet as a board with version 1 of the link does, and names itself by these numbers.
struct ReleasedBoard {
    chip: u8,
    bus: u8,
    reply: Vec<u8>,
    now: Duration,
}

impl Wire for ReleasedBoard {
    fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        let Some(&number) = bytes.iter().find(|&&byte| byte != FLAG) else { return Ok(()) };
        let mut packet = vec![0x80, 0, 1, self.chip, self.bus, number, 0, 0, 0];
        packet.extend(crc(&packet));
        self.reply.push(FLAG);
        for byte in packet {
            match byte {
                FLAG | ESCAPE => self.reply.extend([ESCAPE, byte ^ 0x20]),
                _ => self.reply.push(byte),
            }
        }
        self.reply.push(FLAG);
        Ok(())
    }

    fn receive(&mut self, bytes: &mut Vec<u8>) -> io::Result<()> {
        bytes.append(&mut self.reply);
        self.now += Duration::from_millis(1);
        Ok(())
    }

    fn now(&self) -> Duration {
        self.now
    }
}

/// CRC-16/CCITT-FALSE, the high byte first.
fn crc(bytes: &[u8]) -> [u8; 2] {
    let shift = |crc: u16, _| crc << 1 ^ if crc & 0x8000 == 0 { 0 } else { 0x1021 };
    bytes.iter().fold(0xFFFF, |crc, &byte| (0..8).fold(crc ^ u16::from(byte) << 8, shift)).to_be_bytes()
}
