//! Random damage to a file.

use fastrand::Rng;

/// The rounds of a test: those in `COMSEG_FUZZ_ROUNDS`, or else the `usual` ones.
pub fn rounds(usual: u64) -> u64 {
    std::env::var("COMSEG_FUZZ_ROUNDS").map_or(usual, |rounds| rounds.parse().unwrap())
}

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
