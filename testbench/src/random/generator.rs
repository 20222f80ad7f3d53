//! The general generator of random programs, which draws on a chip's command table and its plan.

use std::time::Duration;

use comseg_model::{Action, CommandRow, Dc, Device, Line, Role, Setup, Target};
use fastrand::Rng;

use crate::plan::{
    Episode, Statements, TablePrograms, Traffic, Transfer, i2c_address, noise, unknown_opcodes, with_parameters,
};

/// Waits that scan frames, and lie around the ends of the blink phases and of OTP programming.
const WAITS_MS: [u64; 12] = [1, 15, 15, 15, 15, 30, 124, 125, 250, 500, 1999, 2000];

/// The frames of a survey, and those on I2C, whose bytes take far longer to simulate.
const SURVEY_FRAMES: usize = 28;
const I2C_SURVEY_FRAMES: usize = 24;

/// Chooses the straps of `setup` too. A `brief` program leaves most of the RAM empty, and scans few lines.
pub(super) fn generate(plan: &TablePrograms, setup: &mut Setup, mut rng: Rng, brief: bool) -> Statements {
    for strap in setup.chip().straps {
        if rng.u8(..4) == 0 {
            setup.set_strap(strap.name, !strap.default).expect("a chip has its own straps");
        }
    }
    let mut generator = Generator { plan, setup, rng, rows: setup.chip().commands(), statements: Vec::new() };
    generator.perhaps_wake();
    if brief {
        generator.shorten();
    } else if generator.rng.bool() {
        generator.survey();
        return generator.statements;
    } else if generator.rng.u8(..4) > 0 {
        generator.fill();
    }
    for _ in 0..generator.rng.u8(2..8) {
        generator.address();
        generator.burst();
    }
    for _ in 0..generator.rng.u8(if brief { 15..30 } else { 30..70 }) {
        generator.random_step();
    }
    generator.perhaps_wake();
    if brief || generator.rng.u8(..8) > 0 {
        generator.statements.extend((!brief).then(|| vec![Action::Wait(Duration::from_millis(15))]));
        generator.shorten();
    }
    generator.statements
}

struct Generator<'a> {
    plan: &'a TablePrograms,
    setup: &'a Setup,
    rng: Rng,
    rows: Vec<&'static CommandRow>,
    statements: Statements,
}

