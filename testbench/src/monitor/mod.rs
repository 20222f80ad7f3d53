//! What is wired to a core's panel port, for each kind of glass. A monitor checks the port's protocol and decodes drive.

pub(crate) mod paper;
mod stn;
pub(crate) mod video;

use comseg_model::oled::Row;
use comseg_model::{Frame, GlassKind, Setup};

use crate::error::EngineError;
use crate::pins::{Pinout, ScanPorts};
use paper::PaperMonitor;
pub(crate) use stn::LEAST_SHIFT_CYCLES;
use stn::StnMonitor;

/// It is an enum and not a trait object, since it is called in nearly every cycle.
pub(crate) enum Monitor {
    Stn(Box<StnMonitor>),
    Paper(Box<PaperMonitor>),
}

impl Monitor {
    /// The monitor for the glass of `setup`. It gives those of `inputs` that it drives their first levels.
    pub fn new(
        setup: &Setup,
        pinout: &Pinout,
        scan: ScanPorts,
        clock_hz: u64,
        inputs: &mut u64,
    ) -> Result<Self, EngineError> {
        let chip = setup.chip();
        Ok(match (chip.panel.kind, setup.paper_geometry()) {
            // An OLED has the panel port of an LCD.
            (GlassKind::Stn | GlassKind::Oled, _) => {
                Monitor::Stn(Box::new(StnMonitor::new(pinout, scan, chip.panel.segs)?))
            }
            (GlassKind::Paper, Some(geometry)) => {
                Monitor::Paper(Box::new(PaperMonitor::new(pinout, geometry, setup.surroundings(), clock_hz, inputs)?))
            }
            _ => return Err(EngineError::NoMonitor(chip.name)),
        })
    }

    /// Takes the outputs before and after a rising edge of the system clock, and may answer among `inputs`.
    pub fn observe(&mut self, before: u128, after: u128, inputs: &mut u64, cycle: u64) -> Result<(), String> {
        match self {
            Monitor::Stn(monitor) => monitor.observe(before, after, cycle),
            Monitor::Paper(monitor) => monitor.observe(before, after, inputs, cycle),
        }
    }

    /// The bench has begun a tick.
    pub fn tick(&mut self) {
        if let Monitor::Stn(monitor) = self {
            monitor.tick();
        }
    }

    /// Begins to record the lines of a glass that is driven line by line.
    pub fn begin_frame(&mut self) {
        if let Monitor::Stn(monitor) = self {
            monitor.begin_frame();
        }
    }

    /// The lines since [`Monitor::begin_frame`].
    pub fn end_frame(&mut self) -> Frame {
        if let Monitor::Stn(monitor) = self { monitor.end_frame() } else { Frame::new() }
    }

    /// Whether the shift clock has reached its highest rate in the last recording.
    pub fn shifts_at_full_rate(&self) -> bool {
        if let Monitor::Stn(monitor) = self { monitor.shifts_at_full_rate() } else { true }
    }

    /// Begins to record the rows of an OLED, anywhere in a frame.
    pub fn begin_rows(&mut self) {
        if let Monitor::Stn(monitor) = self {
            monitor.begin_rows();
        }
    }

    /// The rows since [`Monitor::begin_rows`].
    pub fn end_rows(&mut self) -> Result<Vec<Row>, String> {
        if let Monitor::Stn(monitor) = self { monitor.end_rows() } else { Ok(Vec::new()) }
    }

    /// The frame of e-paper that has ended since the last call, with its supplies off.
    pub fn take_paper_frame(&mut self) -> Option<comseg_model::paper::Frame> {
        if let Monitor::Paper(monitor) = self { monitor.drivers.take_frame() } else { None }
    }

    /// The latest transfers to and from the temperature sensor, if the glass has one.
    pub fn sensor_transfers(&self) -> &[Vec<u8>] {
        if let Monitor::Paper(monitor) = self { &monitor.sensor.log } else { &[] }
    }
}
