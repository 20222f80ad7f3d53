//! The two revisions of the Alchitry Cu.

use crate::BoardSpec;

/// A revision of the Cu. A bitstream for one must not be loaded into the other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Revision {
    /// The first, with four 50-pin connectors.
    #[default]
    V1,
    /// The second, with two 80-pin connectors and a control connector.
    V2,
}

impl Revision {
    /// The name that `--board` takes.
    pub fn name(self) -> &'static str {
        match self {
            Revision::V1 => "cu",
            Revision::V2 => "cu-v2",
        }
    }

    /// Its board file.
    pub fn spec(self) -> &'static BoardSpec {
        BoardSpec::named(self.name()).expect("both revisions are bundled")
    }

    /// The constraints for the clock, the button and the serial port, which are the same on every revision.
    pub fn shared_pcf() -> String {
        Revision::V1.spec().label(true).pcf()
    }
}
