//! The text of the trace.

use std::fmt::Write;

use comseg_model::{Bus, Chip, Dc};

use super::Line;
use crate::sink::TextSink;
use crate::{Flaw, Imported, Options, channels, straps};

/// Words on a line.
const WIDTH: usize = 16;
/// So many letters of a source line are shown.
const SHOWN: usize = 80;
const TEXT_LIMIT: usize = 32 << 20;
const USUAL_I2C_ADDRESS: u8 = 0x3C;

/// The statement that is not yet written.
struct Open {
    dc: Dc,
    line: Line,
    /// Its bytes, each with its count.
    runs: Vec<(u8, u32)>,
}

pub(super) struct Output<'a> {
    source: Vec<&'a str>,
    text: String,
    open: Option<Open>,
    chip: Option<&'static Chip>,
    bus: Bus,
    address: Option<u8>,
    pub has_bytes: bool,
}

impl<'a> Output<'a> {
    pub fn new(code: &'a str, options: &Options) -> Result<Self, Flaw> {
        let (chip, setup, buses) = (options.chip, straps::setup(options)?, channels::candidates(options)?);
        let ports = chip.iter().flat_map(|chip| chip.ports).map(|port| port.bus);
        let mut preferred = ports.chain([Bus::Spi4]).filter(|bus| *bus != Bus::I2c && buses.contains(bus));
        let bus = preferred.next().or(buses.first().copied()).unwrap_or(Bus::Spi4);
        let mut text = String::from("# Imported from source code.\n");
        text.extend(chip.map(|chip| format!("chip {}\n", chip.name)));
        text.extend(straps::lines(options, setup.as_ref())?.into_iter().map(|line| line + "\n"));
        let (source, address) = (code.lines().map(str::trim).collect(), setup.and_then(|setup| setup.i2c_address()));
        Ok(Output { source, text, open: None, chip, bus, address, has_bytes: false })
    }

    pub fn parameter_dc(&self) -> Dc {
        self.chip.map_or(Dc::Command, Chip::parameter_dc)
    }

    pub fn byte(&mut self, dc: Dc, byte: u8, line: Line) -> Result<(), Flaw> {
        self.has_bytes = true;
        if let Some(Open { runs, .. }) = self.open.as_mut().filter(|open| (open.dc, open.line) == (dc, line)) {
            if let Some((_, count)) = runs.last_mut().filter(|run| run.0 == byte) {
                *count += 1;
                return Ok(());
            } else if runs.len() < WIDTH {
                runs.push((byte, 1));
                return Ok(());
            }
        }
        self.close()?;
        self.open = Some(Open { dc, line, runs: vec![(byte, 1)] });
        Ok(())
    }

    pub fn wait(&mut self, nanoseconds: u64, line: Line) -> Result<(), Flaw> {
        let time = match nanoseconds {
            _ if nanoseconds.is_multiple_of(1_000_000) => format!("{}ms", nanoseconds / 1_000_000),
            _ if nanoseconds.is_multiple_of(1000) => format!("{}us", nanoseconds / 1000),
            _ => format!("{}.{:03}us", nanoseconds / 1000, nanoseconds % 1000),
        };
        self.statement(&format!("wait {time}"), line)
    }

    pub fn statement(&mut self, words: &str, line: Line) -> Result<(), Flaw> {
        self.close()?;
        self.write(&format!("{words}  # line {line}"), line)
    }

    pub fn left_out(&mut self, line: Line) -> Result<(), Flaw> {
        self.close()?;
        self.write(&format!("# line {line} is left out"), line)
    }

    fn close(&mut self) -> Result<(), Flaw> {
        let Some(Open { dc, line, runs }) = self.open.take() else { return Ok(()) };
        let address = self.address.unwrap_or(USUAL_I2C_ADDRESS);
        let mut words = match (self.bus, dc) {
            (Bus::I2c, Dc::Command) => format!("i2c {address:02X} 00"),
            (Bus::I2c, Dc::Data) => format!("i2c {address:02X} 40"),
            (_, Dc::Command) => "cmd".into(),
            (_, Dc::Data) => "data".into(),
        };
        for (byte, count) in runs {
            let _ = if count > 1 { write!(words, " {byte:02X}*{count}") } else { write!(words, " {byte:02X}") };
        }
        self.statement(&words, line)
    }

    /// Adds `start`, and then the text of `line`.
    fn write(&mut self, start: &str, line: Line) -> Result<(), Flaw> {
        let mut letters = self.source.get(line as usize - 1).copied().unwrap_or_default().chars();
        let shown = letters.by_ref().take(SHOWN).filter(|letter| !letter.is_control() || *letter == '\t');
        let shown = String::from_iter(shown).split_whitespace().collect::<Vec<_>>().join(" ");
        let _ = writeln!(self.text, "{start}: {shown}{}", if letters.next().is_some() { "..." } else { "" });
        if self.text.len() > TEXT_LIMIT {
            return Err(Flaw::at(line.into(), "the trace grows past the limit of 32 MiB for source code"));
        }
        Ok(())
    }

    pub fn finish(mut self, mut remarks: Vec<String>, sink: &mut dyn TextSink) -> Result<Imported, Flaw> {
        self.close()?;
        sink.put(0, &self.text)?;
        if self.bus == Bus::I2c && self.address.is_none() {
            remarks
                .push(format!("the I2C address is written as {USUAL_I2C_ADDRESS:02X}; give --chip for the chip's own"));
        }
        Ok(Imported { chip: self.chip, bus: self.bus, has_traffic: true, is_source: true, notes: Vec::new(), remarks })
    }
}
