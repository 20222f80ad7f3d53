//! The records in `sizes.toml`.

#![allow(dead_code, reason = "each test target reads some of the fields")]

use std::collections::BTreeMap;

use comseg_hdl::Core;
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Record {
    pub core: Size,
    pub board: Size,
    pub revision: u8,
    #[serde(default)]
    pub strobe_has_no_rate: bool,
    #[serde(default)]
    pub samples_data: bool,
    #[serde(default)]
    pub board_in_ci: bool,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Size {
    pub logic_cells: u32,
    pub block_rams: u32,
}

/// Each built-in core with its record. A core without a record fails, and so does a record without a core.
pub fn recorded() -> Vec<(&'static Core, Record)> {
    let mut records: BTreeMap<String, Record> = toml::from_str(include_str!("../../sizes.toml")).unwrap();
    let take = |&core: &&'static Core| match records.remove(core.name) {
        Some(record) => (core, record),
        None => panic!("synth/sizes.toml has no record of the {}", core.name),
    };
    let cores = Core::all().iter().map(take).collect();
    assert!(records.is_empty(), "synth/sizes.toml has records without a core: {:?}", records.keys());
    cores
}
