//! Watches the panel port and the clock pins of an LCD or OLED core that keeps its own time.

use comseg_model::Fault;

use super::edges::Edges;
use super::own_time::MARGIN;
use crate::pins::Pin;
use crate::rig::Rig;

/// The pins that are driven and sampled meanwhile.
pub(super) struct Probes {
    pub cl_in: Option<Pin>,
    pub lines: Edges,
    cp: Edges,
    lp: Edges,
    pub cl: Option<Edges>,
    m: Option<Edges>,
}

impl Probes {
    pub fn new(rig: &mut Rig, cl_in: Option<Pin>) -> Result<Self, Fault> {
        let panel = rig.pinout.pins(["panel_row_clock", "panel_cp", "panel_lp"])?;
        let [lines, cp, lp] = panel.map(|pin| Edges::new(rig, pin));
        let drivers = [rig.scan.clock_driver, rig.scan.cascade.map(|cascade| cascade.polarity.driver)];
        let [cl, m] = drivers.map(|driver| driver.map(|driver| Edges::new(rig, driver.output)));
        Ok(Probes { cl_in, lines, cp, lp, cl, m })
    }

    /// Runs until just after the cycle `end`, with a clock of `cl_hz` on CL.
    pub fn run(&mut self, rig: &mut Rig, end: u64, cl_hz: f64) {
        while rig.cycles() < end + MARGIN && !rig.has_failed() {
            rig.set_optional(self.cl_in, (rig.now().as_secs_f64() * cl_hz).fract() >= 0.5);
            rig.cycle();
            _ = [&mut self.lines, &mut self.cp, &mut self.lp].map(|edges| edges.sample(rig));
            let [_, m_changed] = [&mut self.cl, &mut self.m].map(|edges| edges.as_mut().map(|edges| edges.sample(rig)));
            if m_changed == Some(true) && self.cl.as_ref().is_some_and(|cl| cl.is_high) {
                rig.fail("M changes while CL is high");
            }
        }
    }

    /// The shift clock and the latch pulse must have suited the driver chips.
    pub fn check_panel_port(&self) -> Result<(), Fault> {
        self.cp.check_shift_clock("CP").and_then(|()| self.lp.check_pulses("LP"))
    }
}
