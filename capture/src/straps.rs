//! What `--panel` and `--strap` say.

use comseg_model::{Chip, PanelWiring, Setup};

use crate::{Flaw, Options, quoted};

/// The chip of `options` with its panel and its straps, if there is one.
pub(crate) fn setup(options: &Options) -> Result<Option<Setup>, Flaw> {
    let Some(mut setup) = options.chip.map(Setup::new) else {
        return options.panel.as_ref().map_or(Ok(None), |_| Err(Flaw::overall("a panel needs its chip; give --chip")));
    };
    if let Some(choice) = &options.panel {
        choice.open(setup.chip()).and_then(|panel| setup.set_panel(&panel)).map_err(Flaw::overall)?;
    }
    options.straps.iter().try_for_each(|(name, level)| setup.set_strap(name, *level)).map_err(Flaw::overall)?;
    Ok(Some(setup))
}

/// The `panel` and `pin` lines of a trace for `options`, whose `setup` that is.
pub(crate) fn lines(options: &Options, setup: Option<&Setup>) -> Result<Vec<String>, Flaw> {
    let module = setup.and_then(Setup::panel).and_then(PanelWiring::name).filter(|_| options.panel.is_some());
    // A trace cannot name a panel file.
    let of_file = setup.filter(|_| module.is_none()).map(|setup| setup.straps_unlike(&Setup::new(setup.chip())));
    let pins = levels(options, of_file.unwrap_or_default())?.into_iter();
    let pins = pins.map(|(name, level)| format!("pin {name} {}", u8::from(level)));
    Ok(module.map(|name| format!("panel {name}")).into_iter().chain(pins).collect())
}

/// `straps`, and then those of `options` as the datasheets spell them. Of two levels for one, the later holds.
fn levels(options: &Options, mut straps: Vec<(&'static str, bool)>) -> Result<Vec<(&'static str, bool)>, Flaw> {
    for (name, level) in &options.straps {
        let known = || Chip::all().iter().flat_map(|chip| chip.straps).map(|strap| strap.name);
        let name = known().find(|known| known.eq_ignore_ascii_case(name)).ok_or_else(|| {
            let known = Vec::from_iter(known()).join(", ");
            Flaw::overall(format!("no chip has a strap pin {}; they have {known}", quoted(name)))
        })?;
        straps.retain(|(earlier, _)| *earlier != name);
        straps.push((name, *level));
    }
    Ok(straps)
}
