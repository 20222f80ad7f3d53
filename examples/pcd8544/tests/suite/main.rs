//! The PCD8544 against its datasheet, and through its command line.

mod datasheet;
mod folder;
mod pins;
mod program;

use comseg_model::trace::{Overrides, Trace};

/// A trace for the chip, which is registered on the way.
fn trace(text: &str) -> Trace {
    comseg::kit::register(&pcd8544::CHIP, &pcd8544::CORE, &pcd8544::PLAN).unwrap();
    Trace::from_text("test", format!("chip pcd8544\n{text}"), Overrides::default()).unwrap()
}
