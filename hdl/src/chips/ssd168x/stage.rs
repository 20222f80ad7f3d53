//! The stages of everything that raises BUSY: their order, their conditions and their times.

use rust_hdl::prelude::*;

use super::settings::Control;

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub enum Stage {
    Idle,
    // The stages of power-on and 12h.
    ClearTable,
    RestoreRegisters,
    RestoreVcom,
    Recover,
    // The update sequence.
    Activate,
    Boost1,
    Boost2,
    Boost3,
    Settle,
    PointSensor,
    Measure,
    Search,
    Load,
    Display,
    PowerDown,
    Finish,
    // The stages of single commands.
    DetectHv,
    DetectVci,
    WriteSensor,
    SenseVcom,
    KeepVcom,
    PatternBw,
    PatternRed,
    Crc,
    BurnCode,
    BurnSelection,
    BurnVcom,
    BurnRanges,
    BurnSets,
    // Deep sleep.
    Forget,
    Asleep,
}

/// The steps of 22h that are left to do.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Steps {
    pub analog_on: Bit,
    pub measure: Bit,
    pub load: Bit,
    pub mode_2: Bit,
    pub display: Bit,
    pub analog_off: Bit,
    pub clock_off: Bit,
}

/// A stage lasts until its work is done, and `count` units of time have passed.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct StageTiming {
    /// Low: the stage is skipped.
    pub wanted: Bit,
    pub count: Bits<5>,
    /// The unit is 10 ms, or 1 s. With neither flag it is 1 ms.
    pub tens: Bit,
    pub seconds: Bit,
}

/// Gives a stage's condition and duration, and the stage after it; combinational.
#[derive(LogicBlock, Fields, Default)]
pub struct StageTable {
    pub stage: Signal<In, Stage>,
    pub steps: Signal<In, Steps>,
    pub control: Signal<In, Control>,
    /// The parameter of the command that started the sequence.
    pub argument: Signal<In, Bits<8>>,
    pub internal_sensor: Signal<In, Bit>,
    /// High if the registers are restored without BUSY.
    pub reset_by_pin: Signal<In, Bit>,
    pub stage_timing: Signal<Out, StageTiming>,
    pub successor: Signal<Out, Stage>,
    boost_times: Signal<Local, Bits<6>>,
}

impl Logic for StageTable {
    #[hdl_gen]
    fn update(&mut self) {
        self.boost_times.next = self.control.val().soft_start_times;
        self.stage_timing.next.wanted = true;
        self.stage_timing.next.count = 0.into();
        self.stage_timing.next.tens = false;
        self.stage_timing.next.seconds = false;
        self.successor.next = Stage::Idle;
        match self.stage.val() {
            Stage::ClearTable => self.successor.next = Stage::RestoreRegisters,
            Stage::RestoreRegisters => self.successor.next = Stage::RestoreVcom,
            Stage::RestoreVcom => self.successor.next = Stage::Recover,
            Stage::Recover => {
                self.stage_timing.next.wanted = !self.reset_by_pin.val();
                self.stage_timing.next.count = 2.into();
            }
            Stage::Activate => {
                self.stage_timing.next.count = 1.into();
                self.successor.next = Stage::Boost1;
            }
            Stage::Boost1 => {
                self.stage_timing.next.wanted = self.steps.val().analog_on;
                self.stage_timing.next.count = bit_cast::<5, 2>(self.boost_times.val().get_bits::<2>(0)) + 1;
                self.stage_timing.next.tens = true;
                self.successor.next = Stage::Boost2;
            }
            Stage::Boost2 => {
                self.stage_timing.next.wanted = self.steps.val().analog_on;
                self.stage_timing.next.count = bit_cast::<5, 2>(self.boost_times.val().get_bits::<2>(2)) + 1;
                self.stage_timing.next.tens = true;
                self.successor.next = Stage::Boost3;
            }
            Stage::Boost3 => {
                self.stage_timing.next.wanted = self.steps.val().analog_on;
                self.stage_timing.next.count = bit_cast::<5, 2>(self.boost_times.val().get_bits::<2>(4)) + 1;
                self.stage_timing.next.tens = true;
                self.successor.next = Stage::Settle;
            }
            Stage::Settle => {
                self.stage_timing.next.wanted = self.steps.val().analog_on;
                self.stage_timing.next.count = 5.into();
                self.successor.next = Stage::PointSensor;
            }
            Stage::PointSensor => {
                self.stage_timing.next.wanted = self.steps.val().measure && !self.internal_sensor.val();
                self.successor.next = Stage::Measure;
            }
            Stage::Measure => {
                self.stage_timing.next.wanted = self.steps.val().measure;
                self.stage_timing.next.count = 2.into();
                self.successor.next = Stage::Search;
            }
            Stage::Search => {
                self.stage_timing.next.wanted = self.steps.val().load;
                self.stage_timing.next.count = 1.into();
                self.successor.next = Stage::Load;
            }
            Stage::Load => {
                self.stage_timing.next.wanted = self.steps.val().load;
                self.stage_timing.next.count = 1.into();
                self.successor.next = Stage::Display;
            }
            Stage::Display => {
                self.stage_timing.next.wanted = self.steps.val().display;
                self.successor.next = Stage::PowerDown;
            }
            Stage::PowerDown => {
                self.stage_timing.next.wanted = self.steps.val().analog_off;
                self.stage_timing.next.count = 14.into();
                self.stage_timing.next.tens = true;
                self.successor.next = Stage::Finish;
            }
            Stage::Finish => self.stage_timing.next.wanted = self.steps.val().clock_off,
            Stage::DetectHv => {
                self.stage_timing.next.count = bit_cast::<5, 3>(self.argument.val().get_bits::<3>(4)) + 1;
                self.stage_timing.next.tens = true;
            }
            Stage::DetectVci => self.stage_timing.next.count = 1.into(),
            Stage::WriteSensor => self.stage_timing.next.count = 1.into(),
            Stage::SenseVcom => {
                self.stage_timing.next.count = bit_cast::<5, 4>(self.control.val().sense_time) + 1;
                self.stage_timing.next.seconds = true;
                self.successor.next = Stage::KeepVcom;
            }
            Stage::PatternBw => self.stage_timing.next.count = 2.into(),
            Stage::PatternRed => self.stage_timing.next.count = 2.into(),
            Stage::Crc => self.stage_timing.next.count = 2.into(),
            Stage::BurnCode => self.stage_timing.next.count = 20.into(),
            Stage::BurnSelection => self.stage_timing.next.count = 20.into(),
            Stage::BurnVcom => self.stage_timing.next.count = 20.into(),
            Stage::BurnRanges => self.successor.next = Stage::BurnSets,
            Stage::BurnSets => {
                self.stage_timing.next.count = 20.into();
                self.stage_timing.next.tens = true;
            }
            Stage::Forget => {
                self.stage_timing.next.wanted = self.argument.val().get_bit(1);
                self.successor.next = Stage::Asleep;
            }
            _ => {}
        }
    }
}
