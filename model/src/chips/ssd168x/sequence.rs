//! Everything that raises BUSY, as a queue of steps: the update sequence of 22h, detection, sensing and programming.

use std::time::Duration;

use super::analog;
use super::command::Fuses;
use super::otp::{self, signed};
use super::ram::Ram;
use super::scan::Scan;
use super::state::{SENSOR, Ssd168x};
use crate::chip::Incident;
use crate::scan::paper::{Pace, Sheet};

/// What the chip does. Only a pause and the display take time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    Pause(Duration),
    SetClock(bool),
    SetAnalog(bool),
    SetSoftStartPhase(u8),
    SetSensing(bool),
    Measure,
    /// What follows depends on whether a set fits.
    Load {
        display: bool,
    },
    Display,
    PingPong,
    /// What follows depends on whether the voltages are ready.
    CheckHv {
        pause: Duration,
        tries: u8,
    },
    CheckVci,
    KeepSensedVcom,
}

pub(super) const fn pause(ms: u64) -> Step {
    Step::Pause(Duration::from_millis(ms))
}

/// The bits of 22h.
const CLOCK_ON: u8 = 0x80;
const ANALOG_ON: u8 = 0x40;
const MEASURE: u8 = 0x20;
const LOAD: u8 = 0x10;
const MODE_2: u8 = 0x08;
const DISPLAY: u8 = 0x04;
const ANALOG_OFF: u8 = 0x02;
const CLOCK_OFF: u8 = 0x01;

impl Ssd168x {
    /// Command 20h.
    pub(super) fn activate(&mut self) {
        let asks = |bit| self.registers.sequence & bit != 0;
        let mut steps = Vec::from_iter(asks(CLOCK_ON).then_some(Step::SetClock(true)));
        steps.push(pause(1));
        if asks(ANALOG_ON) && !self.registers.analog_on {
            steps.push(Step::SetAnalog(true));
            for phase in 0..3 {
                let tens = (self.registers.soft_start[3] >> (2 * phase) & 3) + 1;
                steps.extend([Step::SetSoftStartPhase(phase + 1), pause(10 * u64::from(tens))]);
            }
            steps.extend([Step::SetSoftStartPhase(0), pause(5)]);
        }
        if asks(MEASURE) {
            steps.extend([Step::Measure, pause(2)]);
        }
        if asks(LOAD) {
            steps.extend([pause(1), Step::Load { display: asks(DISPLAY) }]);
        } else if asks(DISPLAY) {
            steps.extend([Step::Display, Step::PingPong]);
        }
        if asks(ANALOG_OFF) && (asks(ANALOG_ON) || self.registers.analog_on) {
            steps.extend([Step::SetAnalog(false), pause(140)]);
        }
        steps.extend(asks(CLOCK_OFF).then_some(Step::SetClock(false)));
        self.history.is_brief_sequence = !asks(ANALOG_ON | DISPLAY);
        if asks(DISPLAY) {
            self.note(Incident::UpdateStarted);
        }
        self.begin(steps);
    }

    /// Commands 08h, 2Ah, 30h and 36h.
    pub(super) fn program(&mut self, fuses: Fuses) {
        let registers = &self.registers;
        match fuses {
            Fuses::InitialCode => self.otp.program(otp::INITIAL_CODE.start, &registers.initial_code),
            Fuses::Vcom => self.otp.program(registers.vcom_place(), &[registers.setting.vcom]),
            Fuses::Waveforms => self.otp.program_waveforms(&Vec::from_iter(self.rams.iter().flat_map(Ram::bytes))),
            Fuses::Selection => {
                self.otp.program(otp::OPTIONS.start, &registers.options);
                self.otp.program(otp::USER_ID.start, &registers.user_id);
            }
        }
        self.begin([pause(if fuses == Fuses::Waveforms { 200 } else { 20 })]);
    }

    /// Ends whatever is under way, as either reset does. The ink stays where the last whole frame has left it.
    pub(super) fn abort(&mut self) {
        self.note_interruption();
        (self.sensing, self.soft_start_phase, self.history.is_brief_sequence) = (false, 0, false);
        (self.scan, self.pace) = (None, Pace::default());
        self.steps.clear();
    }

