//! Each core at gate level.

use comseg_model::{Chip, Setup};
use comseg_testbench::Engine;
use rayon::prelude::*;

use crate::shared::{agreed_frames, short_trace};

#[test]
fn each_netlist_agrees_with_its_model_on_every_bus() {
    Chip::all().par_iter().with_max_len(1).for_each(|&chip| {
        let simulation = Engine::Netlist.prepare(&Setup::new(chip)).unwrap();
        for port in chip.ports {
            let frames = agreed_frames(&simulation, short_trace(chip, port));
            assert!(matches!(frames, Ok(1..)), "{chip:?} {}: {frames:?}", port.bus);
        }
    });
}
