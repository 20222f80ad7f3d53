//! `comseg check` and GIFs on e-paper, whose long updates make the most work for both.

use std::fs;

use comseg_testbench::kit::Rng;

use crate::release::Programs;
use crate::{Outcome, chips, process, row};

const UPDATES: usize = 1000;

/// On the first chip that drives e-paper.
pub fn measure(programs: Programs) -> Outcome {
    let found = chips().into_iter().find_map(|(chip, benchmarks)| Some((chip, benchmarks.paper.as_ref()?)));
    let Some((chip, pieces)) = found else { return Ok(()) };
    let (start, mut rng) = (format!("chip {}\n{}", chip.name, pieces.start), Rng::with_seed(1));
    let folder = tempfile::tempdir()?;
    let file = |name: &str, text: &str| fs::write(folder.path().join(name), text).map(|()| folder.path().join(name));
    let updates =
        file("updates.trace", &(0..UPDATES).fold(start.clone(), |text, _| text + &(pieces.partial_update)(&mut rng)))?;
    let on_updates = |words| process::run(programs.now, words, Some(&updates));
    let pair = process::paired(5, || on_updates("check"), || on_updates("run --out a.png"))?;
    let measured = format!("{:.2} s, {:.1} times `run`", pair[0].seconds, process::ratio(&pair));
    row("`check` on 1,000 partial e-paper updates", &measured);

    let example = file("example.trace", chip.example)?;
    let gif = programs.run(5, "run --scale 4 --out a.gif", Some(&example))?;
    row(&format!("a GIF of the {}'s example at `--scale 4`, s", chip.name.to_uppercase()), &gif.text(2));
    let large = process::run(programs.now, "run --scale 64 --out a.gif", Some(&example))?;
    row("the same at `--scale 64`", &format!("{:.1} s, in {:.0} MB", large.seconds, large.megabytes));
    let asleep = file("asleep.trace", &format!("{start}{}wait 86400s\n", pieces.sleep))?;
    row("a GIF of an update, and then a day's sleep, s", &programs.run(5, "run --out a.gif", Some(&asleep))?.text(3));
    Ok(())
}
