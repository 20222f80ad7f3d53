//! The exports of Saleae's SPI and I2C analysers, which hold words and no levels.
//!
//! An export does not say how it spells numbers, addresses or D/C, so it is read twice: to learn that, and to decode.

use std::io::{Read, Seek};

use comseg_model::Bus;

use super::table::Table;
use super::units::Stamps;
use crate::decode::Words;
use crate::pins::plain;
use crate::script::{Clock, Script};
use crate::sink::TextSink;
use crate::{Flaw, Imported, Options, SECOND, Time, channels, quoted};

/// The pace of an I2C bus is taken from this many rows.
const GAPS_KEPT: usize = 4096;
const NO_DC: &str = "an SPI analyser's export has no D/C, so commands cannot be told from data; export the raw \
                     channels as CSV instead, with D/C among them";

pub(super) fn fits(heading: &[String]) -> bool {
    heading.iter().any(|name| ["PACKETID", "ANALYZERNAME", "STARTTIME"].contains(&plain(name).as_str()))
}

/// A row, with its numbers as they are spelt.
enum Record<'a> {
    Spi {
        mosi: &'a str,
        miso: &'a str,
    },
    Address {
        address: &'a str,
        is_read: bool,
    },
    Byte(&'a str),
    /// A byte of a file that has no rows for starts.
    Addressed {
        packet: &'a str,
        address: &'a str,
        is_read: bool,
        data: &'a str,
    },
}

/// Gives `take` each row that holds a word.
fn walk(source: &mut (impl Read + Seek), mut take: impl FnMut(Time, Record) -> Result<(), String>) -> Result<(), Flaw> {
    source.rewind()?;
    let mut table = Table::open(source, None)?;
    let names = ["STARTTIME", "TYPE", "PACKETID", "MOSI", "MISO", "ADDRESS", "DATA", "READ", "READWRITE"];
    let column = |name: &str| table.heading.iter().position(|it| plain(it) == name);
    let [start, kind, packet, mosi, miso, address, data, read, direction] = names.map(column);
    let (result, mut stamps) = (column("DECODEDPROTOCOLRESULT"), Stamps::default());
    if direction.is_some() && (address.is_none() || data.is_none()) {
        return Err(table.text.flaw("an I2C export needs the columns `Address` and `Data`"));
    }
    while table.advance()? {
        let cell = |column: Option<usize>| column.map_or("", |at| table.row.cell(at));
        let is_read = cell(read).eq_ignore_ascii_case("true") || cell(direction).eq_ignore_ascii_case("read");
        let record = match cell(kind).to_ascii_lowercase().as_str() {
            _ if result.is_some() => sentence(cell(result), cell(result.map(|at| at + 1))),
            "" | "result" if mosi.is_some() => Some(Record::Spi { mosi: cell(mosi), miso: cell(miso) }),
            "" if address.is_some() => {
                Some(Record::Addressed { packet: cell(packet), address: cell(address), is_read, data: cell(data) })
            }
            "address" => Some(Record::Address { address: cell(address), is_read }),
            "data" if address.is_some() => Some(Record::Byte(cell(data))),
            _ => None,
        };
        if let Some(record) = record {
            let time = stamps.read(cell(start.or(Some(0))), SECOND as f64);
            time.and_then(|time| take(time, record)).map_err(|cause| table.text.flaw(cause))?;
        }
    }
    Ok(())
}

/// A row of Logic 1's export of all analysers. `more` is what a semicolon may have parted from it.
fn sentence<'a>(text: &'a str, more: &'a str) -> Option<Record<'a>> {
    if let Some(words) = text.strip_prefix("MOSI:") {
        let (mosi, miso) = words.split_once("MISO:").unwrap_or((words, more.trim_start_matches("MISO:")));
        return Some(Record::Spi { mosi: mosi.trim().trim_end_matches(';'), miso: miso.trim() });
    }
    let (word, _) = text.rsplit_once(" + ")?;
    Some(match word.strip_prefix("Setup ").and_then(|setup| setup.strip_suffix(']')?.split_once('[')) {
        Some((direction, address)) => Record::Address { address, is_read: direction.starts_with("Read") },
        None => Record::Byte(word),
    })
}

/// A number in hex, in binary or in decimal.
fn numeral(text: &str) -> Option<u16> {
    // "ASCII & Hex" gives both.
    let text = text.strip_suffix(')').and_then(|text| text.rsplit_once('(')).map_or(text, |(_, hex)| hex);
    match text.split_at_checked(2) {
        Some(("0x" | "0X", digits)) => u16::from_str_radix(digits, 16).ok(),
        Some(("0b" | "0B", digits)) => u16::from_str_radix(&digits.replace(' ', ""), 2).ok(),
        _ => text.parse().ok(),
    }
}

/// A byte shown as a character; one that cannot be shown is a number in quotes.
fn character(text: &str) -> Option<u16> {
    let byte = match text.as_bytes() {
        [letter] => *letter,
        b"' '" => b' ',
        b"COMMA" => b',',
        b"\\0" => 0,
        b"\\t" => b'\t',
        b"\\n" => b'\n',
        b"\\r" => b'\r',
        [b'\\', b'x', ..] => return u16::from_str_radix(&text[2..], 16).ok(),
        _ => return text.strip_prefix('\'')?.strip_suffix('\'')?.parse().ok(),
    };
    Some(byte.into())
}

/// What the first reading learns.
#[derive(Default)]
struct Survey {
    has_spi: bool,
    has_i2c: bool,
    has_characters: bool,
    has_ninth_bit: bool,
    /// Whether MISO is ever 00, FF, or something else.
    miso: [bool; 3],
    has_high_address: bool,
    has_odd_write_address: bool,
    first_packet: Option<String>,
    numbers_packets: bool,
    gaps: Vec<Time>,
    last: Option<Time>,
}

