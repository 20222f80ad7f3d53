//! Holds a build of the workspace to the records of the last release, which are in `release/`.
//!
//! The Rust API is held by `api.rs`, which only has to compile. CONTRIBUTING.md says how the records are renewed.

mod command_line;
mod facts;
mod libraries;
mod ports;
mod program;
#[cfg(feature = "record")]
mod record;
mod stored_files;

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use comseg_hdl::Core;

use crate::facts::Facts;
use crate::program::{Program, output_of};

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "usage: comseg-compat check FOLDER, which has the program and the C library
       comseg-compat record CHECKOUT NAME, with the feature `record`";

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let outcome = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["check", built] => check(Path::new(built)),
        #[cfg(feature = "record")]
        ["record", checkout, name] => record::record(Path::new(checkout), name),
        _ => Err(USAGE.into()),
    };
    outcome.inspect_err(|error| eprintln!("{error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn in_package(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn check(built: &Path) -> Outcome {
    let program = Program::at(&built.join(format!("comseg{}", std::env::consts::EXE_SUFFIX)))?;
    let compare = |record, today: Outcome<Facts>| Ok(released(record)?.broken_by(&today?));
    let promises = [
        ("C header", c_header(built)),
        ("command line", compare("command-line.txt", command_line::facts(&program))),
        ("Verilog ports", compare("ports.txt", ports::facts(&program))),
        ("cores and link", compare("libraries.txt", Ok(Facts(libraries::facts())))),
        ("link numbers", link_numbers()),
        ("stored files", compare("stored-files.txt", stored_files::facts(&program))),
    ];
    let mut count = 0;
    for (promise, broken) in promises {
        let broken = broken.unwrap_or_else(|error| vec![error.to_string()]);
        broken.iter().for_each(|how| println!("BROKEN  {promise}: {how}"));
        if broken.is_empty() {
            println!("ok      {promise}");
        }
        count += broken.len();
    }
    if count > 0 { Err(format!("{count} break(s) with the release; see CONTRIBUTING.md").into()) } else { Ok(()) }
}

fn released(record: &str) -> Outcome<Facts> {
    let path = in_package("release").join(record);
    Facts::parse(&std::fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))?)
}

fn c_header(built: &Path) -> Outcome<Vec<String>> {
    let (folder, mut compile) = (tempfile::tempdir()?, Command::new("cc"));
    compile.args(["-std=c11", "-I"]).arg(in_package("../capi/include")).arg(in_package("release/header.c"));
    compile.arg("-L").arg(built).args(["-lcomseg_capi", "-o"]).arg(folder.path().join("user"));
    Ok(output_of(&mut compile).err().iter().map(ToString::to_string).collect())
}

/// A board announces [`Core::link_number`], which must be the number that the released PC side takes for that chip.
fn link_numbers() -> Outcome<Vec<String>> {
    let (released, mut broken) = (released("libraries.txt")?, Vec::new());
    for core in Core::all() {
        let recorded = released.0.iter().find(|(_, items)| items.first().is_some_and(|name| name == core.name));
        let number = core.link_number();
        if let Some((subject, _)) =
            recorded.filter(|(subject, _)| number.map(libraries::link_subject).as_ref() != Some(subject))
        {
            broken.push(format!("the {} was {subject}, and its `link_number` is {number:?}", core.name));
        }
    }
    Ok(broken)
}
