//! What commands, writes and reads do.

use std::collections::VecDeque;
use std::time::Duration;

use super::command::{Command, HEARD_DURING_BUSY, Sink, Source};
use super::inspect::History;
use super::otp::{Otp, SETS};
use super::ram::Ram;
use super::registers::Registers;
use super::scan::{self, Scan};
use super::sequence::{Step, pause};
use super::{Member, analog};
use crate::analog::Codes;
use crate::bus::Dc;
use crate::chip::{self, Controller, Incident, PaperController, PhaseDrive, Setup, Surroundings, Taken};
use crate::command::{Decoded, Decoder};
use crate::scan::paper::{Geometry, Pace, Rows, Sheet};

/// The byte on the pulled-up SDA while neither side drives it. The host reads it, and the chip takes it as written.
const UNDRIVEN: u8 = 0xFF;

/// The external sensor's address byte for a write.
pub(super) const SENSOR: u8 = 0x90;

/// What the next byte with D/C high is, unless it is a parameter.
#[derive(Clone, Copy)]
pub(super) enum Open {
    Nothing,
    /// With the number of bytes so far.
    Writing(Sink, usize),
    Reading(Source, usize),
}

#[derive(Clone)]
pub(super) struct Ssd168x {
    pub member: &'static Member,
    pub registers: Registers,
    /// By `Plane`.
    pub rams: [Ram; 2],
    pub otp: Otp,
    pub surroundings: Surroundings,
    pub sensor_transfer: Vec<u8>,
    pub steps: VecDeque<Step>,
    pub scan: Option<Scan>,
    pub soft_start_phase: u8,
    pub sensing: bool,
    pub pace: Pace,
    pub asleep: bool,
    pub history: History,
    /// For the checker: what each RAM holds once its content is lost.
    pub lost_as_ones: [bool; 2],
    decoder: Decoder<Command>,
    pub open: Open,
}

/// Gives `register` the bytes that have come.
fn overwrite<const N: usize>(register: &mut [u8; N], bytes: [Option<u8>; N]) {
    *register = std::array::from_fn(|place| bytes[place].unwrap_or(register[place]));
}

impl Ssd168x {
    pub fn new(member: &'static Member, setup: &Setup) -> Self {
        let otp = Otp::new(setup.otp(), setup.waveform_sets().unwrap_or(SETS), member.ram_sources.contains(&8));
        Ssd168x {
            member,
            registers: Registers::new(member, &otp),
            rams: member.unwritten_rams([false; 2]),
            otp,
            surroundings: setup.surroundings(),
            sensor_transfer: Vec::new(),
            steps: VecDeque::new(),
            scan: None,
            soft_start_phase: 0,
            sensing: false,
            pace: Pace::default(),
            asleep: false,
            history: History::default(),
            lost_as_ones: [false; 2],
            decoder: Decoder::new(member.commands),
            open: Open::Nothing,
        }
    }