impl Survey {
    fn value(&mut self, text: &str) -> Option<u16> {
        self.has_characters |= numeral(text).is_none() && character(text).is_some();
        numeral(text).or_else(|| character(text))
    }

    fn address(&mut self, text: &str, is_read: bool) {
        let address = self.value(text).unwrap_or(0);
        self.has_i2c = true;
        // No device has a 7-bit address from 78h up, though a scan may try them all.
        self.has_high_address |= address >= 0x78;
        self.has_odd_write_address |= !is_read && address & 1 == 1;
    }

    fn note(&mut self, time: Time, record: Record) {
        match record {
            Record::Spi { mosi, miso } => {
                self.has_spi = true;
                self.has_ninth_bit |= self.value(mosi).is_some_and(|word| word > 0xFF);
                let miso = self.value(miso);
                self.miso[[Some(0), Some(0xFF)].iter().position(|&level| level == miso).unwrap_or(2)] = true;
            }
            Record::Address { address, is_read } => self.address(address, is_read),
            Record::Byte(data) => drop(self.value(data)),
            Record::Addressed { packet, address, is_read, data } => {
                self.address(address, is_read);
                self.value(data);
                if !packet.is_empty() {
                    self.numbers_packets |= self.first_packet.get_or_insert_with(|| packet.into()) != packet;
                }
                if let Some(last) = self.last.replace(time).filter(|_| self.gaps.len() < GAPS_KEPT) {
                    self.gaps.push(time - last);
                }
            }
        }
    }

    fn bus(&self, options: &Options) -> Result<Bus, Flaw> {
        let allowed = channels::candidates(options)?;
        let wants_spi = allowed.iter().any(|bus| matches!(bus, Bus::Spi4 | Bus::Spi3 | Bus::S8uc));
        let bus = match self {
            Survey { has_i2c: true, .. } if allowed.contains(&Bus::I2c) || !self.has_spi || !wants_spi => Bus::I2c,
            Survey { has_spi: false, .. } => {
                return Err(Flaw::overall("the export holds no SPI or I2C words; export the raw channels as CSV"));
            }
            _ if self.has_ninth_bit => Bus::Spi3,
            Survey { miso: [true, true, false], .. } if allowed == [Bus::S8uc] => Bus::S8uc,
            Survey { miso: [true, true, false], .. } => Bus::Spi4,
            _ if allowed == [Bus::Spi3] => Bus::Spi3,
            _ => return Err(Flaw::overall(NO_DC)),
        };
        let names: Vec<_> = allowed.iter().map(|bus| bus.name()).collect();
        let refusal = || Flaw::overall(format!("the export is of the {bus} bus, not of {}", names.join(" or ")));
        allowed.contains(&bus).then_some(bus).ok_or_else(refusal)
    }

    fn number(&self, text: &str, largest: u16) -> Result<u16, String> {
        let number = character(text).filter(|_| self.has_characters).or_else(|| numeral(text));
        number.filter(|&it| it <= largest).ok_or_else(|| format!("{} is no number from 0 to {largest}", quoted(text)))
    }

    fn seven_bits(&self, address: &str) -> Result<u8, String> {
        let is_whole_byte = self.has_high_address && !self.has_odd_write_address;
        Ok(if is_whole_byte { self.number(address, 0xFF)? >> 1 } else { self.number(address, 0x7F)? } as u8)
    }
}

pub(super) fn read(
    source: &mut (impl Read + Seek),
    options: &Options,
    sink: &mut dyn TextSink,
) -> Result<Imported, Flaw> {
    let mut survey = Survey::default();
    walk(source, |time, record| {
        survey.note(time, record);
        Ok(())
    })?;
    let bus = survey.bus(options)?;
    // Between two writes lie a stop, a start and an address, which take longer than one more byte.
    survey.gaps.sort_unstable();
    let pause = survey.gaps.get(survey.gaps.len() / 4).map_or(Time::MAX, |gap| gap.saturating_add(gap / 4 * 3));

    let (mut script, mut words) = (Script::new(sink, options, bus, Clock::Rough)?, Words::new(options.chip, bus));
    let (mut last, mut open) = (None, None);
    walk(source, |time, record| {
        if matches!(record, Record::Spi { .. }) == (bus == Bus::I2c) {
            return Ok(());
        }
        let gap = time
            - last.replace(time).unwrap_or_else(|| {
                script.begin(time.min(0));
                time
            });
        match record {
            _ if gap < 0 => return Err("the time goes backwards".into()),
            Record::Spi { mosi, miso } => {
                let word = survey.number(mosi, 0x1FF)?;
                let is_data = if bus == Bus::Spi3 { word > 0xFF } else { survey.number(miso, 0xFF)? != 0 };
                words.put(time, is_data, word as u8, &mut script);
            }
            Record::Address { address, is_read } => script.i2c_start(time, survey.seven_bits(address)?, is_read),
            Record::Byte(data) => script.i2c_byte(time, survey.number(data, 0xFF)? as u8),
            Record::Addressed { packet, address, is_read, data } => {
                let transfer = (packet.to_string(), survey.seven_bits(address)?, is_read);
                let is_numbered = survey.numbers_packets && !packet.is_empty();
                if open.as_ref() != Some(&transfer) || data.is_empty() || !is_numbered && gap > pause {
                    script.i2c_start(time, transfer.1, is_read);
                }
                open = Some(transfer).filter(|_| !data.is_empty());
                if open.is_some() {
                    script.i2c_byte(time, survey.number(data, 0xFF)? as u8);
                }
            }
        }
        script.drain().map_err(|flaw| flaw.cause)
    })?;
    script.finish("it has only reads")
}
