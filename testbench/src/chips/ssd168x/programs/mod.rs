//! What a random program for this family is made of.
//!
//! A table of random bytes could play for months, so tables are made to a length, and a model follows the program as it
//! is written, to tell how each BUSY ends.

mod otp;
mod updates;

use std::time::Duration;

use comseg_hdl::Options;
use comseg_model::{Action, CommandRow, Dc, Device, Role, Setup, Surroundings, Target};
use fastrand::Rng;

use crate::chips::shared::LIMITS;
use crate::plan::{Statements, unknown_opcodes};

/// An update is cut off by a reset once the program has had this many frames, not counting a long table's.
const PROGRAM_FRAMES: u64 = 120;

pub(super) fn generate(setup: &mut Setup, mut rng: Rng) -> Statements {
    setup.set_surroundings(surroundings(&mut rng));
    // The model that follows must have the OTP that the core will have.
    let sets = setup.waveform_sets().unwrap_or(Options::default().waveform_sets);
    setup.set_waveform_sets(sets).expect("a setup or a core has taken this number");
    let (model, rows) = (Device::new(setup), setup.chip().commands());
    let updates = rng.u8(1..=2);
    // The ends of the ranges in the OTP as it is shipped.
    let range_ends = vec![-2048, 5 * 16, 80 * 16, 120 * 16, 2047];
    let geometry = setup.paper_geometry().expect("the family drives e-paper");
    let (row_bytes, gates) = (geometry.sources as u8 / 8, geometry.gates as u16);
    let (statements, last_frame) = (Vec::new(), PROGRAM_FRAMES);
    let mut generator = Generator { rng, rows, row_bytes, gates, model, statements, range_ends, last_frame };
    for _ in 0..updates {
        for _ in 0..generator.rng.u8(10..40) {
            generator.random_step();
        }
        generator.update();
        generator.read_ram();
    }
    generator.read_registers();
    generator.read_crcs();
    generator.statements
}

fn surroundings(rng: &mut Rng) -> Surroundings {
    let mut around = Surroundings::default();
    if rng.u8(..4) > 0 {
        around.temperature = rng.i16(-2047..=2047);
        around.external_temperature = (rng.u8(..4) > 0).then(|| rng.i16(-2047..=2047));
        around.vci_millivolts = 50 * rng.u32(36..56);
        (around.booster_works, around.sensed_vcom) = (rng.u8(..4) > 0, rng.u8(..));
    }
    around
}

struct Generator {
    rng: Rng,
    rows: Vec<&'static CommandRow>,
    /// The size of a RAM.
    row_bytes: u8,
    gates: u16,
    model: Device,
    statements: Statements,
    /// Temperatures at which another waveform set may come to fit, in 1/16 °C.
    range_ends: Vec<i16>,
    last_frame: u64,
}

impl Generator {
    fn random_step(&mut self) {
        match self.rng.u8(..120) {
            0..50 => self.command(Role::Setting),
            50..53 => self.command(Role::Disruptive),
            53..65 => self.command(Role::Address),
            65..75 => self.write_ram(),
            75..80 => self.read_ram(),
            80..88 => {
                let steps = self.rng.choice([0x80, 0xC0, 0xC0, 0xB1, 0xB9, 0xF0, 0x03]).unwrap_or_default();
                self.activate(steps);
            }
            88..90 => self.program_sets(),
            90..93 => self.some_unknown_opcodes(),
            93..95 => self.reset(),
            95..100 => self.read_registers(),
            100..103 => self.program_registers(),
            103..105 => self.load_sets(),
            105 => (0..8).for_each(|_| self.send_almost(0x2B, &[0x04, 0x63])),
            106..110 => self.sense(),
            110..116 => self.fill_window(),
            _ => {
                self.opcode(0x46..=0x47);
                self.read_crcs();
            }
        }
        self.end_busy();
    }

    /// Half of the time while a software reset is still restoring the registers, which it must finish.
    fn reset(&mut self) {
        if self.rng.bool() {
            self.send(0x12, &[]);
        }
        self.push(vec![Action::Reset]);
    }