    fn execute(&mut self, command: Command) {
        let registers = &mut self.registers;
        let (counter, clocked) = (&mut registers.counter, registers.clock_on);
        let powered = clocked && registers.analog_on;
        match command {
            Command::SetGates { mux, order } => {
                (registers.mux, registers.gate_order) =
                    (mux.over(registers.mux), order.unwrap_or(registers.gate_order));
            }
            Command::SetFirstGate(row) => registers.first_gate = row.over(registers.first_gate),
            Command::SetRamOptions { bw, red, from_s8 } => {
                (registers.bw_option, registers.red_option) = (bw, red);
                registers.from_s8 = from_s8.unwrap_or(registers.from_s8);
            }
            Command::SetBorder(border) => registers.border = border,
            Command::SetSequence(steps) => registers.sequence = steps,

            Command::SetGateVoltage(code) => registers.setting.vgh = code,
            Command::SetSourceVoltages(codes) => overwrite(&mut registers.setting.sources, codes),
            Command::SetVcom(code) => registers.setting.vcom = code,
            Command::SetEndOption(code) => registers.setting.end_option = code,
            Command::SetSoftStart(codes) => overwrite(&mut registers.soft_start, codes),
            Command::SetVcomControl(bytes) => overwrite(&mut registers.vcom_control, bytes),
            Command::SetSenseSeconds(seconds) => registers.sense_seconds = seconds,
            Command::SelectSensor { internal } => registers.internal_sensor = internal,
            Command::SetTemperature { degrees, sixteenths } => {
                registers.temperature =
                    u16::from(degrees) << 4 | sixteenths.map_or(registers.temperature & 15, u16::from);
            }
            Command::SetInitialCode(bytes) => overwrite(&mut registers.initial_code, bytes),
            Command::SetOptions(bytes) => overwrite(&mut registers.options, bytes),
            Command::SetUserId(bytes) => overwrite(&mut registers.user_id, bytes),
            Command::SetOtpSupply { internal } => registers.otp_supply = internal,

            Command::SetEntryMode { x_increments, y_increments, y_first } => {
                (counter.x.increments, counter.y.increments, counter.y_first) = (x_increments, y_increments, y_first);
            }
            Command::SetWindowX { start, end } => {
                (counter.x.start, counter.x.end) = (start.into(), end.map_or(counter.x.end, usize::from));
                counter.x.load(|_| start.into());
            }
            Command::SetWindowY { start, end } => {
                (counter.y.start, counter.y.end) = (start.over(counter.y.start), end.over(counter.y.end));
                counter.y.load(|at| start.over(at));
            }
            Command::SetX(byte) => counter.x.load(|_| byte.into()),
            Command::SetY(row) => counter.y.load(|at| row.over(at)),
            Command::SelectReadPlane(plane) => registers.read_plane = plane,
            Command::Write(sink) => {
                self.open = Open::Writing(sink, 0);
                if sink == Sink::Table {
                    self.history.replace_table(true);
                }
            }
            Command::Read(source) => self.open = Open::Reading(source, 0),

            Command::Activate => self.activate(),
            Command::SoftwareReset => {
                self.abort();
                self.history.replace_table(false);
                self.registers = Registers::new(self.member, &self.otp);
                self.begin([pause(2)]);
            }
            Command::Fill(plane, pattern) => {
                self.rams[plane as usize].fill(pattern);
                self.note(Incident::RamFilled);
                self.begin([pause(2)]);
            }
            Command::CalculateCrc => {
                registers.crc = self.rams[registers.read_plane as usize].crc();
                self.begin([pause(2)]);
            }
            Command::Sleep(mode @ 1..) => {
                (self.asleep, registers.clock_on, registers.analog_on) = (true, false, false);
                if mode > 1 {
                    self.lose_rams();
                }
            }
            Command::DetectVci(level) => {
                registers.vci_level = level;
                if powered {
                    self.begin([pause(1), Step::CheckVci]);
                }
            }
            Command::DetectHv { tens_of_ms, tries } if clocked => {
                let pause = Duration::from_millis(10) * tens_of_ms.into();
                self.begin([Step::Pause(pause), Step::CheckHv { pause, tries }]);
            }
            Command::SenseVcom if powered => {
                let time = pause(1000 * u64::from(registers.sense_seconds));
                self.begin([Step::SetSensing(true), time, Step::KeepSensedVcom, Step::SetSensing(false)]);
            }
            // A measurement sets the sensor's pointer anew, so nothing that this sends can change one.
            Command::WriteSensor { length_code, pointer, parameters: [Some(first), Some(second)] } if clocked => {
                let sent = if self.surroundings.external_temperature.is_some() { (length_code + 1) % 4 } else { 0 };
                self.sensor_transfer = [SENSOR, pointer, first, second][..=sent.into()].to_vec();
                self.begin([pause(1)]);
            }
            Command::LoadWaveform if clocked => self.begin([pause(1), Step::Load { display: false }]),
            Command::Program(fuses) if clocked => self.program(fuses),
            Command::DetectHv { .. } | Command::SenseVcom | Command::WriteSensor { .. } => {}
            Command::LoadWaveform | Command::Program(_) | Command::Sleep(0) | Command::Nop => {}
        }
    }

    /// A byte with D/C high that is for neither the RAM nor the table.
    #[cold]
    fn other_data(&mut self, byte: u8) -> Taken {
        if let Some(decoded) = self.decoder.push_data(byte) {
            self.decoder.partial().into_iter().for_each(|command| self.execute(command));
            return Taken::Parameter(decoded.then(|command| self.execute(command)));
        }
        // The chip cannot tell it from a read.
        if let Open::Reading(..) = self.open {
            self.read(Dc::Data);
        }
        Taken::Dropped
    }
}

impl Controller for Ssd168x {
    /// The pin keeps the RAMs and the registers: drivers pulse it between updates, and send no new set-up.
    fn reset(&mut self) {
        self.abort();
        let Registers { clock_on, analog_on, hv_not_ready, vci_low, .. } = &mut self.registers;
        [*clock_on, *analog_on, *hv_not_ready, *vci_low] = [false; 4];
        (self.asleep, self.open) = (false, Open::Nothing);
        self.decoder = Decoder::new(self.member.commands);
    }

