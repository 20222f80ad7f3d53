//! What a random program is made of.

use std::time::Duration;

use comseg_model::{Action, CommandRow, Dc, Device, Line, Role, Setup, Target};
use fastrand::Rng;

use super::episode::{self, Piece};
use super::{Program, scene};

/// Waits that scan frames, and lie around the ends of the blink phases and of OTP programming.
const WAITS_MS: [u64; 12] = [1, 15, 15, 15, 15, 30, 124, 125, 250, 500, 1999, 2000];

/// Where the chips' columns, rows and blocks end.
const LIMITS: [u8; 11] = [16, 22, 28, 34, 49, 54, 64, 68, 96, 98, 104];
/// The frames of a survey.
const LOOKS: usize = 24;

/// A `brief` one leaves most of the RAM empty, and scans few lines.
pub(super) fn generate(setup: &Setup, seed: u64, brief: bool) -> Program {
    let mut rng = Rng::with_seed(seed);
    let mut setup = setup.clone();
    for strap in setup.chip().straps {
        if rng.u8(..4) == 0 {
            setup.set_strap(strap.name, !strap.default).expect("a chip has its own straps");
        }
    }
    let mut generator =
        Generator { rng, rows: setup.chip().commands(), program: Program { setup, statements: Vec::new() } };
    generator.perhaps_wake();
    if brief {
        generator.shorten();
    } else if generator.rng.bool() {
        generator.survey();
        return generator.program;
    } else if generator.rng.u8(..4) > 0 {
        generator.fill();
    }
    for _ in 0..generator.rng.u8(2..8) {
        generator.address();
        generator.burst();
    }
    for _ in 0..generator.rng.u8(if brief { 15..30 } else { 30..70 }) {
        generator.anything();
    }
    generator.perhaps_wake();
    if brief || generator.rng.u8(..8) > 0 {
        generator.program.statements.extend((!brief).then(|| vec![Action::Wait(Duration::from_millis(15))]));
        generator.shorten();
    }
    generator.program
}

struct Generator {
    rng: Rng,
    rows: Vec<&'static CommandRow>,
    program: Program,
}

impl Generator {
    fn anything(&mut self) {
        match self.rng.u8(..100) {
            0..10 if self.rows.iter().any(|row| row.role == Role::Drawing) => self.command(Role::Drawing),
            0..39 => self.command(Role::Setting),
            39..42 => self.episode(),
            42..48 => self.command(Role::Disruptive),
            48..56 => self.command(Role::Address),
            56..60 => self.address(),
            60..70 => self.burst(),
            70..80 => self.read_or_stray(),
            80..87 => {
                let time = Duration::from_millis(WAITS_MS[self.rng.usize(..WAITS_MS.len())]);
                let odd = Duration::from_micros(if self.rng.bool() { 0 } else { self.rng.u64(..1000) });
                self.wait(time + odd);
            }
            87..89 => self.command(Role::Test),
            89..92 => self.unknown_opcode(),
            92..95 => self.half_command(),
            95 => {
                self.program.statements.push(vec![Action::Reset]);
                self.perhaps_wake();
            }
            _ => self.perhaps_wake(),
        }
    }

    /// Keeps noise on the glass, and scans a frame after every few commands. Those come from only a part of the table,
    /// so that they meet each other often. A model follows, to tell when the glass is dark or a timer runs.
    fn survey(&mut self) {
        let (mut model, mut followed) = (Device::new(&self.program.setup), 0);
        let rows: Vec<_> = self.rows.clone().into_iter().filter(|_| self.rng.u8(..3) == 0).collect();
        self.fill();
        self.reveal();
        for _ in 0..LOOKS {
            for _ in 0..self.rng.u8(1..6) {
                match (self.rng.u8(..24), self.rng.choice(&rows)) {
                    (0, _) => self.unknown_opcodes(),
                    (1..3, _) => self.read_or_stray(),
                    (3..6, _) => self.episode(),
                    (6..8, _) | (_, None) => self.burst(),
                    (_, Some(row)) => self.command_of(row),
                }
            }
            self.wait(self.program.setup.chip().frame_wait());
            for &action in self.program.statements[followed..].iter().flatten() {
                model.apply(action);
            }
            followed = self.program.statements.len();
            if model.is_settled() == Ok(false) && self.rng.u8(..4) > 0 {
                self.wait(Duration::from_secs(2));
            } else if !model.scan_frame().is_ok_and(|frame| frame.iter().flatten().any(shows_noise)) {
                self.reveal();
            }
        }
        self.shorten();
    }