impl Generator<'_> {
    fn random_step(&mut self) {
        match self.rng.u8(..100) {
            0..10 if self.rows.iter().any(|row| row.role == Role::Drawing) => self.command(Role::Drawing),
            0..39 => self.command(Role::Setting),
            39..42 => self.episode(),
            42..48 => self.command(Role::Disruptive),
            48..56 => self.command(Role::Address),
            56..60 => self.address(),
            60..70 => self.burst(),
            70..80 => self.read_or_foreign_transfer(),
            80..87 => {
                let time = Duration::from_millis(WAITS_MS[self.rng.usize(..WAITS_MS.len())]);
                let odd = Duration::from_micros(if self.rng.bool() { 0 } else { self.rng.u64(..1000) });
                self.wait(time + odd);
            }
            87..89 => self.command(Role::Test),
            89..92 => self.unknown_opcode(),
            92..95 => self.half_command(),
            95 => self.reset(),
            _ => self.perhaps_wake(),
        }
    }

    /// Keeps noise on the glass, and scans a frame after every few commands. Those come from only a part of the table,
    /// so that they meet each other often. A model follows, to tell when the glass is dark or a timer runs.
    fn survey(&mut self) {
        let (mut model, mut followed) = (Device::new(self.setup), 0);
        let rows: Vec<_> = self.rows.clone().into_iter().filter(|_| self.rng.u8(..3) == 0).collect();
        self.fill();
        self.show_ram();
        for _ in 0..i2c_address(self.setup).map_or(SURVEY_FRAMES, |_| I2C_SURVEY_FRAMES) {
            for _ in 0..self.rng.u8(1..6) {
                match (self.rng.u8(..24), self.rng.choice(&rows)) {
                    (8, _) if self.rng.bool() => self.reset(),
                    (8, _) => self.undo_settings(),
                    (0, _) => self.unknown_opcodes(),
                    (1..3, _) => self.read_or_foreign_transfer(),
                    (3..6, _) => self.episode(),
                    (6..8, _) | (_, None) => self.burst(),
                    (_, Some(row)) => self.command_of(row),
                }
            }
            self.wait(self.setup.chip().frame_wait());
            for &action in self.statements[followed..].iter().flatten() {
                model.apply(action);
            }
            followed = self.statements.len();
            if model.is_settled() == Ok(false) && self.rng.u8(..4) > 0 {
                self.wait(Duration::from_secs(2));
            } else if !model.scan_frame().is_ok_and(|frame| frame.iter().flatten().any(shows_noise)) {
                self.show_ram();
            }
        }
        self.shorten();
    }

    /// Half of the time within a command, which must be forgotten too.
    fn reset(&mut self) {
        if self.rng.bool() {
            self.half_command();
        }
        self.statements.push(vec![Action::Reset]);
        self.perhaps_wake();
    }

    /// Gives every register a value, so that a reset by the pin or by a command has something to restore or to keep.
    fn undo_settings(&mut self) {
        for row in self.rows.clone().into_iter().filter(|row| row.role == Role::Setting) {
            self.command_of(row);
        }
        self.address();
        let plain = self.rows.iter().copied().filter(|row| row.role == Role::Disruptive && !has_field(row));
        match self.rng.choice(Vec::from_iter(plain)) {
            Some(row) if self.rng.u8(..4) > 0 => self.command_of(row),
            _ => self.reset(),
        }
        self.burst();
    }

    fn episode(&mut self) {
        if let Some(&episode) = self.rng.choice(self.plan.episodes) {
            self.play(episode);
        }
    }

    fn fill(&mut self) {
        self.play(self.plan.fill_ram);
    }

    fn show_ram(&mut self) {
        let chip = self.setup.chip();
        self.wait(chip.startup);
        self.send(Dc::Command, &[chip.wake, self.plan.show_ram].concat());
    }

    fn shorten(&mut self) {
        if let Some(few_lines) = self.plan.few_lines {
            self.play(few_lines);
        }
    }

    fn play(&mut self, episode: Episode) {
        let traffic = episode(&mut self.rng);
        self.send_all(traffic);
    }

    fn send_all(&mut self, traffic: Traffic) {
        for transfer in traffic {
            match transfer {
                Transfer::Commands(bytes) => self.send(Dc::Command, &bytes),
                Transfer::Data(bytes) => self.send(Dc::Data, &bytes),
                Transfer::Reads(dc, count) => self.read(dc, count),
                Transfer::Wait(time) => self.wait(time),
            }
        }
    }

    fn wait(&mut self, time: Duration) {
        if !time.is_zero() {
            self.statements.push(vec![Action::Wait(time)]);
        }
    }

    fn perhaps_wake(&mut self) {
        if self.rng.u8(..8) > 0 {
            let chip = self.setup.chip();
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
        self.select_set(row);
        let bytes = self.bytes_of(row);
        self.send_command(&bytes);
        if row.role == Role::Drawing {
            self.statements.push(vec![Action::WaitBusy]);
        }
    }

    /// Mostly puts the chip into the instruction set that `row` belongs to.
    fn select_set(&mut self, row: &CommandRow) {
        if let Some(select) = self.plan.select_set
            && self.rng.u8(..8) > 0
        {
            let traffic = select(row, &mut self.rng);
            self.send_all(traffic);
        }
    }

    fn send_command(&mut self, bytes: &[u8]) {
        match self.setup.chip().parameter_dc() {
            Dc::Command => self.send(Dc::Command, bytes),
            Dc::Data => self.send_all(with_parameters(&[bytes])),
        }
    }

    /// Every address command that has a field, so that the data after them lands anywhere.
    fn address(&mut self) {
        let rows: Vec<_> =
            self.rows.iter().copied().filter(|row| row.role == Role::Address && has_field(row)).collect();
        // The smaller of two, since half of most address ranges is not RAM.
        for row in rows {
            self.select_set(row);
            let bytes = self.bytes_of(row).min(self.bytes_of(row));
            self.send_command(&bytes);
        }
    }

    fn bytes_of(&mut self, row: &CommandRow) -> Vec<u8> {
        self.plan.limits.command(&mut self.rng, row)
    }

    fn half_command(&mut self) {
        let rows: Vec<_> = self.rows.iter().copied().filter(|row| row.fixed_bits().count() > 1).collect();
        if let Some(row) = self.rng.choice(rows) {
            self.select_set(row);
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
        if self.setup.chip().parameter_dc() == Dc::Command {
            return self.send(Dc::Command, &opcodes);
        }
        for opcode in opcodes {
            let parameters = (0..self.rng.usize(..8)).map(|_| self.plan.limits.parameter(&mut self.rng));
            let bytes: Vec<_> = [opcode].into_iter().chain(parameters).collect();
            self.send_command(&bytes);
        }
    }

    fn length(&mut self) -> usize {
        let segs = self.setup.chip().panel.segs;
        let longest = [4, 4, 32, segs + 8, 2 * segs + 8][self.rng.usize(..5)];
        self.rng.usize(1..=longest)
    }

    /// The command that a chip may need before its RAM is written or read; now and then it is forgotten.
    fn select_ram(&mut self, role: Role) {
        if self.rng.u8(..10) > 0 {
            self.command(role);
        }
    }

    fn burst(&mut self) {
        self.select_ram(Role::Write);
        let count = self.length();
        let data = noise(&mut self.rng, count);
        self.send_all(vec![data]);
    }

    fn read(&mut self, dc: Dc, count: usize) {
        if !self.setup.port().reads() {
            return;
        }
        let Some(own) = i2c_address(self.setup) else {
            // A trace has one status read to a line.
            let (per_line, lines) = if dc == Dc::Data { (count, 1) } else { (1, count) };
            return self.statements.extend(vec![vec![Action::Read(dc, None); per_line]; lines]);
        };
        // Now and then D/C stays as the last write has left it, or the read is for another device.
        if self.rng.u8(..8) > 0 {
            self.send(dc, &[]);
        }
        let address = if self.rng.u8(..16) == 0 { own ^ 1 << self.rng.u8(..7) } else { own };
        let reads = vec![Action::I2cRead(None); count.max(1)];
        self.statements.push([vec![Action::I2cStart(address << 1 | 1)], reads, vec![Action::I2cStop]].concat());
    }

    /// A read where the bus has one; on I2C also a write for another device, or one with no control byte of ours.
    fn read_or_foreign_transfer(&mut self) {
        if let Some(own) = i2c_address(self.setup).filter(|_| !self.setup.port().reads() || self.rng.bool()) {
            let address = [own, own ^ 1, own ^ 1 << self.rng.u8(..7), self.rng.u8(..0x80)][self.rng.usize(..4)];
            let bytes: Vec<_> = (0..self.rng.usize(..5)).map(|_| self.rng.u8(..)).collect();
            self.transfer(address, &bytes);
        } else if self.setup.port().reads() {
            self.select_ram(Role::Read);
            let (dc, count) =
                if self.rng.u8(..3) == 0 { (Dc::Command, self.rng.usize(1..6)) } else { (Dc::Data, self.length()) };
            self.read(dc, count);
        }
    }

    fn send(&mut self, dc: Dc, bytes: &[u8]) {
        let Some(address) = i2c_address(self.setup) else {
            if !bytes.is_empty() {
                self.statements.push(bytes.iter().map(|&byte| Action::Write(dc, byte)).collect());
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
        self.statements
            .push([Action::I2cStart(address << 1)].into_iter().chain(writes).chain([Action::I2cStop]).collect());
    }
}

fn has_field(row: &CommandRow) -> bool {
    row.fixed_bits().any(|(_, mask)| mask != 0xFF)
}

/// Whether the line selects a row, and has both kinds of segment.
fn shows_noise(line: &Line) -> bool {
    line.com.is_some() && (1..line.segs()).any(|seg| line.on_slots(seg) != line.on_slots(0))
}
