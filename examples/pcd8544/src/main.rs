//! comseg's command line, with the PCD8544 beside the built-in chips.

fn main() -> std::process::ExitCode {
    comseg::kit::main_with(&pcd8544::CHIP, &pcd8544::CORE, &pcd8544::PLAN)
}