    /// Puts `steps` before those that wait, and goes on until one takes time.
    pub(super) fn begin(&mut self, steps: impl IntoIterator<Item = Step, IntoIter: DoubleEndedIterator>) {
        steps.into_iter().rev().for_each(|step| self.steps.push_front(step));
        while self.due().is_none() {
            self.scan = None;
            let Some(step) = self.steps.pop_front() else {
                self.history.is_brief_sequence = false;
                return;
            };
            self.take(step);
        }
    }

    /// Lets `time` pass.
    pub(super) fn run(&mut self, time: Duration, sheet: &mut dyn Sheet) {
        // A reset may have ended an update since the last frame.
        if self.scan.is_none() {
            sheet.rest();
        }
        self.pace.give(time);
        while self.pace.take(self.due()) {
            match self.scan.as_mut().and_then(Scan::next_frame) {
                Some(frame) => sheet.expose(frame),
                None => drop(self.steps.pop_front()),
            }
            if self.scan.as_ref().and_then(Scan::due).is_none() {
                sheet.rest();
            }
            self.begin([]);
        }
    }

    /// The length of the frame or the pause that is under way.
    pub(super) fn due(&self) -> Option<Duration> {
        match (&self.scan, self.steps.front()) {
            (Some(scan), _) => scan.due(),
            (None, Some(&Step::Pause(time))) => Some(time),
            (None, _) => None,
        }
    }

    fn take(&mut self, step: Step) {
        let (registers, surroundings) = (&mut self.registers, self.surroundings);
        let mode_2 = registers.sequence & MODE_2 != 0;
        match step {
            Step::Pause(_) => self.steps.push_front(step),
            Step::SetClock(on) => registers.clock_on = on,
            Step::SetAnalog(on) => {
                registers.analog_on = on;
                self.note_supplies();
            }
            Step::SetSoftStartPhase(phase) => self.soft_start_phase = phase,
            Step::SetSensing(sensing) => self.sensing = sensing,
            Step::Measure => {
                let internal = registers.internal_sensor.then_some(surroundings.temperature);
                if let Some(temperature) = internal.or(surroundings.external_temperature) {
                    registers.temperature = temperature.cast_unsigned() & 0xFFF;
                }
                if internal.is_none() {
                    let answer = surroundings.external_temperature.map(|temperature| (temperature << 4).to_be_bytes());
                    self.sensor_transfer = [SENSOR | 1].into_iter().chain(answer.into_iter().flatten()).collect();
                }
            }
            Step::Load { display } => {
                let has_mode = |set| registers.is_for_mode_2(set) == mode_2;
                let Some(setting) = self.otp.find(signed(registers.temperature), has_mode) else {
                    if display {
                        let message = "the OTP has no waveform for this update's display mode and temperature";
                        self.note(Incident::NoWaveform(message));
                    }
                    return;
                };
                registers.setting = setting;
                self.note_supplies();
                if self.history.replace_table(false) {
                    let message = "a load from the OTP replaces the waveform of 32h before any update has used it";
                    self.note(Incident::WaveformOverwritten(message));
                }
                self.begin(
                    [pause(1)].into_iter().chain([Step::Display, Step::PingPong].into_iter().filter(|_| display)),
                );
            }
            Step::Display => {
                let scan = Scan::new(self.member.geometry, &self.registers, &self.rams, self.registers.rails());
                self.note_display(&scan.rows, mode_2);
                self.scan = Some(scan);
            }
            Step::PingPong => {
                if mode_2 && registers.ping_pong() {
                    self.rams.reverse();
                }
            }
            Step::CheckHv { pause, tries } => {
                registers.hv_not_ready = !(registers.analog_on && surroundings.booster_works);
                if registers.hv_not_ready && tries > 1 {
                    self.begin([Step::Pause(pause), Step::CheckHv { pause, tries: tries - 1 }]);
                }
            }
            Step::CheckVci => {
                registers.vci_low =
                    i64::from(surroundings.vci_millivolts) < analog::vci_level(registers.vci_level).into();
            }
            Step::KeepSensedVcom => registers.setting.vcom = surroundings.sensed_vcom,
        }
    }
}
