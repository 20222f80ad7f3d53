//! Programming the OTP, and loading from it.

use super::Generator;

const SET_BYTES: usize = 159;
/// Where command 30h looks for the temperature ranges.
const RANGES: usize = 36 * SET_BYTES;

impl Generator {
    /// Puts registers into the OTP, and looks at what a reset brings back.
    pub(super) fn program_registers(&mut self) {
        self.activate(0x80);
        for _ in 0..2 {
            [0x09, 0x2C, 0x37, 0x38].into_iter().for_each(|opcode| self.opcode([opcode]));
            (0..3).for_each(|_| self.opcode([0x08, 0x2A, 0x36]));
        }
        self.opcode([0x12]);
        self.read_registers();
    }

    /// Puts sets into the OTP, loads them by their temperatures, and plays one.
    pub(super) fn program_sets(&mut self) {
        self.send(0x12, &[]);
        self.end_busy();
        for opcode in [0x46, 0x47] {
            self.send(opcode, &[0x77]);
            self.end_busy();
        }
        let first = self.rng.usize(5..10);
        for set in first..first + 3 {
            let setting = [self.table(), (0..6).map(|_| self.rng.u8(..)).collect()].concat();
            let mut ends = [0; 2].map(|_| self.rng.i16(-2048..2048));
            ends.sort_unstable();
            self.range_ends.extend(ends);
            let [low, high] = ends.map(|end| u32::from(end.cast_unsigned() & 0xFFF));
            let range = (high << 12 | low).to_le_bytes();
            for (offset, bytes) in [(set * SET_BYTES, &setting[..]), (RANGES + 3 * set, &range[..3])] {
                // What the BW RAM has no room for goes on in the RED RAM.
                let row_bytes = usize::from(self.row_bytes);
                let (row, gates) = (offset / row_bytes, usize::from(self.gates));
                self.send(0x4E, &[(offset % row_bytes) as u8]);
                self.send(0x4F, &(row % gates).to_le_bytes()[..2]);
                self.send(if row < gates { 0x24 } else { 0x26 }, bytes);
            }
        }
        self.activate(0x80);
        self.send(0x30, &[]);
        self.end_busy();
        self.load_sets();
        self.few_gates();
        self.activate(0xC4);
    }

    /// Searches for a set with temperatures at the end of a range, or one bit away. Its voltages tell which was found.
    pub(super) fn load_sets(&mut self) {
        for _ in 0..4 * self.range_ends.len() {
            let limit = self.range_ends[self.rng.usize(..self.range_ends.len())];
            let temperature =
                if self.rng.bool() { limit + self.rng.i16(-1..=1) } else { limit ^ 1 << self.rng.u8(..12) };
            self.send(0x1A, &(temperature << 4).to_be_bytes());
            let [vcom, modes, more_modes, mode] = [0; 4].map(|_| self.rng.u8(..));
            self.send(0x2C, &[vcom]);
            if self.rng.u8(..4) == 0 {
                self.send(0x37, &[0, modes, more_modes]);
            }
            self.activate(0x90 | mode & 0x08);
        }
    }
}
