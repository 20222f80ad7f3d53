//! The reference model.

mod command;
mod state;

use std::time::Duration;

use comseg_model::kit::*;

const COLUMNS: usize = 84;
const BANKS: usize = 6;
const ROWS: usize = 8 * BANKS;
/// Section 12: a frame is 480 periods of the oscillator, which typically runs at 34 kHz.
const FRAME_HZ: f64 = 34_000.0 / 480.0;
/// Section 11: how far VLCD rises for each degree of cold, in millivolts.
const MILLIVOLTS_PER_DEGREE: [f64; 4] = [1.0, 9.0, 17.0, 24.0];

/// Section 6.1.11: high for the oscillator, and low for no clock at all.
const OSC: Strap = Strap::new("OSC", true);

/// Section 12.
const SERIAL: WriteTiming =
    WriteTiming { cycle: 250, pulse: 100, rest: 100, data_setup: 100, data_hold: 100, control: 100 };

/// The chip's model.
pub static CHIP: Chip = Chip::new(ChipSpec {
    name: "pcd8544",
    description: "STN, 84 x 48, black and white",
    ports: &[Port::new(Bus::Spi4, SERIAL)],
    i2c_address: None,
    straps: &[OSC],
    commands: &command::TABLE,
    wake: &[0x21, 0xC2, 0x13, 0x20, 0x0C],
    how_to_show: "20h ends power-down and 0Ch then shows the RAM, as long as OSC is not tied low",
    startup: Duration::ZERO,
    reset_pulse: Duration::from_nanos(100),
    example: include_str!("example.trace"),
    otp: None,
    glass: GlassSpec::Stn(StnSpec {
        segs: COLUMNS,
        coms: ROWS,
        channels: 1,
        normally_black: false,
        crystal: Crystal { volts: 7.0, bias: 8, lines: ROWS },
        supply: |codes, celsius| Ok(Supply::new(vlcd(codes, celsius)?, codes.try_get("bias")?)),
        voltage_limit: Some(VoltageLimit { volts: vlcd, max_volts: 8.5, booster: None }),
        line_rate: |_| Ok(FRAME_HZ * ROWS as f64),
        timers: Timers::none(Duration::from_millis(14)),
        power_on: |setup| Box::new(state::Pcd8544::new(setup.level(OSC))),
    }),
});

/// Section 8.9.
fn programmed_volts(vop: u32) -> f64 {
    3.06 + 0.06 * f64::from(vop)
}

fn vlcd(codes: &Codes, celsius: f64) -> Result<f64, UnknownCode> {
    let slope = MILLIVOLTS_PER_DEGREE[codes.try_get("temperature_coefficient")? as usize % 4] / 1000.0;
    let volts = programmed_volts(codes.try_get("vop")?) + slope * (25.0 - celsius);
    Ok(if codes.try_get("generator")? == 1 { volts } else { 0.0 })
}
