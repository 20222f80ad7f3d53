//! A virtual display.

use std::collections::BTreeMap;
use std::path::PathBuf;

use comseg_files::{DisplayFiles, DisplayOptions, Look, compare_picture};
use comseg_model::check::Rule;
use comseg_model::glass::Conditions;
use comseg_model::{Action, Dc, Picture, VirtualDisplay};
use embedded_hal::digital::{InputPin, OutputPin};
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;

use crate::{bad_value, buffer, bus_error, duration, i2c_address};

/// A finding's rule, line, message, count, effect, fix and modules.
type Finding = (&'static str, u64, String, u64, String, String, Vec<String>);

#[pyclass(frozen, module = "comseg._native")]
pub struct Display(pub VirtualDisplay);

fn dc(is_data: bool) -> Dc {
    if is_data { Dc::Data } else { Dc::Command }
}

fn look(view: &str, scale: i64) -> PyResult<Look> {
    Look::new(view, scale.try_into().map_err(|_| bad_value(format!("the scale is from 1 to 64, not {scale}")))?)
        .map_err(bad_value)
}

fn file_error(error: comseg_files::FileError) -> PyErr {
    PyOSError::new_err(error.to_string())
}

#[pymethods]
impl Display {
    #[new]
    fn new(
        chip: &str,
        panel: Option<PathBuf>,
        bus: Option<String>,
        straps: BTreeMap<String, bool>,
        otp: Option<PathBuf>,
    ) -> PyResult<Self> {
        let mut options = DisplayOptions::default();
        (options.panel, options.bus, options.straps, options.otp) = (panel, bus, straps.into_iter().collect(), otp);
        options.open(chip).map(Display).map_err(bad_value)
    }

    fn send(&self, is_data: bool, bytes: &[u8]) -> PyResult<()> {
        self.0.send(dc(is_data), bytes.iter().copied()).map_err(bus_error)
    }

    fn fetch(&self, is_data: bool, count: i64) -> PyResult<Vec<u8>> {
        let mut bytes = buffer(count)?;
        self.0.fetch(dc(is_data), &mut bytes).map(|()| bytes).map_err(bus_error)
    }

    fn i2c_write(&self, address: i64, bytes: &[u8]) -> PyResult<()> {
        self.0.transfer(i2c_address(address)?, bytes.iter().copied()).map_err(bus_error)
    }

    fn i2c_read(&self, address: i64, count: i64) -> PyResult<Vec<u8>> {
        let mut bytes = buffer(count)?;
        self.0.receive(i2c_address(address)?, &mut bytes).map(|()| bytes).map_err(bus_error)
    }

    fn reset(&self) -> PyResult<()> {
        self.0.act(Action::Reset).map(drop).map_err(bus_error)
    }

    fn set_reset(&self, level: bool) -> PyResult<()> {
        self.0.reset_pin().set_state(level.into()).map_err(bus_error)
    }

    fn set_cs(&self, level: bool) -> PyResult<()> {
        self.0.cs_pin().set_state(level.into()).map_err(bus_error)
    }

    fn wait(&self, seconds: f64) -> PyResult<()> {
        self.0.act(Action::Wait(duration(seconds)?)).map(drop).map_err(bus_error)
    }

    fn poll_busy(&self) -> PyResult<bool> {
        self.0.busy_pin().is_high().map_err(bus_error)
    }

    fn has_traffic(&self) -> bool {
        self.0.has_traffic()
    }

    /// Its width, its height, its samples, and how much of the scale is still to be applied.
    fn picture(&self, view: &str, scale: i64) -> PyResult<(usize, usize, Vec<u8>, usize)> {
        let (picture, scale) = look(view, scale)?.draw(&self.0.setup(), &self.0.drive(), Conditions::default());
        Ok((picture.width(), picture.height(), picture.samples().into(), scale))
    }

    fn save(&self, path: PathBuf, view: &str, scale: i64) -> PyResult<()> {
        self.0.save(path, look(view, scale)?).map_err(file_error)
    }

    fn compare_file(&self, path: PathBuf, tolerance: u8) -> PyResult<Option<String>> {
        self.0.compare(path, tolerance).map_err(file_error)
    }

    fn compare_rgb(&self, width: usize, samples: &[u8], tolerance: u8, image: PathBuf) -> Option<String> {
        let (pixels, _) = samples.as_chunks::<3>();
        let expected = Picture::rgb(width, pixels.len() / width.max(1), |x, y| pixels[y * width + x]);
        compare_picture(&self.0.picture(), &expected, tolerance, &image)
    }

    fn findings(&self) -> Vec<Finding> {
        let findings = self.0.findings().into_iter();
        findings.map(|it| (it.rule.name(), it.line, it.message, it.count, it.effect, it.fix, it.modules)).collect()
    }

    fn allow(&self, rule: &str) -> PyResult<()> {
        Rule::named(rule).map(|rule| self.0.allow(rule)).map_err(bad_value)
    }

    fn trace(&self) -> String {
        self.0.trace()
    }

    fn drop_trace(&self) {
        self.0.drop_trace();
    }
}
