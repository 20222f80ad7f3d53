//! What a random program for the SSD1680 is made of.
//!
//! A table of random bytes could play for months, so tables are made to measure, and a model follows the program as it
//! is written, to tell how each BUSY ends.

use std::time::Duration;

use comseg_hdl::Options;
use comseg_model::{Action, CommandRow, Dc, Device, Role, Setup, Surroundings, Target};
use fastrand::Rng;

use super::Program;
use super::generator::bytes_of;

/// A random table has at most this many frames, the two of the end option among them.
const TABLE_FRAMES: usize = 40;
/// An update is cut off by the reset pin once the program has had this many frames.
const PROGRAM_FRAMES: u64 = 120;
const SET_BYTES: usize = 159;
/// Where command 30h looks for the temperature ranges.
const RANGES: usize = 36 * SET_BYTES;

pub(super) fn generate(setup: &Setup, seed: u64) -> Program {
    let (mut rng, mut setup) = (Rng::with_seed(seed), setup.clone());
    // A trace cannot state other surroundings, and a failing program has to be one.
    setup.set_surroundings(Surroundings::default());
    // The model that follows must have the OTP that the core will have.
    let sets = setup.waveform_sets().unwrap_or(Options::default().waveform_sets);
    setup.set_waveform_sets(sets).expect("a setup or a core has taken this number");
    let (model, rows) = (Device::new(&setup), setup.chip().commands());
    let updates = rng.u8(1..=2);
    let mut generator = Generator { rng, rows, model, program: Program { setup, statements: Vec::new() } };
    for _ in 0..updates {
        for _ in 0..generator.rng.u8(10..40) {
            generator.anything();
        }
        generator.update();
        generator.read_ram();
    }
    generator.program
}

struct Generator {
    rng: Rng,
    rows: Vec<&'static CommandRow>,
    model: Device,
    program: Program,
}

impl Generator {
    fn anything(&mut self) {
        match self.rng.u8(..100) {
            0..50 => self.command(Role::Setting),
            50..53 => self.command(Role::Disruptive),
            53..65 => self.command(Role::Address),
            65..75 => self.write_ram(),
            75..80 => self.read_ram(),
            80..88 => {
                let steps = self.rng.choice([0x80, 0xC0, 0xC0, 0xB1, 0xB9, 0xF0, 0x03]).unwrap_or_default();
                self.activate(steps);
            }
            88..90 => self.program_a_set(),
            90..93 => {
                let opcode = self.rng.u8(0x50..);
                self.send(opcode, &[opcode; 2]);
            }
            93..95 => self.state(vec![Action::Reset]),
            _ => {
                let opcode = self.rng.choice([0x0A, 0x1B, 0x2D, 0x2E, 0x2F, 0x35]).unwrap_or_default();
                self.send(opcode, &[]);
                self.read(12);
            }
        }
        self.end_busy();
    }

    /// Any command, now and then with too few or too many bytes, or with reads after it.
    fn command(&mut self, role: Role) {
        let Some(row) = self.rng.choice(self.rows.iter().copied().filter(|row| row.role == role).collect::<Vec<_>>())
        else {
            return;
        };
        let mut bytes = bytes_of(&mut self.rng, row);
        match self.rng.u8(..12) {
            0 => bytes.truncate(self.rng.usize(1..=bytes.len())),
            1 => bytes.push(self.rng.u8(..)),
            _ => {}
        }
        if bytes[0] == 0x20 {
            self.few_gates();
        }
        self.send(bytes[0], &bytes[1..]);
        if self.rng.u8(..8) == 0 {
            self.read(3);
        }
    }

    fn update(&mut self) {
        if self.rng.u8(..8) > 0 {
            self.few_gates();
        }
        for _ in 0..2 {
            let (opcode, pattern) = (self.rng.u8(0x46..=0x47), self.rng.u8(..) & 0x91);
            self.send(opcode, &[pattern]);
            self.end_busy();
            self.write_ram();
        }
        let table = self.table();
        self.send(0x32, &table);
        if self.rng.bool() {
            self.send(0x3F, &[0x22]);
        }
        if self.rng.u8(..3) == 0 {
            let modes = self.rng.u8(..);
            self.send(0x37, &[0, modes, 0, 0, 0, 0x40]);
        }
        // Mostly with the supplies on, and with the table that has just been written.
        let (any, usual) = (self.rng.u8(..), self.rng.u8(..6) > 0);
        self.activate(if usual { any & 0x2B | 0xC4 } else { any | 0x04 });
    }

    /// A frame of all 296 gates takes as long to simulate as several short ones.
    fn few_gates(&mut self) {
        let (mux, order, first) = (self.rng.u8(..24), self.rng.u8(..8), self.row());
        self.send(0x01, &[mux, 0, order]);
        self.send(0x0F, &first);
    }

