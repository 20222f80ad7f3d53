//! Updates with random tables.

use super::Generator;

/// A random table has at most this many frames, the two of the end option among them.
const TABLE_FRAMES: usize = 40;

impl Generator {
    pub(super) fn update(&mut self) {
        let is_long = self.rng.u8(..4) == 0;
        if is_long || self.rng.u8(..8) > 0 {
            self.few_gates();
        }
        if self.rng.bool() {
            [0x21, 0x3C].into_iter().for_each(|opcode| self.opcode([opcode]));
        }
        for _ in 0..2 {
            let (opcode, pattern) = (self.rng.u8(0x46..=0x47), self.rng.u8(..) & 0x91);
            self.send(opcode, &[pattern]);
            self.end_busy();
            self.write_ram();
        }
        let mut table = self.table();
        if is_long {
            self.lengthen(&mut table);
        }
        self.send(0x32, &table);
        self.send_almost(0x3F, &[0x22]);
        if self.rng.u8(..3) == 0 {
            let modes = self.rng.u8(..);
            self.send(0x37, &[0, modes, 0, 0, 0, 0x40]);
        }
        // Mostly with the supplies on, and with the table that has just been written.
        let (any, usual) = (self.rng.u8(..), self.rng.u8(..6) > 0);
        self.activate(if usual { any & 0x2B | 0xC4 } else { any | 0x04 });
    }

    /// A frame of all gates takes as long to simulate as several short ones.
    pub(super) fn few_gates(&mut self) {
        let (mux, order, first) = (self.rng.u8(..24), self.rng.u8(..8), self.row());
        self.send(0x01, &[mux, 0, order]);
        self.send(0x0F, &first);
    }

    pub(super) fn table(&mut self) -> Vec<u8> {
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

    /// Gives one group a single frame, with any number in one of its three counts, and scans two gates. Mostly the
    /// number is 128 or more, since only those use all of a counter.
    fn lengthen(&mut self, table: &mut [u8]) {
        let (pair, count) = (3 * self.rng.usize(..2), self.rng.u8(..) | u8::from(self.rng.bool()) << 7);
        let (group, phase) = (&mut table[60 + 7 * self.rng.usize(..12)..][..7], pair + self.rng.usize(..2));
        group.fill(0);
        group[phase] = 1;
        group[[phase, pair + 2, 6][self.rng.usize(..3)]] = count;
        self.last_frame += u64::from(count);
        self.send(0x01, &[1, 0, 0]);
    }
}
