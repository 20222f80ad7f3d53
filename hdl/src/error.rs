//! Why a core cannot be built.

/// Options that a core cannot be built with.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct BuildError(pub(crate) String);

impl BuildError {
    /// For the crates that put more around a core.
    #[doc(hidden)]
    pub fn new(message: String) -> Self {
        BuildError(message)
    }
}
