//! A bus's timing on a system clock that is too slow for the datasheet's.

use comseg_model::BusTiming;
use comseg_synth::BusLimits;

/// `timing`, with each time that is below the core's `limits` raised to them.
pub(super) fn within(mut timing: BusTiming, limits: BusLimits) -> BusTiming {
    let raise = |time: &mut u32, least: u32| *time = least.max(*time);
    match limits {
        BusLimits::Latched { stretch, .. } => {
            let BusTiming { cycle, pulse, rest, access, read_pulse, read_strobe, .. } = &mut timing;
            [cycle, pulse, rest, access, read_pulse, read_strobe]
                .into_iter()
                .for_each(|time| *time = (*time * stretch).div_ceil(100));
        }
        BusLimits::Sampled { level, data_setup, read_after } => {
            raise(&mut timing.data_setup, data_setup);
            raise(&mut timing.pulse, level.max(data_setup));
            raise(&mut timing.rest, level);
            raise(&mut timing.cycle, timing.pulse + timing.rest);
            if timing.access > 0 && timing.rest.max(timing.read_pulse) + timing.access < read_after {
                timing.access = read_after - timing.rest;
            }
        }
        BusLimits::Spi { cycle, read_level, read_access } => {
            raise(&mut timing.cycle, cycle);
            raise(&mut timing.access, read_access);
            raise(&mut timing.read_pulse, read_level);
            raise(&mut timing.read_cycle, 2 * read_level);
        }
        BusLimits::I2c { .. } => {}
    }
    timing
}