    fn episode(&mut self) {
        for piece in episode::any(self.program.setup.chip(), &mut self.rng) {
            match piece {
                Piece::Command(bytes) => self.send_command(&bytes),
                Piece::Data(count) => self.noise(count),
                Piece::Reads(dc, count) => self.read(dc, count),
                Piece::Wait(time) => self.wait(time),
            }
        }
    }

    fn fill(&mut self) {
        let traffic = scene::fill(self.program.setup.chip(), &mut self.rng);
        self.send_all(traffic);
    }

    fn reveal(&mut self) {
        self.wait(self.program.setup.chip().startup);
        self.send_all(scene::reveal(self.program.setup.chip()));
    }

    fn shorten(&mut self) {
        let traffic = scene::shorten(self.program.setup.chip(), &mut self.rng);
        self.send_all(traffic);
    }

    fn send_all(&mut self, traffic: scene::Traffic) {
        traffic.into_iter().for_each(|(dc, bytes)| self.send(dc, &bytes));
    }

    fn wait(&mut self, time: Duration) {
        if !time.is_zero() {
            self.program.statements.push(vec![Action::Wait(time)]);
        }
    }

    fn perhaps_wake(&mut self) {
        if self.rng.u8(..8) > 0 {
            let chip = self.program.setup.chip();
            self.wait(chip.startup);
            self.send(Dc::Command, chip.wake);
        }
    }

    fn command(&mut self, role: Role) {
        let rows: Vec<_> = self.rows.iter().copied().filter(|row| row.role == role).collect();
        if let Some(row) = self.rng.choice(rows) {
            self.command_of(row);
        }
    }

    fn command_of(&mut self, row: &CommandRow) {
        let bytes = self.bytes_of(row);
        self.send_command(&bytes);
        if row.role == Role::Drawing {
            self.program.statements.push(vec![Action::WaitBusy]);
        }
    }

    fn send_command(&mut self, bytes: &[u8]) {
        let has_data = self.program.setup.chip().parameter_dc() == Dc::Data;
        let (head, parameters) = bytes.split_at(if has_data { 1 } else { bytes.len() });
        self.send(Dc::Command, head);
        if has_data {
            self.send(Dc::Data, parameters);
        }
    }

    /// Every address command that has a field, so that the data after them lands anywhere.
    fn address(&mut self) {
        let has_field = |row: &&CommandRow| row.role == Role::Address && row.fixed_bits().any(|(_, mask)| mask != 0xFF);
        let rows: Vec<_> = self.rows.iter().copied().filter(has_field).collect();
        // The smaller of two, since half of most address ranges is not RAM.
        for row in rows {
            let bytes = self.bytes_of(row).min(self.bytes_of(row));
            self.send_command(&bytes);
        }
    }

    fn bytes_of(&mut self, row: &CommandRow) -> Vec<u8> {
        bytes_of(&mut self.rng, row)
    }

    fn half_command(&mut self) {
        let rows: Vec<_> = self.rows.iter().copied().filter(|row| row.fixed_bits().count() > 1).collect();
        if let Some(row) = self.rng.choice(rows) {
            let bytes = self.bytes_of(row);
            let sent = self.rng.usize(1..bytes.len());
            self.send_command(&bytes[..sent]);
        }
    }

    fn unknown_opcode(&mut self) {
        if let Some(opcode) = self.rng.choice(unknown_opcodes(&self.rows)) {
            self.send(Dc::Command, &[opcode]);
        }
    }

    /// All of them, in any order, and with parameters where those come as data.
    fn unknown_opcodes(&mut self) {
        let mut opcodes = unknown_opcodes(&self.rows);
        self.rng.shuffle(&mut opcodes);
        if self.program.setup.chip().parameter_dc() == Dc::Command {
            return self.send(Dc::Command, &opcodes);
        }
        for opcode in opcodes {
            let parameters = (0..self.rng.usize(..8)).map(|_| parameter(&mut self.rng));
            let bytes: Vec<_> = [opcode].into_iter().chain(parameters).collect();
            self.send_command(&bytes);
        }
    }

    fn length(&mut self) -> usize {
        let segs = self.program.setup.chip().panel.segs;
        let longest = [4, 4, 32, segs + 8, 2 * segs + 8][self.rng.usize(..5)];
        self.rng.usize(1..=longest)
    }

