//! A core's bus at the edges of its datasheet's timing, and the fastest bus clock that the core takes.
//!
//! ```no_run
//! use comseg_model::{Chip, Setup};
//! use comseg_testbench::{Engine, corners};
//!
//! let mut setup = Setup::new(Chip::named("ssd1788")?);
//! setup.set_bus("spi4")?;
//! let simulation = Engine::Verilator.prepare(&setup)?;
//! assert!(corners::sweep(&simulation, &setup)?.is_ok());
//! assert!(corners::shortest_cycle(&simulation, &setup)?.is_some_and(|ns| ns <= 20));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod session;

use comseg_model::{Bus, BusTiming, Dc, Fault, Setup};

use crate::engine::Simulation;
use crate::error::EngineError;
use crate::master::Style;
use crate::plan::CornerScript;
use session::Session;

const SLOTS: u8 = CornerScript::SLOTS;
const SLOTS_IN_A_ROW: u8 = CornerScript::SLOTS_IN_A_ROW;
/// The phases of the system clock that are tried. At 50 MHz they are a nanosecond apart, and since every time of a
/// master is whole nanoseconds, they put its edges in every order with the clock's.
const PHASES: u32 = 20;
/// A shorter cycle has no room for a set-up and a hold time in whole nanoseconds.
const SHORTEST_NS: u32 = 4;

/// What a sweep has tried.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Swept {
    /// Pairs of a phase and a way to use the datasheet's timing, each with commands, data and reads.
    pub bursts: u32,
    /// Transfers that the host cut off.
    pub cuts: u32,
    /// Transfers that the reset pin cut off.
    pub resets: u32,
}

/// Holds the core against its model on the bus of `setup`, at the datasheet's least times, while it scans: at every
/// phase, with transfers cut off at every bit, and with a reset at every bit. An LCD's drive must not show that the host
/// or the graphics engine is using the RAM. The inner error is the first difference.
pub fn sweep(simulation: &Simulation, setup: &Setup) -> Result<Result<Swept, Fault>, EngineError> {
    let session = || Session::new(simulation, setup, simulation.port(setup).timing);
    let (first, second, third, fourth) = (session()?, session()?, session()?, session()?);
    Ok((|| {
        let bursts = during("the sweep of phases", bursts(first, true))?;
        let cuts = during("transfers that are cut off", cuts(second))?;
        let resets = during("resets within a transfer", resets(third))?;
        if fourth.scans_continuously() {
            during("traffic within a frame", frames_with_traffic(fourth))?;
        }
        Ok(Swept { bursts, cuts, resets })
    })())
}

/// The shortest cycle of the bus clock or write strobe, in nanoseconds, at which the core takes commands and data back
/// to back at every phase while it scans. It is found by bisection; `None` if even the datasheet's cycle fails.
pub fn shortest_cycle(simulation: &Simulation, setup: &Setup) -> Result<Option<u32>, EngineError> {
    let (mut fails, mut works) = (SHORTEST_NS - 1, simulation.port(setup).timing.cycle);
    if !takes_cycle(simulation, setup, works)? {
        return Ok(None);
    }
    while works - fails > 1 {
        let cycle = fails.midpoint(works);
        *(if takes_cycle(simulation, setup, cycle)? { &mut works } else { &mut fails }) = cycle;
    }
    Ok(Some(works))
}

/// One step of [`shortest_cycle`]: whether writes work with a cycle of `ns`.
pub fn takes_cycle(simulation: &Simulation, setup: &Setup, ns: u32) -> Result<bool, EngineError> {
    Ok(ns >= SHORTEST_NS && bursts(Session::new(simulation, setup, timing_for_cycle(setup, ns))?, false).is_ok())
}

