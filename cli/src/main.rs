//! The `comseg` program.

fn main() -> std::process::ExitCode {
    comseg::main()
}
