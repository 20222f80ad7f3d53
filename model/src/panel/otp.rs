//! The table `[otp]` of a panel file: what a module's maker has programmed.

use serde::Deserialize;

use super::file::Error;
use crate::chip::{FactorySettings, PanelWiring, Setup, UpdateTimes};
use crate::scan::paper::InkKind;

#[derive(Default, Deserialize, PartialEq)]
#[serde(deny_unknown_fields)]
pub(super) struct Otp {
    /// The whole image, in hex.
    content: Option<String>,
    ram_source: Option<usize>,
    ping_pong: Option<bool>,
    full_seconds: Option<f64>,
    fast_seconds: Option<f64>,
    partial_seconds: Option<f64>,
}

impl Otp {
    /// The image for the module `panel`; `None` if it is the chip's usual one.
    pub fn image(mut self, panel: &PanelWiring) -> Result<Option<Vec<u8>>, Error> {
        let (mut setup, content) = (Setup::without_panel(panel.chip), self.content.take());
        let has_settings = self != Otp::default();
        if let Some(content) = content {
            if has_settings {
                return Err("`otp.content` is the whole OTP, so it goes with no other key of `[otp]`".into());
            }
            let image = hex::decode(content.split_whitespace().collect::<String>())
                .map_err(|error| format!("`otp.content` is not two hex digits a byte ({error})"))?;
            setup.set_otp(&image)?;
            return Ok(Some(image));
        }
        match panel.chip.paper().zip(panel.geometry) {
            Some((spec, glass)) if has_settings || glass.ink != spec.geometry.ink => {
                Ok(Some((spec.factory_otp)(setup.otp(), self.settings(glass.ink, spec.ram_sources)?)?))
            }
            None if has_settings => Err("the keys of `[otp]` other than `content` are for e-paper".into()),
            _ => Ok(None),
        }
    }

    fn settings(&self, ink: InkKind, ram_sources: &[usize]) -> Result<FactorySettings, Error> {
        let ram_source = self.ram_source.unwrap_or(0);
        if !ram_sources.contains(&ram_source) {
            let possible = Vec::from_iter(ram_sources.iter().map(usize::to_string)).join(" or ");
            return Err(format!("`otp.ram_source` is {ram_source}, and this chip takes {possible}").into());
        }
        // What is no time at all becomes 0 or the largest number, which no chip takes.
        let [full, fast, partial] = [self.full_seconds, self.fast_seconds, self.partial_seconds]
            .map(|time| time.map(|seconds| (seconds * 1000.0).round() as u32));
        if full.is_none() && fast.or(partial).is_some() {
            return Err("`otp.fast_seconds` and `otp.partial_seconds` need `otp.full_seconds`".into());
        }
        let times = full.map(|full| UpdateTimes { full, fast, partial });
        Ok(FactorySettings { ink, ram_source, ping_pong: self.ping_pong.unwrap_or(false), times })
    }
}