    /// Any command, now and then with too few or too many bytes, or with reads after it.
    fn command(&mut self, role: Role) {
        let Some(row) = self.rng.choice(self.rows.iter().copied().filter(|row| row.role == role).collect::<Vec<_>>())
        else {
            return;
        };
        self.command_of(row);
    }

    /// The same for one of `opcodes`, and the wait for its BUSY.
    fn opcode(&mut self, opcodes: impl IntoIterator<Item = u8>) {
        let opcode = self.rng.choice(Vec::from_iter(opcodes)).unwrap_or_default();
        if let Some(row) = self.rows.iter().copied().find(|row| row.matches(opcode)) {
            self.command_of(row);
            self.end_busy();
        }
    }

    fn command_of(&mut self, row: &CommandRow) {
        let mut bytes = LIMITS.command(&mut self.rng, row);
        match self.rng.u8(..16) {
            0 => bytes.truncate(self.rng.usize(1..=bytes.len())),
            1 => bytes.push(self.rng.u8(..)),
            2 => bytes.extend(self.noise(300)),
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

    /// Parameters that have a meaning only as a whole, half of the time with one bit wrong.
    fn send_almost(&mut self, opcode: u8, right: &[u8]) {
        let mut bytes = right.to_vec();
        bytes[self.rng.usize(..right.len())] ^= u8::from(self.rng.bool()) << self.rng.u8(..8);
        self.send(opcode, &bytes);
    }

    /// Up to `most` bytes.
    fn noise(&mut self, most: usize) -> Vec<u8> {
        (0..self.rng.usize(1..=most)).map(|_| self.rng.u8(..)).collect()
    }

    fn some_unknown_opcodes(&mut self) {
        for opcode in unknown_opcodes(&self.rows) {
            if self.rng.u8(..4) == 0 {
                let bytes = self.noise(3);
                self.send(opcode, &bytes);
            }
        }
    }

    /// Each register that can be read, and beyond its end.
    fn read_registers(&mut self) {
        for opcode in [0x0A, 0x1B, 0x2D, 0x2E, 0x2F, 0x35] {
            self.send(opcode, &[]);
            let count = if self.rng.u8(..32) == 0 { 270 } else { 12 };
            self.push(vec![Action::Read(Dc::Data, None); count]);
        }
    }

    /// Two bytes for all that a RAM holds.
    fn read_crcs(&mut self) {
        for plane in 0..2 {
            self.send(0x41, &[plane]);
            self.opcode([0x34]);
            self.send(0x35, &[]);
            self.push(vec![Action::Read(Dc::Data, None); 2]);
        }
    }

    /// The detectors and the sensors, with the supplies mostly on.
    fn sense(&mut self) {
        let steps = if self.rng.u8(..4) == 0 { 0x82 } else { 0xC0 };
        self.activate(steps);
        for _ in 0..6 {
            self.opcode([0x14, 0x14, 0x15, 0x15, 0x18, 0x1C, 0x1C]);
            self.send(0x2F, &[]);
            self.read(1);
        }
        if self.rng.u8(..3) == 0 {
            self.opcode([0x29]);
            self.opcode([0x28]);
        }
        self.activate(0xA0);
        self.read_registers();
    }

    /// A small window that is written, or read, more than once round.
    fn fill_window(&mut self) {
        let (mode, [width, height]) = (self.rng.u8(..8), [0; 2].map(|_| self.rng.u8(..4)));
        let (x, y) = (self.rng.u8(..self.row_bytes), u16::from_le_bytes(self.row()));
        let (mut xs, mut ys) = ([x, x + width], [y, y + u16::from(height)]);
        xs.rotate_left(usize::from(mode & 1 == 0));
        ys.rotate_left(usize::from(mode & 2 == 0));
        self.send(0x11, &[mode]);
        self.send(0x44, &xs);
        self.send(0x45, ys.map(u16::to_le_bytes).as_flattened());
        if self.rng.bool() {
            self.send(0x4E, &xs[..1]);
            self.send(0x4F, &ys[0].to_le_bytes());
        }
        // Each RAM goes on where it has stopped.
        for _ in 0..self.rng.u8(1..5) {
            let (opcode, bytes) = (if self.rng.bool() { 0x24 } else { 0x26 }, self.noise(30));
            self.send(opcode, &bytes);
        }
        self.send(0x27, &[]);
        self.read(20);
        if self.rng.bool() {
            self.send(0x11, &[3]);
            self.send(0x44, &[0, self.row_bytes - 1]);
            self.send(0x45, [0, self.gates - 1].map(u16::to_le_bytes).as_flattened());
        }
    }

    /// A row, low byte first; often one at an end of the RAM, or where the interlaced order turns.
    fn row(&mut self) -> [u8; 2] {
        let near = [0, 0, 0, self.gates / 2 - 8, self.gates - 11][self.rng.usize(..5)];
        (if self.rng.u8(..4) == 0 { self.rng.u16(..self.gates + 4) } else { near + self.rng.u16(..12) }).to_le_bytes()
    }

    fn perhaps_address(&mut self) {
        if self.rng.u8(..4) > 0 {
            let (x, y) = (self.rng.u8(..=self.row_bytes), self.row());
            self.send(0x4E, &[x]);
            self.send(0x4F, &y);
        }
    }

    fn write_ram(&mut self) {
        self.perhaps_address();
        let (opcode, longest) = if self.rng.bool() { (0x24, 300) } else { (0x26, 100) };
        let bytes = self.noise(longest);
        self.send(opcode, &bytes);
    }

    fn read_ram(&mut self) {
        self.perhaps_address();
        self.send(0x27, &[]);
        self.read(50);
    }

    fn read(&mut self, most: usize) {
        let count = self.rng.usize(1..=most);
        self.push(vec![Action::Read(Dc::Data, None); count]);
    }

    fn activate(&mut self, steps: u8) {
        self.send(0x22, &[steps]);
        self.send(0x20, &[]);
        self.end_busy();
    }

    /// Waits for BUSY, perhaps with a look at the status, a command that is lost, or a reset first. What does not end soon
    /// enough is ended by a reset.
    fn end_busy(&mut self) {
        let is_running = |model: &mut Device| model.is_settled() == Ok(false);
        if is_running(&mut self.model) && self.rng.u8(..6) == 0 {
            let time = Duration::from_micros(self.rng.u64(..200_000));
            self.push(vec![Action::Wait(time)]);
            self.send(0x2F, &[]);
            self.read(2);
            match self.rng.u8(..6) {
                0 => self.send(0x12, &[]),
                1 => self.push(vec![Action::Reset]),
                2 => self.write_ram(),
                _ => {}
            }
        }
        let (mut waited, step) = (Duration::ZERO, Duration::from_millis(5));
        let frames = |model: &Device| model.paper().map_or(0, |paper| paper.frame_count());
        while is_running(&mut self.model) && frames(&self.model) < self.last_frame {
            self.model.apply(Action::Wait(step));
            waited += step;
        }
        let is_stuck = self.model.is_busy() == Ok(true);
        if !waited.is_zero() {
            self.statements.push(vec![if is_stuck { Action::Wait(waited) } else { Action::WaitBusy }]);
        }
        if is_stuck && is_running(&mut self.model) && self.rng.bool() {
            self.send(0x12, &[]);
            self.push(vec![Action::WaitBusy]);
        } else if is_stuck {
            // A chip in deep sleep hears not even these two.
            if !is_running(&mut self.model) && self.rng.bool() {
                self.send(0x2F, &[]);
                self.read(1);
                self.send(0x12, &[]);
                self.push(vec![Action::Wait(step)]);
            }
            self.push(vec![Action::Reset]);
        }
    }

    fn send(&mut self, opcode: u8, bytes: &[u8]) {
        self.push(vec![Action::Write(Dc::Command, opcode)]);
        if !bytes.is_empty() {
            self.push(bytes.iter().map(|&byte| Action::Write(Dc::Data, byte)).collect());
        }
    }

    fn push(&mut self, actions: Vec<Action>) {
        for &action in &actions {
            self.model.apply(action);
        }
        self.statements.push(actions);
    }
}
