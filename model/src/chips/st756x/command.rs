//! The commands that the two chips have beyond those of their family.

use std::fmt;

use super::analog::{biases, ratio};
use crate::chips::stn132::OwnCommand;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Further {
    /// The factor; `None` for a code that has none.
    SetBooster(Option<u8>),
    /// ACh or ADh, which were the static indicator of earlier chips.
    Indicator,
}

impl OwnCommand for Further {
    const BUFFER: &'static str = "follower";

    fn describe_gain(gain: u8) -> String {
        format!("{:.1}", ratio(gain.into()))
    }

    fn describe_bias(second: bool) -> String {
        let [full, others, least] = [65, 49, 33].map(|duty| biases(duty)[usize::from(second)]);
        format!("1/{full} at 1/65 duty, 1/{least} at 1/33, else 1/{others}")
    }
}

impl fmt::Display for Further {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Further::SetBooster(Some(factor)) => write!(f, "{factor} times"),
            Further::SetBooster(None) => f.write_str("a code that has no ratio (ignored)"),
            Further::Indicator => f.write_str("no effect"),
        }
    }
}