    /// A row, low byte first; often one at an end of the RAM, or where the interlaced order turns.
    fn row(&mut self) -> [u8; 2] {
        let near = [0, 0, 0, 140, 285][self.rng.usize(..5)];
        (if self.rng.u8(..4) == 0 { self.rng.u16(..300) } else { near + self.rng.u16(..12) }).to_le_bytes()
    }

    fn table(&mut self) -> Vec<u8> {
        let mut table: Vec<u8> = (0..153).map(|_| self.rng.u8(..)).collect();
        let gates_on = self.rng.u8(..4) == 0;
        table[150..].iter_mut().for_each(|byte| *byte *= u8::from(gates_on));
        let mut frames_left = self.rng.usize(..=TABLE_FRAMES - 2);
        for group in table[60..144].chunks_mut(7) {
            let [a, b, ab, c, d, cd, all] = std::array::from_fn(|_| self.rng.usize(..6).saturating_sub(2));
            let frames = ((a + b) * (ab + 1) + (c + d) * (cd + 1)) * (all + 1);
            if frames <= frames_left && self.rng.u8(..3) > 0 {
                frames_left -= frames;
                group.copy_from_slice(&[a, b, ab, c, d, cd, all].map(|count| count as u8));
            } else {
                // A group without a frame keeps its random repeats.
                [0, 1, 3, 4].into_iter().for_each(|length| group[length] = 0);
            }
        }
        table
    }

    /// Puts a set into the OTP, with a range that may hold the temperature.
    fn program_a_set(&mut self) {
        let set = self.rng.usize(5..12);
        let setting = [self.table(), (0..6).map(|_| self.rng.u8(..)).collect()].concat();
        let range = [self.rng.u8(..), self.rng.u8(..) & 0xF9, self.rng.u8(..0x80)];
        self.send(0x12, &[]);
        self.end_busy();
        self.send(0x47, &[0x77]);
        self.end_busy();
        for (offset, bytes) in [(set * SET_BYTES, &setting[..]), (RANGES + 3 * set, &range)] {
            self.send(0x4E, &[(offset % 22) as u8]);
            self.send(0x4F, &(offset / 22).to_le_bytes()[..2]);
            self.send(0x24, bytes);
        }
        self.activate(0x80);
        self.send(0x30, &[]);
        self.end_busy();
        self.few_gates();
        self.activate(0xF4);
    }

    fn place(&mut self) {
        if self.rng.u8(..4) > 0 {
            let (x, y) = (self.rng.u8(..23), self.row());
            self.send(0x4E, &[x]);
            self.send(0x4F, &y);
        }
    }

    fn write_ram(&mut self) {
        self.place();
        let (opcode, longest) = if self.rng.bool() { (0x24, 300) } else { (0x26, 100) };
        let bytes: Vec<_> = (0..self.rng.usize(1..longest)).map(|_| self.rng.u8(..)).collect();
        self.send(opcode, &bytes);
    }

    fn read_ram(&mut self) {
        self.place();
        self.send(0x27, &[]);
        self.read(50);
    }

    fn read(&mut self, most: usize) {
        let count = self.rng.usize(1..=most);
        self.state(vec![Action::Read(Dc::Data, None); count]);
    }

    fn activate(&mut self, steps: u8) {
        self.send(0x22, &[steps]);
        self.send(0x20, &[]);
        self.end_busy();
    }

    /// Waits for BUSY, perhaps with a look at the status first. What does not end soon enough is ended by the reset pin.
    fn end_busy(&mut self) {
        let is_running = |model: &mut Device| model.is_settled() == Ok(false);
        if is_running(&mut self.model) && self.rng.u8(..6) == 0 {
            let time = Duration::from_micros(self.rng.u64(..200_000));
            self.state(vec![Action::Wait(time)]);
            self.send(0x2F, &[]);
            self.read(2);
        }
        let (mut waited, step) = (Duration::ZERO, Duration::from_millis(5));
        let frames = |model: &Device| model.paper().map_or(0, |paper| paper.frame_count());
        while is_running(&mut self.model) && frames(&self.model) < PROGRAM_FRAMES {
            self.model.apply(Action::Wait(step));
            waited += step;
        }
        let is_stuck = self.model.is_busy() == Ok(true);
        if !waited.is_zero() {
            self.program.statements.push(vec![if is_stuck { Action::Wait(waited) } else { Action::WaitBusy }]);
        }
        if is_stuck {
            self.state(vec![Action::Reset]);
        }
    }

    fn send(&mut self, opcode: u8, bytes: &[u8]) {
        self.state(vec![Action::Write(Dc::Command, opcode)]);
        if !bytes.is_empty() {
            self.state(bytes.iter().map(|&byte| Action::Write(Dc::Data, byte)).collect());
        }
    }

    fn state(&mut self, actions: Vec<Action>) {
        for &action in &actions {
            self.model.apply(action);
        }
        self.program.statements.push(actions);
    }
}
