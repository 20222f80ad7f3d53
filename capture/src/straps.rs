//! What `--strap` says.

use comseg_model::{Chip, Setup};

use crate::{Flaw, Options, quoted};

/// The chip of `options` with its straps, if there is one.
pub(crate) fn setup(options: &Options) -> Result<Option<Setup>, Flaw> {
    let Some(mut setup) = options.chip.map(Setup::new) else { return Ok(None) };
    options.straps.iter().try_for_each(|(name, level)| setup.set_strap(name, *level)).map_err(Flaw::overall)?;
    Ok(Some(setup))
}

/// The straps of `options` as the datasheets spell them. Of two levels for one, the later holds.
pub(crate) fn levels(options: &Options) -> Result<Vec<(&'static str, bool)>, Flaw> {
    let mut straps = Vec::new();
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
