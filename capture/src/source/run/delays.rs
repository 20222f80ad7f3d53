//! Delays.

use super::{Machine, Run};
use crate::source::tree::{Argument, Call, Expr};
use crate::source::value::{Value, unknown};
use crate::source::{Line, calls};

/// In nanoseconds.
const LONGEST_WAIT: f64 = 24.0 * 3600e9;

impl Machine<'_, '_> {
    /// `unit` is in nanoseconds. Tells whether the call is a delay after all.
    pub(super) fn delay(
        &mut self,
        call: &Call,
        unit: Option<f64>,
        arguments: &[&Argument],
        defined: &[usize],
    ) -> Run<bool> {
        let is_sleep_mode =
            &*call.name == "sleep" && !matches!(&*call.receiver, "" | "time" | "utime" | "asyncio" | "uasyncio");
        let ticks = arguments.first().and_then(|time| ticks_of(&time.value));
        let (count, unit) = match (arguments, unit.or(ticks.map(|_| 1e6))) {
            _ if is_sleep_mode => return Ok(false),
            ([], Some(unit)) if calls::has_time(&call.name) => (Value::Int(1), unit),
            ([], _) if &*call.name == "sleep" => return Ok(false),
            ([time], Some(unit)) => (self.eval(ticks.unwrap_or(&time.value))?, unit),
            _ if defined.iter().any(|index| self.graph.waiters.contains(index)) => return Ok(false),
            _ => (unknown("its name does not tell the unit of its time; write `delay_ms` or `delay_us`"), 0.0),
        };
        if let Err(reason) = self.wait(&count, unit, call.line)? {
            self.refuse(call, call.line, &reason);
        }
        Ok(true)
    }

    /// Waits `count` times `unit` nanoseconds, or tells why that is no time.
    pub(super) fn wait(&mut self, count: &Value, unit: f64, line: Line) -> Run<Result<(), String>> {
        let Some(time) = count.float().map(|count| (count * unit).round()) else {
            return Ok(Err(count.reason().to_string()));
        };
        if !(0.0..=LONGEST_WAIT).contains(&time) {
            return Ok(Err("the time is negative, or longer than 24 hours".into()));
        }
        if self.is_certain() && time > 0.0 {
            self.output.wait(time as u64, line)?;
        }
        Ok(Ok(()))
    }
}

/// The milliseconds in FreeRTOS's `pdMS_TO_TICKS(ms)` or `ms / portTICK_PERIOD_MS`.
fn ticks_of(time: &Expr) -> Option<&Expr> {
    match time {
        Expr::Call(call) if &*call.name == "pdMS_TO_TICKS" => call.arguments.first().map(|first| &first.value),
        Expr::Binary("/", time, tick) => {
            matches!(&**tick, Expr::Name(it) if it.starts_with("portTICK_")).then_some(time)
        }
        _ => None,
    }
}
