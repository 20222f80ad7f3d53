//! Lets a plain `cargo build` link the module on macOS too, where maturin would pass these arguments.

fn main() {
    pyo3_build_config::add_extension_module_link_args();
}
