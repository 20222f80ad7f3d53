//! The waveform setting, and the phases that its table stands for.

use crate::analog::Level;

/// The phases that an update still has to play.
pub(super) trait Phases: Iterator<Item = Phase> + dyn_clone::DynClone + Send {}

impl<T: Iterator<Item = Phase> + Clone + Send> Phases for T {}

dyn_clone::clone_trait_object!(Phases);

pub(super) const TABLE_BYTES: usize = 153;
/// The table, and the parameters of 3Fh, 03h, 04h and 2Ch.
pub(super) const SETTING_BYTES: usize = 159;
pub(super) const GROUPS: usize = 12;
/// Where the table's parts begin: TP, SR and RP; FR; XON. VS comes first.
pub(super) const TIMES: usize = 5 * GROUPS;
pub(super) const RATES: usize = TIMES + 7 * GROUPS;
const ALL_GATES: usize = RATES + GROUPS / 2;
/// The end option that discharges the pixels.
pub(super) const DISCHARGE: u8 = 0x22;

#[derive(Clone)]
pub(super) struct Setting {
    pub table: [u8; TABLE_BYTES],
    pub end_option: u8,
    pub vgh: u8,
    /// VSH1, VSH2 and VSL.
    pub sources: [u8; 3],
    pub vcom: u8,
}

/// Equal frames in a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Phase {
    pub frames: u8,
    pub hertz: u32,
    /// LUT0 to LUT3.
    pub sources: [Level; 4],
    pub vcom: Level,
    pub all_gates_on: bool,
}

impl Setting {
    pub const RESET: Setting =
        Setting { table: [0; TABLE_BYTES], end_option: 0x02, vgh: 0x00, sources: [0x41, 0xA8, 0x32], vcom: 0x00 };

    pub fn from_bytes(&[table @ .., end_option, vgh, vsh1, vsh2, vsl, vcom]: &[u8; SETTING_BYTES]) -> Self {
        Setting { table, end_option, vgh: vgh & 0x1F, sources: [vsh1, vsh2, vsl], vcom }
    }

    /// Every phase of an update that has a frame, in order.
    pub fn phases(&self) -> impl Phases + use<> {
        let groups: Vec<_> = (0..GROUPS).map(|group| self.group(group)).collect();
        let grounded = Phase {
            frames: 2,
            hertz: self.hertz(GROUPS - 1),
            sources: [Level::Vss; 4],
            vcom: Level::Vss,
            all_gates_on: false,
        };
        let repeated = |(phases, runs): (Vec<Phase>, usize)| {
            let length = phases.len() * runs;
            phases.into_iter().cycle().take(length)
        };
        groups.into_iter().flat_map(repeated).chain((self.end_option == DISCHARGE).then_some(grounded))
    }

    /// Whether the table has a frame. Those of the end option do not count.
    pub fn has_frames(&self) -> bool {
        (0..GROUPS).any(|group| !self.group(group).0.is_empty())
    }

    /// The phases of one run of `group`, and the number of its runs.
    fn group(&self, group: usize) -> (Vec<Phase>, usize) {
        let time = |place: usize| self.table[TIMES + 7 * group + place];
        let pair = |pair: usize| {
            let phases = [0, 1].map(|half| self.phase(group, 2 * pair + half, time(3 * pair + half)));
            phases.repeat(usize::from(time(3 * pair + 2)) + 1)
        };
        ((0..2).flat_map(pair).filter(|phase| phase.frames > 0).collect(), usize::from(time(6)) + 1)
    }

    /// `letter` is 0 for phase A.
    fn phase(&self, group: usize, letter: usize, frames: u8) -> Phase {
        let level = |lut: usize| Level::BY_CODE[usize::from(self.table[GROUPS * lut + group] >> (6 - 2 * letter) & 3)];
        let pair = 2 * group + letter / 2;
        Phase {
            frames,
            hertz: self.hertz(group),
            sources: std::array::from_fn(level),
            vcom: if level(4) == Level::Vsh2 { Level::Vss } else { level(4) },
            all_gates_on: self.table[ALL_GATES + pair / 8] << (pair % 8) & 0x80 != 0,
        }
    }

    fn hertz(&self, group: usize) -> u32 {
        let code = self.table[RATES + group / 2] >> if group.is_multiple_of(2) { 4 } else { 0 } & 7;
        25 * u32::from(code.max(1))
    }
}
