//! The I2C target, bit by bit, with a master of its own.

use comseg_model::Target;
use comseg_testbench::Bench;

struct Host {
    bench: Bench<'static>,
    /// A quarter of SCL's period, in ns.
    quarter: u32,
}

impl Host {
    /// One host at 400 kHz and one at 1 MHz.
    fn both(trace: &str) -> [Host; 2] {
        [625, 250].map(|quarter| Host { bench: crate::bench(trace), quarter })
    }

    fn hold(&mut self, scl: bool, sda: bool, ns: u32) -> bool {
        let rig = self.bench.rig();
        rig.set(rig.try_wire("SCL").unwrap(), scl);
        rig.set(rig.try_wire("SDA").unwrap(), sda);
        rig.pass(ns);
        rig.is_high(rig.try_wire("SDA").unwrap())
    }

    fn levels(&mut self, levels: &[(bool, bool)]) -> Vec<bool> {
        levels.iter().map(|&(scl, sda)| self.hold(scl, sda, self.quarter)).collect()
    }

    fn start(&mut self) {
        self.levels(&[(false, true), (true, true), (true, false), (false, false)]);
    }

    fn stop(&mut self) {
        self.levels(&[(false, false), (true, false), (true, true)]);
    }

    fn bit(&mut self, bit: bool) -> bool {
        self.levels(&[(false, bit), (true, bit), (true, bit), (false, bit)])[2]
    }

    fn bits(&mut self, byte: u8, count: u8) {
        for place in 0..count {
            self.bit(byte << place & 0x80 != 0);
        }
    }

    /// A start and these bytes; returns their acknowledges.
    fn send(&mut self, bytes: &[u8]) -> Vec<bool> {
        self.start();
        let acknowledged = |&byte| {
            self.bits(byte, 8);
            !self.bit(true)
        };
        bytes.iter().map(acknowledged).collect()
    }

    fn code(&mut self, name: &str) -> u32 {
        self.bench.codes().unwrap().try_get(name).unwrap()
    }
}

#[test]
fn only_a_write_to_the_address_of_sa0_is_acknowledged() {
    for (strap, own) in [(0, 0x78), (1, 0x7A)] {
        for mut host in Host::both(&format!("chip ssd0858\npin SA0 {strap}")) {
            let heard: Vec<u8> = (0..=255).filter(|&address| host.send(&[address]) == [true]).collect();
            assert_eq!(heard, [own]);
        }
    }
}

#[test]
fn another_devices_transfer_is_ignored_even_if_it_holds_our_address() {
    for mut host in Host::both("chip ssd0858") {
        assert_eq!(host.send(&[0x7A, 0x78, 0x00, 0x27]), [false; 4]);
        assert_eq!(host.code("gain"), 0);
    }
}

#[test]
fn co_asks_for_another_control_byte_and_a_repeated_start_does_too() {
    for mut host in Host::both("chip ssd0858") {
        assert_eq!(host.send(&[0x78, 0x80, 0x23, 0xC0, 0x27, 0x00, 0x81]), [true; 7]);
        assert_eq!(host.send(&[0x78, 0x00, 0x15]), [true; 3]);
        assert_eq!((host.code("gain"), host.code("contrast")), (3, 0x15));
    }
}

#[test]
fn a_transfer_that_is_cut_off_at_any_bit_loses_only_its_last_byte() {
    for (bits, by_stop) in (0..8).flat_map(|bits| [(bits, false), (bits, true)]) {
        for mut host in Host::both("chip ssd0858") {
            for whole in [&[][..], &[0x78], &[0x78, 0x00, 0x22]] {
                host.send(whole);
                host.bits(0x27, bits);
                if by_stop {
                    host.stop();
                }
            }
            assert_eq!(host.send(&[0x78, 0x00, 0x81, 0x09]), [true; 4]);
            assert_eq!((host.code("gain"), host.code("contrast")), (2, 9), "cut after {bits} bits");
        }
    }
}

#[test]
fn spikes_of_50_ns_are_not_seen_at_any_phase_but_longer_pulses_are() {
    let gain_after = |pulse: u32, phase: u32| {
        let [_, mut host] = Host::both("chip ssd0858");
        host.send(&[0x78, 0x00]);
        for bit in (0..8).map(|place| 0x25 << place & 0x80 != 0) {
            // A false clock in the low time; then a false start or stop, and a false clock, in the high time.
            for (rest, spike) in [((false, bit), (true, bit)), ((true, bit), (true, !bit)), ((true, bit), (false, bit))]
            {
                host.hold(rest.0, rest.1, 200 + phase);
                host.hold(spike.0, spike.1, pulse);
                host.hold(rest.0, rest.1, 200);
            }
        }
        host.hold(false, true, 500);
        host.bench.codes().map(|codes| codes.try_get("gain").unwrap())
    };
    for phase in 0..20 {
        assert_eq!(gain_after(50, phase), Ok(5));
    }
    assert_ne!(gain_after(100, 0), Ok(5));
}

#[test]
fn sda_keeps_its_level_when_the_pin_that_it_is_part_of_is_set() {
    let mut bench = crate::bench("chip ssd1306\ni2c 3C 00 E3");
    let rig = bench.rig();
    let (data, sda) = (rig.try_pin("d_in").unwrap(), rig.try_wire("SDA").unwrap());
    // SCL is D0, and SDA is D1, for which each of these values has a 0.
    let mut hold = |(scl, level): (bool, bool)| {
        rig.set(sda, level);
        for _ in 0..30 {
            rig.set(data, scl);
            rig.cycle();
        }
        rig.is_high(sda)
    };
    let start = [(true, true), (true, false), (false, false)];
    let address =
        (0..8).map(|place| 0x78 << place & 0x80 != 0).flat_map(|bit| [(false, bit), (true, bit), (false, bit)]);
    start.into_iter().chain(address).chain([(false, true)]).for_each(|levels| _ = hold(levels));
    assert!(!hold((true, true)), "the address is not acknowledged");
}
