//! Damaged files end in an error or in a trace that can be read.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use comseg_model::trace::Trace;
use fastrand::Rng;

use crate::damage::{mutate, rounds};
use crate::signal::{Signal, sample, zipped};
use crate::{exports, import};

const WORDS: &str = "\n|,|;|\"|#|$end|$var|$scope|-|e300|e-300|9999999|18446744073709551615|0|1|b|\u{FEFF}|µ|NaN|[";

/// What is in `file`, if it is a sound archive.
fn members(file: &[u8]) -> Option<BTreeMap<String, Vec<u8>>> {
    let mut zip = zip::ZipArchive::new(Cursor::new(file)).ok()?;
    let count = zip.len();
    let member = |place| {
        let (mut member, mut content) = (zip.by_index(place).ok()?, Vec::new());
        member.read_to_end(&mut content).ok().map(|_| (member.name().to_string(), content))
    };
    (0..count).map(member).collect::<Option<BTreeMap<_, _>>>().filter(|members| !members.is_empty())
}

/// Damage to an archive mostly stops at a checksum, so this is done inside, and mostly to the settings.
fn with_a_damaged_member(mut members: BTreeMap<String, Vec<u8>>, rng: &mut Rng) -> Vec<u8> {
    let settings =
        members.keys().find(|name| ["header", "metadata"].contains(&name.as_str())).filter(|_| rng.u8(..4) > 0);
    let name = settings.or_else(|| rng.choice(members.keys())).unwrap().clone();
    let (mut content, mut name) = (members.remove(&name).unwrap(), name.into_bytes());
    mutate(if rng.u8(..8) == 0 { &mut name } else { &mut content }, WORDS, rng);
    members.insert(String::from_utf8_lossy(&name).into(), content);
    zipped(members)
}

#[test]
fn mutated_files_never_panic() {
    let rounds = rounds(10_000);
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
        for _ in 0..rng.u8(1..4) {
            match members(&file).filter(|_| rng.bool()) {
                Some(members) => file = with_a_damaged_member(members, &mut rng),
                None => mutate(&mut file, WORDS, &mut rng),
            }
        }
        if let Ok((trace, _)) = import(&file, chip) {
            assert!(trace.len() < 1 << 16, "round {round}");
            assert_eq!(Trace::from_text("imported", trace, Default::default()).err(), None, "round {round}");
            imported += 1;
        }
    }
    assert!(imported > rounds / 10 && imported < rounds * 9 / 10, "{imported} of {rounds} were imported");
}
