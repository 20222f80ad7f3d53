//! The two ports at which a core takes a host's bytes on the system clock, in place of its bus pins.
//!
//! `bytes_in` is an [`Access`](crate::kit::Access). Two of them are at least four cycles apart, and its `is_data` holds
//! from before one until the next is prepared. `bytes_out` is a [`Reply`].

// RustHDL derives methods without documentation.
#![allow(missing_docs)]

use rust_hdl::prelude::*;

use crate::options::Options;

/// One `T` for a core that is built with [`Options::stream`], and none for one with bus pins.
pub fn only_with_stream<T: Default>(options: &Options) -> Vec<T> {
    Vec::from_iter(options.stream.then(T::default))
}

/// What a core gives back.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Reply {
    /// What a read gets with the level that the access's `is_data` has now. It is taken in the cycle before `read`, at
    /// least 11 cycles after the last change of `is_data` and 15 after the last access.
    pub value: Bits<8>,
    /// Low while the core is in reset, or has not yet recovered from it.
    pub listens: Bit,
}
