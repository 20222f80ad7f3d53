//! Waveforms, and the files that analysers would write of them.

use std::io::{Cursor, Write};

pub struct Signal {
    names: Vec<&'static str>,
    /// A bit for each name. The last is the one being made.
    pub samples: Vec<u16>,
    /// Nanoseconds.
    pub period: usize,
}

impl Signal {
    /// `names`, of which those in `high` start high, sampled at 1 MHz.
    pub fn new(names: &'static str, high: &str) -> Self {
        let mut signal = Signal { names: names.split(' ').collect(), samples: vec![0], period: 1000 };
        high.split(' ').for_each(|name| _ = signal.set(name, true));
        signal.pass(2);
        signal
    }

    /// Does nothing to a pin that has no channel.
    pub fn set(&mut self, name: &str, level: bool) -> &mut Self {
        if let Some(bit) = self.names.iter().position(|it| *it == name) {
            let last = self.samples.last_mut().unwrap();
            *last = *last & !(1 << bit) | u16::from(level) << bit;
        }
        self
    }

    pub fn pass(&mut self, samples: usize) -> &mut Self {
        self.samples.resize(self.samples.len() + samples, *self.samples.last().unwrap());
        self
    }

    /// The low `count` bits of `word`, in SPI mode 0 or on I2C.
    pub fn shift(&mut self, word: u16, count: u32) -> &mut Self {
        for place in (0..count).rev() {
            self.set("SDA", word >> place & 1 == 1).pass(2).set("SCL", true).pass(2).set("SCL", false);
        }
        self
    }

    pub fn spi(&mut self, is_data: bool, bytes: &[u8]) -> &mut Self {
        self.set("CS", false).set("DC", is_data).pass(1);
        bytes.iter().for_each(|&byte| _ = self.shift(byte.into(), 8));
        self.pass(1).set("CS", true).pass(1)
    }

    /// The bytes after a start, and the stop.
    pub fn i2c_tail(&mut self, bytes: &[u8]) -> &mut Self {
        bytes.iter().for_each(|&byte| _ = self.shift(u16::from(byte) << 1, 9));
        self.pass(2).set("SCL", true).pass(2).set("SDA", true).pass(2)
    }

    pub fn i2c(&mut self, bytes: &[u8]) -> &mut Self {
        self.set("SDA", false).pass(2).set("SCL", false).i2c_tail(bytes)
    }

    /// One cycle of the 8080 bus or of the 6800 bus, whichever has channels.
    pub fn strobe(&mut self, is_data: bool, is_read: bool, value: u8) -> &mut Self {
        let strobe = if is_read { "RD" } else { "WR" };
        self.set("DC", is_data).set("RW", is_read).set("CS", false).pass(1).set(strobe, false).set("E", true);
        (0..8).for_each(|bit| _ = self.set(&format!("D{bit}"), value >> bit & 1 == 1));
        self.pass(2).set(strobe, true).set("E", false).pass(1).set("CS", true).pass(1)
    }

    fn changes(&self) -> impl Iterator<Item = (usize, u16)> {
        let all = self.samples.iter().copied().enumerate();
        all.filter(|&(at, now)| at == 0 || self.samples[at - 1] != now).map(|(at, now)| (at * self.period, now))
    }

    fn row(&self, sample: u16) -> String {
        (0..self.names.len()).map(|bit| (sample >> bit & 1).to_string()).collect::<Vec<_>>().join(",")
    }

    pub fn vcd(&self) -> String {
        let wires = || self.names.iter().zip('!'..).enumerate();
        let mut text = "$timescale 1 ns $end\n$scope module top $end\n".to_string();
        text.extend(wires().map(|(_, (name, id))| format!("$var wire 1 {id} {name} $end\n")));
        text += "$upscope $end\n$enddefinitions $end";
        for (time, sample) in self.changes() {
            text += &format!("\n#{time}");
            text.extend(wires().map(|(bit, (_, id))| format!(" {}{id}", sample >> bit & 1)));
        }
        text + "\n"
    }

    pub fn saleae(&self) -> String {
        let rows = self.changes().map(|(time, sample)| format!("{:.9},{}\n", time as f64 / 1e9, self.row(sample)));
        format!("Time [s],{}\n{}", self.names.join(","), rows.collect::<String>())
    }

    pub fn sigrok(&self) -> String {
        let (names, rate) = (self.names.join(", "), 1_000_000 / self.period);
        let rows: String = self.samples.iter().map(|&sample| self.row(sample) + "\n").collect();
        let heading = vec!["logic"; self.names.len()].join(",");
        format!("; Channels ({}/16): {names}\n; Samplerate: {rate} kHz\n{heading}\n{rows}", self.names.len())
    }

    /// In many chunks, which are out of order and end within a sample.
    pub fn session(&self) -> Vec<u8> {
        let probes: String = self.names.iter().zip(1..).map(|(name, at)| format!("probe{at}={name}\n")).collect();
        let metadata = format!("[device 1]\nsamplerate={} kHz\nunitsize=2\n{probes}", 1_000_000 / self.period);
        let bytes: Vec<_> = self.samples.iter().flat_map(|sample| sample.to_le_bytes()).collect();
        let chunks = bytes.chunks((bytes.len() / 12) | 1).enumerate().rev();
        let members = chunks.map(|(at, chunk)| (format!("logic-1-{}", at + 1), chunk));
        zipped(members.chain([("metadata".into(), metadata.as_bytes())]))
    }

    /// In blocks of 128 samples, with every other channel switched off. Ones fill the last block.
    pub fn dsview(&self) -> Vec<u8> {
        let (count, rate) = (self.samples.len(), 1_000_000 / self.period);
        let mut header = format!("[header]\ndevice mode = 0\ntotal samples = {count}\nsamplerate = {rate} kHz\n");
        let mut members = Vec::new();
        for (bit, name) in self.names.iter().enumerate() {
            header += &format!("probe{} = {name}\n", 2 * bit);
            let level = |at: usize| self.samples.get(at).map_or(1, |sample| (sample >> bit & 1) as u8);
            for block in 0..count.div_ceil(128) {
                let byte = |at: usize| (0..8).map(|place| level(128 * block + 8 * at + place) << place).sum::<u8>();
                members.push((format!("L-{}/{block}", 2 * bit), (0..16).map(byte).collect()));
            }
        }
        zipped(members.into_iter().chain([("header".into(), header.into_bytes())]))
    }

    pub fn files(&self) -> [Vec<u8>; 5] {
        [self.vcd().into(), self.saleae().into(), self.sigrok().into(), self.session(), self.dsview()]
    }

    /// The levels of one channel.
    pub fn wave(&self, name: &str) -> Vec<bool> {
        let bit = self.names.iter().position(|it| *it == name).unwrap();
        self.samples.iter().map(|sample| sample >> bit & 1 == 1).collect()
    }
}

pub fn zipped(members: impl IntoIterator<Item = (String, impl AsRef<[u8]>)>) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in members {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(content.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub const SAMPLE: &str = "reset; cmd AF 81; data 55 0F";

/// The waveform of [`SAMPLE`].
pub fn sample() -> Signal {
    let mut signal = Signal::new("CS DC SCL SDA RES", "CS");
    signal.set("RES", true).pass(300).spi(false, &[0xAF, 0x81]).spi(true, &[0x55, 0x0F]);
    signal
}
