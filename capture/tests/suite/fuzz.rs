//! Damaged files end in an error or in a trace that can be read.

use comseg_model::trace::Trace;
use fastrand::Rng;

use crate::signal::{Signal, sample};
use crate::{exports, import};

const WORDS: &str = "\n|,|;|\"|#|$end|$var|$scope|-|e300|e-300|9999999|18446744073709551615|0|1|b|\u{FEFF}|µ|NaN|[";

/// Damages `file`, perhaps with one of `words`.
pub fn mutate(file: &mut Vec<u8>, words: &str, rng: &mut Rng) {
    let at = rng.usize(..=file.len());
    let end = (at + rng.usize(..40)).min(file.len());
    match rng.u8(..10) {
        0 => file.truncate(at),
        1 => drop(file.drain(at..end)),
        2 => drop(file.splice(at..at, file[at..end].repeat(rng.usize(..50)))),
        3..6 => drop(file.splice(at..at, rng.choice(words.split('|').collect::<Vec<_>>()).unwrap().bytes())),
        _ => file.get_mut(at).into_iter().for_each(|byte| *byte ^= 1 << rng.u8(..8)),
    }
}

#[test]
fn mutated_files_never_panic() {
    let rounds = std::env::var("COMSEG_FUZZ_ROUNDS").map_or(10_000, |rounds| rounds.parse().unwrap());
    let exports = exports::two_writes().into_iter().map(|export| (export.into_bytes(), "ssd0858"));
    let mut seeds: Vec<_> = exports.chain([("Time [s],Packet ID,MOSI,MISO\n1,0,0x1AF,\n".into(), "ssd1680")]).collect();
    seeds.extend(sample().files().map(|file| (file, "ssd1680")));
    seeds.extend(Signal::new("SCL SDA", "SCL SDA").i2c(&[0x78, 0, 0xAF]).files().map(|file| (file, "ssd0858")));
    let mut narrow = Signal::new("DC RW E D0 D1 D2 D3", "");
    seeds.extend(narrow.strobe(true, false, 1).strobe(true, false, 2).files().map(|file| (file, "uc1681")));

    let mut imported = 0;
    for round in 0..rounds {
        let mut rng = Rng::with_seed(round);
        let (mut file, chip) = rng.choice(&seeds).unwrap().clone();
        (0..rng.u8(1..4)).for_each(|_| mutate(&mut file, WORDS, &mut rng));
        if let Ok((trace, _)) = import(&file, chip) {
            assert!(trace.len() < 1 << 16, "round {round}");
            assert_eq!(Trace::from_text("imported", trace, Default::default()).err(), None, "round {round}");
            imported += 1;
        }
    }
    assert!(imported > rounds / 10 && imported < rounds * 9 / 10, "{imported} of {rounds} were imported");
}
