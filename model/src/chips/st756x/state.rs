//! The booster's register, and what the duty straps do to the scan.

use super::analog::biases;
use super::{Further, ROWS, Strapped};
use crate::analog::Codes;
use crate::chip::{self, Limits, registers};
use crate::chips::stn132::{Command, Differences, Member, Registers};

const RESET_BOOSTER_FACTOR: u8 = 4;

#[derive(Clone)]
pub(super) struct St756x {
    differences: &'static Differences<Further>,
    strapped: Strapped,
    booster_factor: u8,
}

impl St756x {
    pub fn new(differences: &'static Differences<Further>, strapped: Strapped) -> Self {
        St756x { differences, strapped, booster_factor: RESET_BOOSTER_FACTOR }
    }

    fn bias(&self, registers: &Registers) -> u32 {
        biases(self.strapped.duty)[usize::from(registers.mode.second_bias)]
    }
}

impl Member for St756x {
    type Command = Further;

    fn differences(&self) -> &'static Differences<Further> {
        self.differences
    }

    fn reset(&mut self) {
        self.booster_factor = RESET_BOOSTER_FACTOR;
    }

    fn execute(&mut self, command: Further) {
        if let Further::SetBooster(Some(factor)) = command {
            self.booster_factor = factor;
        }
    }

    fn codes(&self, registers: &Registers) -> Codes {
        let ([booster, regulator, follower], duty) = (registers.running_circuits(), self.strapped.duty);
        let shared = [
            ("booster", booster),
            ("booster_factor", self.booster_factor.into()),
            ("regulator", regulator),
            ("follower", follower),
            ("ratio", registers.basic.gain.into()),
            ("volume", registers.basic.contrast.into()),
            ("bias", self.bias(registers)),
            ("duty", duty as u32),
        ];
        shared.into_iter().chain(self.strapped.codes.iter().copied()).collect()
    }

    fn registers(&self, shared: &Registers) -> chip::Registers {
        registers! { bias: self.bias(shared), booster_factor: self.booster_factor, duty: self.strapped.duty }
    }

    /// Table 6: half of the lines are on the first pads, and half on the last.
    fn rows(&self) -> Vec<Option<usize>> {
        let half = (self.strapped.duty - 1) / 2;
        (0..half).chain(ROWS - half..ROWS).map(Some).collect()
    }

    fn clocks_per_line(&self) -> usize {
        self.strapped.clocks_per_line
    }
}

impl Limits for St756x {
    fn invalid_command(&self, bytes: &[u8]) -> Option<String> {
        let parameter = bytes.get(1)?;
        match self.differences.commands.decode(bytes)? {
            (Command::SetContrast(volume), false) => {
                Some(format!("asks for {parameter}, and the most is 63; the chip takes it for {volume}"))
            }
            (Command::Own(Further::SetBooster(Some(factor))), false) => {
                Some(format!("has the unlisted code {parameter:02X}h; the chip takes it for {factor} times"))
            }
            (Command::Own(Further::SetBooster(None)), _) => Some("has the code 10, which has no ratio".into()),
            _ => None,
        }
    }
}
