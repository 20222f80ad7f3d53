//! The exports of Saleae's analysers.

use crate::{refused, traffic};

const I2C: &str = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n";
const SPI: &str = "Time [s],Packet ID,MOSI,MISO\n";

/// The same two writes in each shape.
pub fn two_writes() -> Vec<String> {
    let rows = |packets: [&str; 4], address: &str, data: [&str; 4]| {
        let times = ["9e-005", "0.00018", "0.00040", "0.00049"];
        let row = |at: usize| format!("{},{},{address},{},Write,ACK\n", times[at], packets[at], data[at]);
        I2C.to_string() + &(0..4).map(row).collect::<String>()
    };
    vec![
        rows(["0", "0", "1", "1"], "0x3C", ["0x00", "0xAF", "0x40", "0x35"]),
        rows(["0"; 4], "120", ["0", "175", "64", "53"]),
        rows([""; 4], "x", ["'0'", "'175'", "@", "5"]),
        rows([""; 4], "0b 0011 1100", ["0b0", "0b 1010 1111", "0b1000000", "0b110101"]),
        "Time [s], Analyzer Name, Decoded Protocol Result\n1,I2C,Setup Write to [0x78] + ACK\n2,I2C,0x00 + ACK\n\
         3,I2C,0xAF + ACK\n4,I2C,Setup Write to [0x78] + ACK\n5,I2C,0x40 + ACK\n6,I2C,0x35 + ACK\n"
            .into(),
        "name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\"\nI2C,\"start\",0,0,,,,\n\
         I2C,address,1,0,true,0x3C,false,\nI2C,data,2,0,true,,,0x00\nI2C,data,3,0,true,,,0xAF\nI2C,stop,3,0,,,,\n\
         I2C,address,4,0,true,0x3C,true,\nI2C,data,5,0,true,,,0x99\n\
         I2C,address,6,0,true,0x3C,false,\nI2C,data,7,0,true,,,0x40\nI2C,data,8,0,true,,,0x35\n"
            .into(),
    ]
}

#[test]
fn i2c_exports_give_their_writes() {
    for export in two_writes() {
        let read = if export.contains("0x99") { "i2c-read 3C 1; " } else { "" };
        assert_eq!(traffic(&export, ""), format!("i2c 3C 00 AF; {read}i2c 3C 40 35"), "{export}");
        refused(&export, "spi4", "is of the i2c bus");
    }
    assert_eq!(traffic(format!("{I2C}1,,0x3D,,Write,NAK\n2,,0x3D,,Write,NAK\n"), ""), "i2c 3D; i2c 3D");
}

#[test]
fn an_spi_export_needs_dc_as_a_ninth_bit_or_on_miso() {
    assert_eq!(traffic(format!("{SPI}1,0,0x0AF,\n2,0,0x100,\n"), ""), "cmd AF; data 00");
    assert_eq!(traffic(format!("{SPI}1,0,0xAF,0x00\n2,0,0x12,0xFF\n"), ""), "cmd AF; data 12");
    refused(format!("{SPI}1,0,0xAF,0xFF\n2,0,0x12,0xFF\n"), "spi4", "export the raw channels");
}
