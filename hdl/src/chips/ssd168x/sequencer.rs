//! Runs the stages that a command asks for, and keeps BUSY, the state of the supplies and the status byte.

use rust_hdl::prelude::*;

use super::decoder::Progress;
use super::opcodes::Op;
use super::settings::Control;
use super::stage::{Stage, StageTable, StageTiming, Steps};

/// What is switched on, and what the detectors last found.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Power {
    pub clock_on: Bit,
    pub analog_on: Bit,
    /// 1 to 3 during the soft start.
    pub soft_start_phase: Bits<2>,
    /// VCOM is being sensed.
    pub sensing: Bit,
    pub hv_not_ready: Bit,
    pub vci_low: Bit,
}

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum StageStep {
    /// The stage's condition and duration are looked up.
    Entered,
    Starting,
    Running,
}

#[derive(LogicBlock, Fields, Default)]
pub struct Sequencer {
    pub clock: Signal<In, Clock>,
    /// The reset pin; high at power-on too.
    pub reset: Signal<In, Bit>,
    /// High for one cycle in each millisecond.
    pub ms: Signal<In, Bit>,
    pub op: Signal<In, Op>,
    pub progress: Signal<In, Progress>,
    pub control: Signal<In, Control>,
    pub internal_sensor: Signal<In, Bit>,
    /// High from the cycle after `start` for as long as a block works for the stage.
    pub working: Signal<In, Bit>,
    /// The search's result.
    pub found: Signal<In, Bit>,
    pub ping_pong: Signal<In, Bit>,
    /// The detectors.
    pub hv_low: Signal<In, Bit>,
    pub vci_low: Signal<In, Bit>,
    /// Registered.
    pub stage: Signal<Out, Stage>,
    /// High in every stage but `Idle`.
    pub active: Signal<Out, Bit>,
    /// High in the stages of deep sleep.
    pub asleep: Signal<Out, Bit>,
    /// High in the second cycle of a stage that is not skipped.
    pub start: Signal<Out, Bit>,
    /// The parameter of the command that is being carried out.
    pub argument: Signal<Out, Bits<8>>,
    pub mode_2: Signal<Out, Bit>,
    /// High for one cycle: the RAMs change places.
    pub swap: Signal<Out, Bit>,
    /// High during the reset pin's pulse, and for one cycle after 12h: every block stops its work.
    pub abort: Signal<Out, Bit>,
    /// High while the registers take their reset values; registered. It outlasts the last write of aborted work.
    pub restore: Signal<Out, Bit>,
    /// Registered.
    pub power: Signal<Out, Power>,
    /// What 2Fh reads.
    pub status: Signal<Out, Bits<8>>,
    /// The BUSY pin; registered.
    pub busy: Signal<Out, Bit>,
    /// High while the stage is about to change without waiting for time to pass.
    pub advancing: Signal<Out, Bit>,
    stage_table: StageTable,
    current: DFF<Stage>,
    /// The stage after `current`, from its second cycle on.
    successor: DFF<Stage>,
    stage_step: DFF<StageStep>,
    /// High in the last cycle of a stage that has run.
    stage_done: DFF<Bit>,
    stage_timing: DFF<StageTiming>,
    milliseconds: DFF<Bits<10>>,
    steps: DFF<Steps>,
    parameter_byte: DFF<Bits<8>>,
    state: DFF<Power>,
    reset_by_pin: DFF<Bit>,
    software_reset: DFF<Bit>,
    /// Low from power-on or 12h until all the registers have been restored.
    restored: DFF<Bit>,
    restoring: DFF<Bit>,
    busy_pin: DFF<Bit>,
    requested: Signal<Local, Stage>,
    sequence_bits: Signal<Local, Bits<8>>,
    resting: Signal<Local, Bit>,
    is_done: Signal<Local, Bit>,
    unit_ends: Signal<Local, Bit>,
    hv_missing: Signal<Local, Bit>,
}

