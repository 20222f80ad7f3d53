//! The traits that Rust drivers are written against.

#[cfg(feature = "async")]
mod asynchronous;
mod blocking;
#[cfg(feature = "embedded-hal-02")]
mod version_0_2;