/// The datasheet's timing, with each time cut down to what fits a cycle of `ns` that is half high and half low.
fn timing_for_cycle(setup: &Setup, ns: u32) -> BusTiming {
    let (mut timing, half) = (setup.port().timing, ns / 2);
    // On I2C, SDA's hold and set-up both lie within the low half.
    let window = if setup.port().bus == Bus::I2c { half / 2 } else { half };
    (timing.cycle, timing.pulse, timing.rest) = (ns, half, ns - half);
    (timing.data_setup, timing.data_hold) = (timing.data_setup.min(window), timing.data_hold.min(window));
    timing.control = timing.control.min(half);
    timing
}

fn during<T>(what: impl std::fmt::Display, result: Result<T, Fault>) -> Result<T, Fault> {
    result.map_err(|fault| match fault {
        Fault::Mismatch(message) => Fault::Mismatch(format!("{what}: {message}")),
        other => other,
    })
}

/// A slot for each phase and corner, and then the last row of slots in one run.
fn bursts(mut session: Session, with_reads: bool) -> Result<u32, Fault> {
    session.start()?;
    let (count, last_row) = (PHASES * Style::CORNERS, SLOTS - SLOTS_IN_A_ROW);
    for number in 0..=count {
        let (corner, phase) = (number / PHASES % Style::CORNERS, number % PHASES);
        let (slot, slots) = if number < count { (number as u8, 1) } else { (last_row, SLOTS_IN_A_ROW.into()) };
        session.align(corner, phase)?;
        let mut burst = session.write(slot, slots * session.slot_bytes());
        if with_reads {
            burst = burst
                .and_then(|()| session.read(slot, slots * session.slot_bytes()))
                .and_then(|()| session.read_status());
        }
        let delay = session.phase_ps(phase) as f64 / 1000.0;
        during(format_args!("{delay} ns after the system clock"), burst)?;
    }
    session.finish().map(|()| count)
}

/// Frames during which the RAM is read, and is given again what it holds.
fn frames_with_traffic(mut session: Session) -> Result<(), Fault> {
    let rows = || (0..SLOTS).step_by(SLOTS_IN_A_ROW.into());
    let length = usize::from(SLOTS_IN_A_ROW) * session.slot_bytes();
    session.wake()?;
    rows().try_for_each(|slot| session.write(slot, length))?;
    for (number, slot) in (0..).zip(rows()) {
        session.align(number % Style::CORNERS, number)?;
        session.frame_during(|session| session.write(slot, length).and_then(|()| session.read(slot, length)))?;
    }
    session.redrawn_frames()
}

/// Each fragment lies in the middle of a slot, whose second half would move if it counted.
fn cuts(session: Session) -> Result<u32, Fault> {
    let fragments = [Dc::Data, Dc::Command].into_iter().flat_map(|dc| session.fragments(dc, false)).collect();
    each_fragment(session, fragments, |session, number, fragment| {
        session.write(number, session.slot_bytes() / 2)?;
        session.cut(fragment, false)?;
        session.write_more(session.slot_bytes() / 2)
    })
}

/// Each fragment lies in the middle of a slot, and the next slot is written after the reset.
fn resets(session: Session) -> Result<u32, Fault> {
    let fragments = session.fragments(Dc::Data, true);
    each_fragment(session, fragments, |session, number, fragment| {
        session.write(2 * number, session.slot_bytes() / 2)?;
        session.cut(fragment, true)?;
        session.write(2 * number + 1, session.slot_bytes())
    })
}

/// Tries each fragment in the two corners that have nothing in common.
fn each_fragment<F>(
    mut session: Session,
    fragments: Vec<F>,
    attempt: impl Fn(&mut Session, u8, &F) -> Result<(), Fault>,
) -> Result<u32, Fault> {
    session.start()?;
    let cases = [0, Style::CORNERS - 1].into_iter().flat_map(|corner| fragments.iter().map(move |one| (corner, one)));
    for (number, (corner, fragment)) in (0..).zip(cases) {
        session.align(corner, u32::from(number) % PHASES)?;
        attempt(&mut session, number, fragment)?;
    }
    session.finish().map(|()| 2 * fragments.len() as u32)
}