impl Logic for Sequencer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, current, stage_step, stage_timing, milliseconds, steps, parameter_byte, state);
        dff_setup!(self, clock, successor, stage_done, reset_by_pin, software_reset, restored, restoring, busy_pin);
        self.stage_table.stage.next = self.current.q.val();
        self.stage_table.steps.next = self.steps.q.val();
        self.stage_table.control.next = self.control.val();
        self.stage_table.argument.next = self.parameter_byte.q.val();
        self.stage_table.internal_sensor.next = self.internal_sensor.val();
        self.stage_table.reset_by_pin.next = self.reset_by_pin.q.val();
        self.successor.d.next = self.stage_table.successor.val();

        // The stage that the host's last byte asks for. Some commands need the clock, or the analog circuits too.
        self.requested.next = Stage::Idle;
        if self.progress.val().opened {
            match self.op.val() {
                Op::Activate => self.requested.next = Stage::Activate,
                Op::Crc => self.requested.next = Stage::Crc,
                _ => {}
            }
        }
        if self.progress.val().opened && self.state.q.val().clock_on {
            match self.op.val() {
                Op::LoadWaveform => self.requested.next = Stage::Search,
                Op::ProgramInitialCode => self.requested.next = Stage::BurnCode,
                Op::ProgramSelection => self.requested.next = Stage::BurnSelection,
                Op::ProgramVcom => self.requested.next = Stage::BurnVcom,
                Op::ProgramWaveforms => self.requested.next = Stage::BurnRanges,
                _ => {}
            }
            if (self.op.val() == Op::SenseVcom) && self.state.q.val().analog_on {
                self.requested.next = Stage::SenseVcom;
            }
        }
        if self.progress.val().first {
            match self.op.val() {
                Op::PatternBw => self.requested.next = Stage::PatternBw,
                Op::PatternRed => self.requested.next = Stage::PatternRed,
                _ => {}
            }
            if (self.op.val() == Op::DeepSleep) && ((self.progress.val().value & 3) != 0) {
                self.requested.next = Stage::Forget;
            }
            if (self.op.val() == Op::DetectHv) && self.state.q.val().clock_on {
                self.requested.next = Stage::DetectHv;
            }
            if (self.op.val() == Op::DetectVci) && self.state.q.val().clock_on && self.state.q.val().analog_on {
                self.requested.next = Stage::DetectVci;
            }
        }
        if self.progress.val().third && (self.op.val() == Op::WriteSensor) && self.state.q.val().clock_on {
            self.requested.next = Stage::WriteSensor;
        }

        self.unit_ends.next = true;
        if self.stage_timing.q.val().tens {
            self.unit_ends.next = self.milliseconds.q.val() == 9;
        } else if self.stage_timing.q.val().seconds {
            self.unit_ends.next = self.milliseconds.q.val() == 999;
        }
        if self.ms.val() && (self.stage_timing.q.val().count != 0) {
            self.milliseconds.d.next = self.milliseconds.q.val() + 1;
            if self.unit_ends.val() {
                self.milliseconds.d.next = 0.into();
                self.stage_timing.d.next.count = self.stage_timing.q.val().count - 1;
            }
        }

        self.resting.next = (self.current.q.val() == Stage::Idle) || (self.current.q.val() == Stage::Asleep);
        self.start.next = (self.stage_step.q.val() == StageStep::Starting) && self.stage_timing.q.val().wanted;
        self.is_done.next = (self.stage_step.q.val() == StageStep::Running)
            && !self.working.val()
            && (self.stage_timing.q.val().count == 0);
        self.stage_done.d.next = self.is_done.val() && !self.stage_done.q.val();
        if self.stage_step.q.val() == StageStep::Entered {
            self.stage_timing.d.next = self.stage_table.stage_timing.val();
            self.milliseconds.d.next = 0.into();
            if !self.resting.val() {
                self.stage_step.d.next = StageStep::Starting;
            }
        } else if self.start.val() {
            self.stage_step.d.next = StageStep::Running;
        } else if self.stage_done.q.val() || (self.stage_step.q.val() == StageStep::Starting) {
            self.current.d.next = self.successor.q.val();
            self.stage_step.d.next = StageStep::Entered;
        }

        self.sequence_bits.next = self.control.val().sequence;
        if self.current.q.val() == Stage::Idle {
            self.current.d.next = self.requested.val();
            self.parameter_byte.d.next = self.progress.val().value;
            self.reset_by_pin.d.next = false;
            // 31h is the update sequence with its load alone.
            self.steps.d.next.analog_on = self.sequence_bits.val().get_bit(6) && !self.state.q.val().analog_on;
            self.steps.d.next.measure = self.sequence_bits.val().get_bit(5);
            self.steps.d.next.load = self.sequence_bits.val().get_bit(4) || (self.op.val() == Op::LoadWaveform);
            self.steps.d.next.mode_2 = self.sequence_bits.val().get_bit(3);
            self.steps.d.next.display = self.sequence_bits.val().get_bit(2) && (self.op.val() == Op::Activate);
            self.steps.d.next.analog_off = self.sequence_bits.val().get_bit(1)
                && (self.op.val() == Op::Activate)
                && (self.sequence_bits.val().get_bit(6) || self.state.q.val().analog_on);
            self.steps.d.next.clock_off = self.sequence_bits.val().get_bit(0) && (self.op.val() == Op::Activate);
        }

        if self.start.val() {
            match self.current.q.val() {
                Stage::Activate => {
                    self.state.d.next.clock_on = self.state.q.val().clock_on || self.sequence_bits.val().get_bit(7);
                }
                Stage::Boost1 => {
                    self.state.d.next.analog_on = true;
                    self.state.d.next.soft_start_phase = 1.into();
                }
                Stage::Boost2 => self.state.d.next.soft_start_phase = 2.into(),
                Stage::Boost3 => self.state.d.next.soft_start_phase = 3.into(),
                Stage::Settle => self.state.d.next.soft_start_phase = 0.into(),
                Stage::PowerDown => self.state.d.next.analog_on = false,
                Stage::Finish => self.state.d.next.clock_on = false,
                _ => {}
            }
        }
        if self.current.q.val() == Stage::Forget {
            self.state.d.next.clock_on = false;
            self.state.d.next.analog_on = false;
        }
        self.state.d.next.sensing =
            (self.current.q.val() == Stage::SenseVcom) || (self.current.q.val() == Stage::KeepVcom);
        self.swap.next = false;
        self.hv_missing.next = self.hv_low.val() || !self.state.q.val().analog_on;
        if self.stage_done.q.val() {
            match self.current.q.val() {
                Stage::Search => {
                    self.steps.d.next.load = self.found.val();
                    self.steps.d.next.display = self.steps.q.val().display && self.found.val();
                }
                Stage::Display => self.swap.next = self.steps.q.val().mode_2 && self.ping_pong.val(),
                Stage::DetectVci => self.state.d.next.vci_low = self.vci_low.val(),
                Stage::DetectHv => {
                    self.state.d.next.hv_not_ready = self.hv_missing.val();
                    if self.hv_missing.val() && ((self.parameter_byte.q.val() & 6) != 0) {
                        self.parameter_byte.d.next = self.parameter_byte.q.val() - 1;
                        self.current.d.next = Stage::DetectHv;
                    }
                }
                _ => {}
            }
        }

        self.software_reset.d.next = self.progress.val().opened && (self.op.val() == Op::SoftwareReset);
        self.restoring.d.next = self.current.q.val() == Stage::ClearTable;
        self.restore.next = self.restoring.q.val();
        self.abort.next = self.reset.val() || self.software_reset.q.val();
        if self.current.q.val() == Stage::Recover {
            self.restored.d.next = true;
        }
        if self.abort.val() {
            // The pin keeps the registers, but if they are half restored, that work begins again when it rises.
            self.restored.d.next = self.restored.q.val() && !self.software_reset.q.val();
            self.current.d.next = Stage::Idle;
            if self.software_reset.q.val() || !self.restored.q.val() {
                self.current.d.next = Stage::ClearTable;
            }
            self.stage_step.d.next = StageStep::Entered;
            self.reset_by_pin.d.next = self.reset.val();
            self.state.d.next.clock_on = false;
            self.state.d.next.analog_on = false;
            self.state.d.next.soft_start_phase = 0.into();
            self.state.d.next.hv_not_ready = false;
            self.state.d.next.vci_low = false;
        }

        self.busy_pin.d.next = (self.current.q.val() != Stage::Idle) && !self.reset_by_pin.q.val();
        self.status.next = (bit_cast::<8, 1>(self.state.q.val().hv_not_ready.into()) << 5)
            | (bit_cast::<8, 1>(self.state.q.val().vci_low.into()) << 4)
            | (bit_cast::<8, 1>(self.busy_pin.q.val().into()) << 2)
            | 1;
        self.busy.next = self.busy_pin.q.val();
        self.stage.next = self.current.q.val();
        self.active.next = self.current.q.val() != Stage::Idle;
        self.asleep.next = (self.current.q.val() == Stage::Forget) || (self.current.q.val() == Stage::Asleep);
        self.argument.next = self.parameter_byte.q.val();
        self.mode_2.next = self.steps.q.val().mode_2;
        self.power.next = self.state.q.val();
        self.advancing.next =
            !self.resting.val() && ((self.stage_step.q.val() != StageStep::Running) || self.is_done.val());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::{Harness, harness};

    const RESTORE: [Stage; 3] = [Stage::ClearTable, Stage::RestoreRegisters, Stage::RestoreVcom];

    /// The stages that start in the next cycles, and whether BUSY is high at their end. No time passes.
    fn started(sequencer: &mut Harness<Sequencer>) -> (Vec<Stage>, bool) {
        let stages = sequencer.record(40, |sequencer| sequencer.start.val().then(|| sequencer.stage.val()));
        (stages.into_iter().flatten().collect(), sequencer.busy.val())
    }

    fn pulse_pin(sequencer: &mut Harness<Sequencer>) {
        (0..3).for_each(|_| sequencer.pulse(|sequencer| &mut sequencer.reset));
    }

    fn open(sequencer: &mut Harness<Sequencer>, op: Op) {
        (sequencer.op.next, sequencer.progress.next.opened) = (op, true);
        sequencer.cycle();
        sequencer.progress.next.opened = false;
    }

    fn powered_on() -> Harness<Sequencer> {
        let mut sequencer = harness!(Sequencer::default());
        pulse_pin(&mut sequencer);
        assert_eq!(started(&mut sequencer), (RESTORE.into(), false));
        sequencer
    }

    #[test]
    fn the_pin_ends_an_update_and_restores_nothing() {
        let sequencer = &mut powered_on();
        open(sequencer, Op::Activate);
        assert_eq!(started(sequencer), (vec![Stage::Activate], true));
        pulse_pin(sequencer);
        assert_eq!(started(sequencer), (vec![], false));
    }

    #[test]
    fn a_pulse_on_the_pin_leaves_no_register_half_restored() {
        // Each of the three stages takes four cycles here.
        for delay in 0..=12 {
            let sequencer = &mut powered_on();
            open(sequencer, Op::SoftwareReset);
            sequencer.cycles(delay);
            pulse_pin(sequencer);
            assert_eq!(started(sequencer), (RESTORE.into(), false), "{delay}");
        }
    }

    #[test]
    fn a_software_reset_ends_an_update_and_then_takes_its_time() {
        let sequencer = &mut powered_on();
        open(sequencer, Op::Activate);
        sequencer.cycles(5);
        open(sequencer, Op::SoftwareReset);
        assert_eq!(started(sequencer), ([&RESTORE[..], &[Stage::Recover]].concat(), true));
        for is_busy in [true, false] {
            sequencer.pulse(|sequencer| &mut sequencer.ms);
            assert_eq!(started(sequencer), (vec![], is_busy));
        }
    }
}
