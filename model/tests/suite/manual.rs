//! Keeps the command tables of the chips' pages current. `COMSEG_UPDATE_DOCS=1 cargo test` rewrites them.

use comseg_model::{Chip, CommandRow};

const BEGIN: &str = "<!-- The table below is generated from the model's command table. -->\n";
const END: &str = "<!-- End of the generated table. -->\n";

fn row(row: &CommandRow) -> String {
    let (first, mask) = row.fixed_bits().next().unwrap();
    let opcodes = match !mask {
        0 => format!("{first:02X}"),
        free if free > 1 && free.is_power_of_two() => format!("{first:02X}, {:02X}", first | free),
        free => format!("{first:02X}-{:02X}", first | free),
    };
    format!("| {opcodes} | `{}` | {} | {} | {} |\n", row.pattern, row.name, row.summary, row.section)
}

#[test]
fn each_chips_page_has_its_command_table() {
    for chip in Chip::all() {
        let path = format!("{}/../docs/chips/{}.md", env!("CARGO_MANIFEST_DIR"), chip.name);
        let page = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        let rows: String = chip.commands().into_iter().map(row).collect();
        let table = format!("\n| opcode | bits | command | effect | datasheet |\n|---|---|---|---|---|\n{rows}\n");
        let current =
            format!("{}{BEGIN}{table}{END}{}", page.split_once(BEGIN).unwrap().0, page.split_once(END).unwrap().1);
        if std::env::var_os("COMSEG_UPDATE_DOCS").is_some() {
            std::fs::write(&path, &current).unwrap();
        } else {
            assert!(page == current, "{path} is out of date; run the tests with COMSEG_UPDATE_DOCS=1");
        }
    }
}
