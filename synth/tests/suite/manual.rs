//! Keeps the sizes in the docs current. `COMSEG_UPDATE_DOCS=1 cargo test` rewrites them from `sizes.toml`.

use crate::sizes::{Size, recorded};

const BEGIN: &str = "<!-- The table below is generated from synth/sizes.toml. -->\n";
const END: &str = "<!-- End of the generated table. -->\n";

fn keep_current(name: &str, current: impl Fn(&str) -> String) {
    let path = format!("{}/../{name}", env!("CARGO_MANIFEST_DIR"));
    let page = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    if std::env::var_os("COMSEG_UPDATE_DOCS").is_some() {
        std::fs::write(&path, current(&page)).unwrap();
    } else {
        assert!(page == current(&page), "{name} is out of date; run the tests with COMSEG_UPDATE_DOCS=1");
    }
}

/// The two table cells of a size.
fn columns(Size { logic_cells, block_rams }: Size) -> String {
    match logic_cells / 1000 {
        0 => format!("{logic_cells} | {block_rams}"),
        thousands => format!("{thousands},{:03} | {block_rams}", logic_cells % 1000),
    }
}

#[test]
fn the_performance_page_has_the_recorded_sizes() {
    let mut table = "\n| chip | core: cells | RAMs | board: cells | RAMs |\n|---|---|---|---|---|\n".to_string();
    for (core, record) in recorded() {
        table += &format!("| `{}` | {} | {} |\n", core.name, columns(record.core), columns(record.board));
    }
    keep_current("docs/performance.md", |page| {
        format!("{}{BEGIN}{table}\n{END}{}", page.split_once(BEGIN).unwrap().0, page.split_once(END).unwrap().1)
    });
}

#[test]
fn each_chips_row_in_the_readme_ends_with_its_recorded_size() {
    for (core, record) in recorded() {
        keep_current("README.md", |page| {
            let start = format!("| [{}](", core.name.to_uppercase());
            let row = page.lines().find(|line| line.starts_with(&start));
            let row = row.unwrap_or_else(|| panic!("the README has no row for the {}", core.name));
            page.replace(row, &format!("{}| {} |", row.rsplitn(4, '|').last().unwrap(), columns(record.core)))
        });
    }
}
