//! The registers by name.

use super::command::BorderSource;
use super::meaning::{LEVELS, taken};
use super::state::Ssd168x;
use crate::chip::{Registers, registers};

impl Ssd168x {
    pub(super) fn named_registers(&self) -> Registers {
        let (own, counter, setting) = (&self.registers, &self.registers.counter, &self.registers.setting);
        let (x, y) = self.next_place();
        let border = match own.border {
            BorderSource::Lut { number, .. } => format!("LUT{number}"),
            BorderSource::Fixed(code) => LEVELS[code].into(),
            BorderSource::Vcom => "VCOM".into(),
            BorderSource::Released => "HiZ".into(),
        };
        registers! {
            deep_sleep: self.asleep,
            clock_on: own.clock_on,
            analog_on: own.analog_on,
            update_sequence: own.sequence,
            x_counter: x,
            y_counter: y,
            x_start: counter.x.start,
            x_end: counter.x.end,
            y_start: counter.y.start,
            y_end: counter.y.end,
            x_increments: counter.x.increments,
            y_increments: counter.y.increments,
            y_first: counter.y_first,
            gates: own.mux + 1,
            first_gate: own.first_gate,
            gates_reversed: own.gate_order.reversed,
            gates_interlaced: own.gate_order.interlaced,
            odd_gate_first: own.gate_order.odd_first,
            first_source: if own.from_s8 { 8u8 } else { 0 },
            bw_ram: taken(own.bw_option),
            red_ram: taken(own.red_option),
            ram_ping_pong: own.ping_pong(),
            read_ram: ["BW", "RED"][own.read_plane as usize],
            border: border,
            sensor: if own.internal_sensor { "internal" } else { "external" },
            temperature: own.temperature,
            vgh: setting.vgh,
            vsh1: setting.sources[0],
            vsh2: setting.sources[1],
            vsl: setting.sources[2],
            vcom: setting.vcom,
            end_option: setting.end_option,
            soft_start: &own.soft_start[..],
            vcom_control: &own.vcom_control[..],
            vcom_sense_seconds: own.sense_seconds,
            vci_level: own.vci_level,
            vci_low: own.vci_low,
            hv_not_ready: own.hv_not_ready,
            crc: own.crc,
            otp_internal_supply: own.otp_supply,
            initial_code: &own.initial_code[..],
            display_options: &own.options[..],
            user_id: &own.user_id[..],
            waveform_table: &setting.table[..],
        }
    }
}
