//! Each bus at the edges of its datasheet's timing.

use comseg_hdl::Core;
use comseg_model::{Action, Bus, Chip, Dc, Reply, Setup, Target};
use comseg_synth::Config;
use comseg_testbench::{Engine, corners};

use crate::{every_bus, on_bus};

#[test]
fn every_bus_works_at_every_phase_and_forgets_what_is_cut_off() {
    for setup in every_bus() {
        let (chip, bus) = (setup.chip().name, setup.port().bus);
        let swept = corners::sweep(&crate::verilated(&setup), &setup).unwrap();
        // In two corners: as data and as a command, or as each of a transfer's three bytes.
        let (cuts, resets) = match bus {
            Bus::Spi4 | Bus::S8uc => (2 * 2 * 7, 2 * 7),
            Bus::Spi3 => (2 * 2 * 8, 2 * 8),
            Bus::I2c => (2 * 2 * 3 * 7, 2 * 3 * 8),
            Bus::Narrow8080 | Bus::Narrow6800 => (2 * 2, 2 * 3),
            _ => (0, 2),
        };
        assert_eq!(swept.map(|swept| (swept.bursts, swept.cuts, swept.resets)), Ok((80, cuts, resets)), "{chip} {bus}");
    }
}

#[test]
fn every_spi_takes_writes_at_50_mhz_while_the_core_scans() {
    for setup in every_bus().filter(|setup| matches!(setup.port().bus, Bus::Spi4 | Bus::Spi3 | Bus::S8uc)) {
        let (chip, bus) = (setup.chip().name, setup.port().bus);
        assert_eq!(corners::takes_cycle(&crate::verilated(&setup), &setup, 20), Ok(true), "{chip} {bus}");
    }
}

#[test]
fn the_shortest_cycle_works_and_a_shorter_one_does_not() {
    let setup = on_bus(Chip::named("ssd1812").unwrap(), "8080");
    let simulation = crate::verilated(&setup);
    // The port must see a strobe in two samples, 20 ns apart, and a strobe is half a cycle.
    assert_eq!(corners::shortest_cycle(&simulation, &setup), Ok(Some(80)));
    assert_eq!(corners::takes_cycle(&simulation, &setup, 79), Ok(false));
}

#[test]
fn the_sweep_finds_data_that_is_oversampled_and_bits_that_outlast_a_reset() {
    let mut verilog = Config::new(Core::named("ssd1812").unwrap()).verilog().unwrap();
    for (right, wrong) in [
        ("posedge strobe_over", "posedge clock"),
        (".selected(pins$selected && pins$res_n)", ".selected(pins$selected)"),
    ] {
        assert_eq!(verilog.matches(right).count(), 1, "{right}");
        verilog = verilog.replace(right, wrong);
    }
    let chip = Chip::named("ssd1812").unwrap();
    let simulation = Engine::VerilogText(verilog).prepare(&Setup::new(chip)).unwrap();
    for (bus, part) in [("6800", "the sweep of phases: "), ("spi4", "resets within a transfer: ")] {
        let message = corners::sweep(&simulation, &on_bus(chip, bus)).unwrap().unwrap_err().to_string();
        assert!(message.starts_with(part), "{message}");
    }
    assert_eq!(corners::shortest_cycle(&simulation, &on_bus(chip, "6800")), Ok(None));
}

#[test]
fn the_sweep_finds_a_tick_that_is_lost_while_the_core_is_busy() {
    let verilog = Config::new(Core::named("ssd1812").unwrap()).verilog().unwrap();
    let held = "waiting <= tick || (waiting && !taking);";
    assert_eq!(verilog.matches(held).count(), 1);
    let setup = Setup::new(Chip::named("ssd1812").unwrap());
    let simulation = Engine::VerilogText(verilog.replace(held, "waiting <= tick;")).prepare(&setup).unwrap();
    let message = corners::sweep(&simulation, &setup).unwrap().unwrap_err().to_string();
    assert!(message.starts_with("traffic within a frame: "), "{message}");
}

/// Command 3: the three bytes take turns "within one single CD 1=>0=>1 transaction".
#[test]
fn cd_high_without_an_access_restarts_the_status_bytes_of_a_selected_uc1681() {
    for (selected, second) in [(true, 0x16), (false, 0x6C)] {
        let mut bench = crate::bench("chip uc1681\nwait 100ms\nstatus = 16");
        let rig = bench.rig();
        rig.set(rig.try_wire("CS").unwrap(), !selected);
        rig.set(rig.try_wire("DC").unwrap(), true);
        rig.pass(80);
        rig.set(rig.try_wire("CS").unwrap(), true);
        assert_eq!(bench.act(Action::Read(Dc::Command, None)), Ok(Reply::Byte(second)));
    }
}
