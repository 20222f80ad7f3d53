//! The chips that the traffic in a file of any kind fits.

use std::io::{self, Read, Seek, Write};

use comseg_model::identify::{Fit, opening, rank};
use comseg_model::trace::TraceError;
use comseg_model::{Chip, Step};

use crate::{CaptureError, Options, has_capture_name, import, is_capture, is_source};

/// More text than this is never needed for the [opening].
const KEPT_BYTES: usize = 8 << 20;

/// Ranks the chips for a trace, a capture or source code, the best fit first. Of `options` it takes only the bus and the
/// channels. The chips that source code names come first, and are likely. There are none if the file has no traffic, or if no chip has a bus for it.
pub fn identify(name: &str, mut source: impl Read + Seek, options: &Options) -> Result<Vec<Fit>, CaptureError> {
    let unreadable = |error: io::Error| CaptureError { file: name.into(), line: None, cause: error.to_string() };
    let options = Options { bus: options.bus.clone(), pins: options.pins.clone(), ..Options::default() };
    if is_source(name, &mut source).map_err(unreadable)? {
        // The chip decides how parameters are sent, and whether on I2C.
        import(name, &mut source, &options, &mut io::sink())?;
        let mut fits = rank(|chip| {
            let mut text = Start::default();
            import(name, &mut source, &Options { chip: Some(chip), ..options.clone() }, &mut text).ok()?;
            opening(name, &mut text.whole_lines()).ok().filter(|steps| has_traffic(steps))
        });
        let mut code = Vec::new();
        source.rewind().and_then(|()| source.read_to_end(&mut code)).map_err(unreadable)?;
        let code = String::from_utf8_lossy(&code).to_lowercase();
        let is_named = |fit: &Fit| code.contains(fit.setup.chip().name);
        fits.iter_mut().for_each(|fit| fit.is_likely |= is_named(fit));
        fits.sort_by_key(|fit| !is_named(fit));
        return Ok(fits);
    }
    if has_capture_name(name) || is_capture(&mut source).map_err(unreadable)? {
        let mut text = Start::default();
        let bus = import(name, source, &options, &mut text)?.bus;
        return Ok(identify_trace(name, &mut text.whole_lines(), Some(bus.name()))?);
    }
    Ok(identify_trace(name, &mut source, options.bus.as_deref())?)
}

/// The same for what is known to be a trace, among the chips that have `bus`.
pub fn identify_trace(name: &str, trace: &mut dyn Read, bus: Option<&str>) -> Result<Vec<Fit>, TraceError> {
    let steps = opening(name, trace)?;
    let has_bus = |chip: &Chip| bus.is_none_or(|bus| chip.port(bus).is_ok());
    Ok(if has_traffic(&steps) { rank(|chip| has_bus(chip).then_some(&steps)) } else { Vec::new() })
}

fn has_traffic(steps: &[Step]) -> bool {
    steps.iter().any(|step| step.bus_bytes() > 0)
}

impl From<TraceError> for CaptureError {
    fn from(error: TraceError) -> Self {
        CaptureError { file: error.file, line: error.line, cause: error.cause }
    }
}

/// Keeps the start of what is written to it.
#[derive(Default)]
struct Start(Vec<u8>);

impl Start {
    fn whole_lines(&self) -> &[u8] {
        &self.0[..self.0.iter().rposition(|&byte| byte == b'\n').unwrap_or(0)]
    }
}

impl Write for Start {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.extend(&bytes[..bytes.len().min(KEPT_BYTES - self.0.len())]);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