    /// The command that a chip may need before its RAM is written or read; now and then it is forgotten.
    fn open_ram(&mut self, role: Role) {
        if self.rng.u8(..10) > 0 {
            self.command(role);
        }
    }

    fn burst(&mut self) {
        self.open_ram(Role::Write);
        let count = self.length();
        self.noise(count);
    }

    fn noise(&mut self, count: usize) {
        let bytes: Vec<_> = (0..count).map(|_| self.rng.u8(..)).collect();
        self.send(Dc::Data, &bytes);
    }

    fn read(&mut self, dc: Dc, count: usize) {
        if self.program.setup.port().reads() {
            // A trace has one status read to a line.
            let (per_line, lines) = if dc == Dc::Data { (count, 1) } else { (1, count) };
            self.program.statements.extend(vec![vec![Action::Read(dc, None); per_line]; lines]);
        }
    }

    /// A read where the bus has one; on I2C, a transfer for another device or one with no control byte of ours.
    fn read_or_stray(&mut self) {
        if let Some(own) = self.i2c_address() {
            let address = [own, own ^ 1, own ^ 1 << self.rng.u8(..7), self.rng.u8(..0x80)][self.rng.usize(..4)];
            let bytes: Vec<_> = (0..self.rng.usize(..5)).map(|_| self.rng.u8(..)).collect();
            self.transfer(address, &bytes);
        } else if self.program.setup.port().reads() {
            self.open_ram(Role::Read);
            let (dc, count) =
                if self.rng.u8(..3) == 0 { (Dc::Command, self.rng.usize(1..6)) } else { (Dc::Data, self.length()) };
            self.read(dc, count);
        }
    }

    fn send(&mut self, dc: Dc, bytes: &[u8]) {
        let Some(address) = self.i2c_address() else {
            if !bytes.is_empty() {
                self.program.statements.push(bytes.iter().map(|&byte| Action::Write(dc, byte)).collect());
            }
            return;
        };
        const CONTINUES: u8 = 0x80;
        let control = if dc == Dc::Data { 0x40 } else { 0 };
        // Some bytes go singly, each behind its own control byte, and the rest may wait for another transfer.
        let (single, rest) = bytes.split_at(self.rng.usize(..=bytes.len().min(2)));
        let mut framed: Vec<_> = single.iter().flat_map(|&byte| [CONTINUES | control, byte]).collect();
        if self.rng.u8(..4) == 0 {
            self.transfer(address, &std::mem::take(&mut framed));
        }
        framed.push(control);
        framed.extend(rest);
        self.transfer(address, &framed);
    }

    fn transfer(&mut self, address: u8, bytes: &[u8]) {
        let writes = bytes.iter().map(|&byte| Action::I2cWrite(byte));
        self.program
            .statements
            .push([Action::I2cStart(address << 1)].into_iter().chain(writes).chain([Action::I2cStop]).collect());
    }

    fn i2c_address(&self) -> Option<u8> {
        let setup = &self.program.setup;
        setup.i2c_address().filter(|_| setup.port().carries(Action::I2cStop))
    }
}

/// Whether the line selects a row, and has both kinds of segment.
fn shows_noise(line: &Line) -> bool {
    line.com.is_some() && (1..line.segs()).any(|seg| line.on_slots(seg) != line.on_slots(0))
}

pub(super) fn unknown_opcodes(rows: &[&CommandRow]) -> Vec<u8> {
    (0..=255).filter(|&opcode| !rows.iter().any(|row| row.matches(opcode))).collect()
}

/// Any byte, but mostly one within a chip's ranges, and often one at their ends.
pub(super) fn parameter(rng: &mut Rng) -> u8 {
    match rng.u8(..12) {
        0 => 0,
        1 => 0xFF,
        2 => 1 << rng.u8(..8),
        3 => LIMITS[rng.usize(..LIMITS.len())] + rng.u8(..4) - 2,
        4 => rng.u8(..18),
        5..8 => rng.u8(..100),
        _ => rng.u8(..),
    }
}

/// A command of `row`, with any parameters.
pub(super) fn bytes_of(rng: &mut Rng, row: &CommandRow) -> Vec<u8> {
    let fill = |(place, (value, mask)): (usize, (u8, u8))| {
        let free = parameter(rng);
        // Now and then a parameter breaks its fixed bits too.
        if place > 0 && rng.u8(..8) == 0 { free } else { value | free & !mask }
    };
    row.fixed_bits().enumerate().map(fill).collect()
}