    fn command(&mut self, byte: u8) -> Decoded<()> {
        self.open = Open::Nothing;
        if self.asleep || self.is_busy() && !HEARD_DURING_BUSY.contains(&byte) {
            self.decoder = Decoder::new(self.member.commands);
            return Decoded::Ignored;
        }
        self.decoder.push(byte).then(|command| self.execute(command))
    }

    #[inline]
    fn data(&mut self, byte: u8) -> Taken {
        let Open::Writing(sink, place) = &mut self.open else { return self.other_data(byte) };
        let (sink, place) = (*sink, std::mem::replace(place, place.saturating_add(1)));
        Taken::stored_if(self.store(sink, place, byte))
    }

    fn read(&mut self, dc: Dc) -> Option<u8> {
        match (dc, self.open) {
            (Dc::Command, _) => None,
            (Dc::Data, Open::Reading(source, place)) => {
                self.open = Open::Reading(source, place.saturating_add(1));
                Some(self.fetch(source, place))
            }
            (Dc::Data, _) => {
                self.data(UNDRIVEN);
                Some(UNDRIVEN)
            }
        }
    }

    fn registers(&self) -> chip::Registers {
        self.named_registers()
    }

    fn codes(&self) -> Codes {
        let Registers { setting, soft_start, .. } = &self.registers;
        Codes::from_iter([
            ("clock_on", u32::from(self.registers.clock_on)),
            ("analog_on", self.registers.analog_on.into()),
            ("soft_start_phase", self.soft_start_phase.into()),
            ("soft_start_1", soft_start[0].into()),
            ("soft_start_2", soft_start[1].into()),
            ("soft_start_3", soft_start[2].into()),
            ("vgh", setting.vgh.into()),
            ("vsh1", setting.sources[0].into()),
            ("vsh2", setting.sources[1].into()),
            ("vsl", setting.sources[2].into()),
            ("vcom", setting.vcom.into()),
            ("vcom_deglitch", (self.registers.vcom_control == [0x04, 0x63]).into()),
            ("vcom_sensing", self.sensing.into()),
            ("vci_level", self.registers.vci_level.into()),
            ("otp_supply", self.registers.otp_supply.into()),
        ])
    }

    fn ignore_reason(&self) -> &'static str {
        if self.asleep { "the chip is in deep sleep" } else { "BUSY is high" }
    }
}

impl PaperController for Ssd168x {
    fn elapse(&mut self, time: Duration, sheet: &mut dyn Sheet) {
        self.run(time, sheet);
    }

    fn skip_frames(&mut self) {
        if self.scan.take().is_some() {
            self.begin([]);
        }
    }

    fn is_settled(&self) -> bool {
        self.due().is_none()
    }

    fn is_busy(&self) -> bool {
        self.asleep || self.due().is_some()
    }

    fn sensor_transfer(&self) -> &[u8] {
        &self.sensor_transfer
    }

    fn is_in_deep_sleep(&self) -> bool {
        self.asleep
    }

    fn otp(&self) -> &[u8] {
        self.otp.image()
    }

    fn restoring_commands(&self) -> Vec<Vec<u8>> {
        [self.ram_commands(), self.register_commands()].concat()
    }

    fn starts_update(&self, opcode: u8) -> bool {
        matches!(self.member.commands.decode(&[opcode]), Some((Command::Activate, _)))
    }

    fn overvoltage(&self) -> Option<String> {
        analog::overvoltage(self.registers.rails())
    }

    fn take_incidents(&mut self) -> Vec<Incident> {
        std::mem::take(&mut self.history.incidents)
    }

    fn forget_history(&mut self) {
        self.history = History { is_table_uploaded: self.history.is_table_uploaded, ..History::default() };
    }

    fn waveform(&self) -> Box<dyn Iterator<Item = PhaseDrive> + '_> {
        Box::new(self.phase_drives())
    }

    fn window_around_address(&self) -> Option<(usize, usize)> {
        let (counter, (x, y)) = (&self.registers.counter, self.next_place());
        counter.x.length_around(x).zip(counter.y.length_around(y))
    }

    fn sets_window(&self, opcode: u8) -> bool {
        matches!(opcode, 0x44 | 0x45)
    }

    fn sets_scan(&self, opcode: u8) -> bool {
        matches!(opcode, 0x01 | 0x0F | 0x21)
    }

    fn scans_unwritten_ram(&self, glass: Geometry) -> bool {
        scan::has_unwritten_ram(glass, &self.registers, &self.rams)
    }

    fn rows(&self) -> Option<Rows> {
        Some(scan::rows(self.member.geometry, &self.registers, &self.rams))
    }
}
