//! From commands and data to registers and RAM, and from those to drive.

use comseg_model::kit::*;

use super::command::{BASIC, Command, Mode, TABLE};
use super::{BANKS, COLUMNS, ROWS};

#[derive(Clone)]
pub struct Pcd8544 {
    has_clock: bool,
    decoder: Decoder<Command>,
    registers: Registers,
    ram: PagedRam,
}

#[derive(Clone, Default)]
struct Registers {
    power_down: bool,
    vertical: bool,
    set: u8,
    mode: Mode,
    x: usize,
    y: usize,
    temperature_coefficient: u8,
    bias: u8,
    vop: u8,
    polarity: bool,
}

impl Registers {
    /// Section 8.2.
    fn after_reset() -> Self {
        Registers { power_down: true, bias: 11, ..Registers::default() }
    }

    fn execute(&mut self, command: Command) {
        match command {
            Command::Nop => {}
            Command::FunctionSet { power_down, vertical, set } => {
                (self.power_down, self.vertical, self.set) = (power_down, vertical, set);
            }
            Command::DisplayControl(mode) => self.mode = mode,
            Command::SetY(y) => self.y = y.into(),
            Command::SetX(x) => self.x = x.into(),
            Command::SetTemperatureCoefficient(code) => self.temperature_coefficient = code,
            Command::SetBias(ratio) => self.bias = ratio,
            Command::SetVop(vop) => self.vop = vop,
        }
    }

    /// Section 7.7. One address moves with each byte, and the other when that one wraps.
    fn advance(&mut self) {
        let (x, y) = ((&mut self.x, COLUMNS), (&mut self.y, BANKS));
        for (address, count) in if self.vertical { [y, x] } else { [x, y] } {
            *address += 1;
            if *address < count {
                break;
            }
            *address = 0;
        }
    }
}

impl Pcd8544 {
    pub fn new(has_clock: bool) -> Self {
        let ram = PagedRam::new(COLUMNS, BANKS);
        Pcd8544 { has_clock, decoder: Decoder::new(&TABLE), registers: Registers::after_reset(), ram }
    }

    fn is_scanning(&self) -> bool {
        self.has_clock && !self.registers.power_down
    }

    /// Figure 3 and table 2.
    fn line(&self, row: usize) -> Line {
        let mut line = Line::new(COLUMNS, 0, 1);
        (line.com, line.polarity) = (Some(row), self.registers.polarity);
        line.push_slot(|column| match self.registers.mode {
            Mode::Blank => false,
            Mode::AllOn => true,
            Mode::Normal => self.ram.bit(row, column),
            Mode::Inverse => !self.ram.bit(row, column),
        });
        line
    }
}

impl Controller for Pcd8544 {
    fn reset(&mut self) {
        self.registers = Registers::after_reset();
    }

    fn command(&mut self, byte: u8) -> Decoded<()> {
        self.decoder.push_in(self.registers.set, byte).then(|command| self.registers.execute(command))
    }

    fn data(&mut self, byte: u8) -> Taken {
        let stored = self.ram.write(self.registers.y, self.registers.x, byte);
        self.registers.advance();
        Taken::stored_if(stored)
    }

    fn codes(&self) -> Codes {
        let Registers { power_down, temperature_coefficient, bias, vop, .. } = self.registers;
        let generator = u8::from(!power_down && vop != 0);
        let codes = [
            ("generator", generator),
            ("vop", vop),
            ("bias", bias),
            ("temperature_coefficient", temperature_coefficient),
        ];
        codes.into_iter().map(|(name, code)| (name, code.into())).collect()
    }

    fn instruction_set(&self) -> u8 {
        self.registers.set
    }
}

impl StnController for Pcd8544 {
    /// Figure 2: the polarity changes with each frame.
    fn scan(&mut self) -> Option<Frame> {
        self.is_scanning().then(|| {
            self.registers.polarity ^= true;
            (0..ROWS).map(|row| self.line(row)).collect()
        })
    }

    fn starts_cycle(&self) -> bool {
        !self.registers.polarity
    }
}

// The remaining traits answer the questions of `check`, `decode` and `view`.

impl RamAccess for Pcd8544 {
    fn address(&self) -> (usize, usize) {
        (self.registers.y, self.registers.x)
    }

    fn page_word(&self) -> &'static str {
        "bank"
    }

    fn out_of_range(&self, _reading: bool) -> Option<String> {
        outside(&[("the Y address", self.registers.y, BANKS), ("the X address", self.registers.x, COLUMNS)])
    }

    fn fill_ram(&mut self, [ones, _]: [bool; 2]) {
        self.ram.fill(ones);
    }

    fn each_ram(&mut self, visit: &mut dyn FnMut(&'static str, &mut dyn Cells)) {
        visit("RAM", &mut self.ram);
    }
}

impl Limits for Pcd8544 {}

impl DisplayStatus for Pcd8544 {
    fn is_showing(&self) -> bool {
        self.is_scanning() && self.registers.mode != Mode::Blank
    }

    fn display_request(&self, opcode: u8) -> Option<DisplayRequest> {
        match TABLE.decode_in(BASIC, &[opcode])?.0 {
            Command::DisplayControl(Mode::Blank) | Command::FunctionSet { power_down: true, .. } => {
                Some(DisplayRequest::Off)
            }
            Command::DisplayControl(_) => Some(DisplayRequest::On),
            _ => None,
        }
    }

    fn how_to_power(&self) -> Option<&'static str> {
        (self.registers.vop == 0).then_some("21h C2h 20h sets VOP for 7 V, which starts the charge pump")
    }

    /// No command has a parameter byte that a driver could leave out.
    fn sets_power(&self, _opcode: u8) -> bool {
        false
    }
}
