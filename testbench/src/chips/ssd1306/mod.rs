//! The plan for the SSD1306.

use comseg_model::{Chip, Dc};
use fastrand::Rng;

use super::oled64::{LIMITS, Member, layout, park, plan, proofs, rate, read_back, wait_rows};
use super::shared::noisy_pages;
use crate::plan::*;

pub static PLAN: Plan = plan(Member {
    chip: "ssd1306",
    short_trace: include_str!("short.trace"),
    segs: 128,
    screen: |rng| [vec![commands(&[0x20, 0x02, 0x21, 0, 127])], noisy_pages(rng, 8, 128)].concat(),
    episodes: &[park, layout, rate, read_back, window, window, scroll, scroll, scroll, fade, strays],
    scan_pins: ScanPins {
        clock: Some(ClockPin { name: "cl", is_bidirectional: false, hz: 370_000.0 }),
        first_line: Some("fr"),
        ..ScanPins::NONE
    },
    proofs: Proofs { of_bus: |bus, clock_hz| proofs::of_bus(bus, 2, clock_hz), of_core },
    logic_cells: 1100,
});

fn of_core() -> Vec<Property> {
    let step = Property::new("scroll-step-finishes", Subject::Cycles, 8, 36).with_any_accesses("host.access");
    let shared = proofs::of_core("ram.pages", 2, "wire [7:0] columns = 128; wire is_locked = 0;");
    [shared, vec![step.with(include_str!("proofs/step.sv"))]].concat()
}

/// A small window in any mode, which is written and read more than once round.
fn window(rng: &mut Rng) -> Traffic {
    let ([left, right], [top, bottom]) = (LIMITS.short_range(rng, 128), LIMITS.short_range(rng, 8));
    let window = commands(&[0x20, rng.u8(..3), 0x21, left, right, 0x22, top, bottom]);
    let (written, read) = (rng.usize(1..60), rng.usize(1..30));
    vec![window, noise(rng, written), Transfer::Reads(Dc::Data, read), noise(rng, 3), wait_rows(rng, 100)]
}

/// A scroll that runs for a few steps or for very many, with accesses and another area meanwhile.
fn scroll(rng: &mut Rng) -> Traffic {
    let area = |rng: &mut Rng| {
        let [top, end] = LIMITS.ascending(rng, 65);
        let rows = if rng.u8(..3) == 0 { 1 << rng.u8(..7) } else { end.wrapping_sub(top) };
        commands(&[0xA3, if rng.bool() { top } else { top / 8 }, rows])
    };
    let ([first, last], opcode) = (LIMITS.ascending(rng, 8), [0x26, 0x27, 0x29, 0x2A, 0x29][rng.usize(..5)]);
    let ending = if opcode < 0x29 { vec![0, 0xFF] } else { vec![LIMITS.parameter(rng)] };
    let setup = [vec![opcode, 0, first, rng.u8(..8), last], ending, vec![0xD5, 0xF0, 0x2F]].concat();
    let mut traffic = vec![area(rng), commands(&setup)];
    for _ in 0..rng.u8(1..5) {
        traffic.push(wait_ms([9, 20, 35, 250, 3000, rng.u64(..10_000)][rng.usize(..6)]));
        match rng.u8(..6) {
            0 => traffic.extend([area(rng), wait_ms(9)]),
            // An area without rows forgets how far the last one has moved.
            1 => traffic.extend([commands(&[0xA3, 0, 0]), area(rng), wait_ms(9)]),
            2 => traffic.extend(read_back(rng)),
            3 => traffic.push(commands(&[0xA0 | rng.u8(..2), 0xD6, rng.u8(..2)])),
            _ => {}
        }
    }
    traffic.extend(rng.bool().then(|| commands(&[0x2E])));
    traffic
}

/// Each unknown opcode before the command that sets the next byte's page, which it must not take for a parameter.
fn strays(rng: &mut Rng) -> Traffic {
    let rows = Chip::named(PLAN.chip).map(Chip::commands).unwrap_or_default();
    let mut traffic = vec![commands(&[0x20, 0x02])];
    for (opcode, page) in unknown_opcodes(&rows).into_iter().zip((0xB0..0xB8).cycle()) {
        traffic.extend([commands(&[opcode, page]), noise(rng, 1)]);
    }
    traffic.push(wait_rows(rng, 100));
    traffic
}

/// Few rows make many frames, so that a fade reaches its ends.
fn fade(rng: &mut Rng) -> Traffic {
    let mut traffic = vec![commands(&[0xD5, 0xF0, 0xA8, rng.u8(..16), 0x23, rng.u8(1..4) << 4 | rng.u8(..16)])];
    traffic.extend((0..rng.u8(2..8)).map(|_| wait_ms(rng.u64(1..700))));
    traffic.extend(rng.bool().then(|| commands(&[0x23, 0])));
    traffic
}
