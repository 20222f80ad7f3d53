//! The numbered pins, the ports and the clock on which the stand-ins and the cocotb monitor are built.

use std::time::Duration;

use pyo3::prelude::*;

use crate::display::Display;
use crate::{bad_value, buffer, bus_error, duration, i2c_address};

#[pyclass(module = "comseg._native")]
pub struct Host(comseg_model::Host);

#[pymethods]
impl Host {
    #[new]
    fn new(display: &Display) -> Self {
        Host(comseg_model::Host::new(display.0.clone()))
    }

    fn connect(&mut self, name: &str, number: Option<u32>) -> PyResult<()> {
        self.0.connect(name, number).map_err(bad_value)
    }

    fn guessed(&self) -> Vec<(&'static str, u32)> {
        self.0.guessed()
    }

    fn write(&mut self, changes: Vec<(u32, Option<bool>)>) -> PyResult<()> {
        self.0.write(&changes).map_err(bus_error)
    }

    fn read(&mut self, number: u32, is_pulled_up: bool) -> PyResult<bool> {
        self.0.read(number, is_pulled_up).map_err(bus_error)
    }

    fn driven(&mut self, number: u32) -> Option<bool> {
        self.0.driven(number)
    }

    fn spi_transfer(&mut self, mut bytes: Vec<u8>, hertz: u32) -> PyResult<Vec<u8>> {
        self.0.spi_transfer(&mut bytes, hertz).map(|()| bytes).map_err(bus_error)
    }

    fn i2c_write(&mut self, address: i64, bytes: &[u8], hertz: u32) -> PyResult<()> {
        self.0.i2c_write(i2c_address(address)?, bytes, hertz).map_err(bus_error)
    }

    fn i2c_read(&mut self, address: i64, count: i64, hertz: u32) -> PyResult<Vec<u8>> {
        let mut bytes = buffer(count)?;
        self.0.i2c_read(i2c_address(address)?, &mut bytes, hertz).map(|()| bytes).map_err(bus_error)
    }

    fn wait(&mut self, seconds: f64) -> PyResult<()> {
        duration(seconds).map(|time| self.0.wait(time))
    }

    fn time_ns(&self) -> u128 {
        self.0.time().as_nanos()
    }

    fn is_time_up(&self, seconds: f64, is_pausing: bool) -> bool {
        Duration::try_from_secs_f64(seconds).is_ok_and(|limit| self.0.is_time_up(limit, is_pausing))
    }
}
