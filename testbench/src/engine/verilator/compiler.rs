//! The C++ compiler for what Verilator writes.

use std::env;
use std::path::PathBuf;

use comseg_synth::{Tool, ToolError};

use crate::engine::cache::stamp;

const GCC: Tool = Tool::new("g++", "g++");
const CLANG: Tool = Tool::new("clang++", "clang");
/// Each is given only to a compiler that takes it, whatever that is called: on macOS, `g++` is clang. The first keeps
/// GCC from sharing static variables between the libraries of different cores, which clang never does.
const OPTIONAL_FLAGS: &str = "-fno-gnu-unique -fno-semantic-interposition";
/// make takes these from the environment.
const FLAG_VARIABLES: [&str; 3] = ["CPPFLAGS", "CXXFLAGS", "LDFLAGS"];

pub(super) struct Compiler {
    /// As a line of a makefile has it.
    command: String,
    /// Changes when the compiler or its flags do.
    pub stamp: String,
}

impl Compiler {
    /// The one in `CXX`, or else `g++`, or else `clang++`.
    pub fn find() -> Result<Self, ToolError> {
        let chosen = env::var_os("CXX").unwrap_or_default();
        let chosen = chosen.to_string_lossy();
        let (path, arguments) = match chosen.trim() {
            "" => (GCC.find().or_else(|missing| CLANG.find().or(Err(missing)))?, ""),
            chosen => locate(chosen)
                .ok_or_else(|| ToolError::Environment(format!("CXX is `{chosen}`, and there is no such program")))?,
        };
        let command = format!("'{}' {arguments}", path.display().to_string().replace('\'', r"'\''")).replace('$', "$$");
        let flags = FLAG_VARIABLES.map(env::var_os);
        Ok(Compiler { stamp: format!("{} {arguments} {OPTIONAL_FLAGS} {flags:?}", stamp(&path)), command })
    }

    /// Arguments for make, which replace the compiler that Verilator itself was built with.
    pub fn variables(&self) -> [String; 3] {
        let probe = "$(CXX) -Werror $(flag) -fPIC -E -x c++ /dev/null >/dev/null 2>&1 && echo $(flag)";
        [
            format!("CXX={}", self.command),
            format!("LINK={}", self.command),
            format!("OPT:=$(foreach flag,{OPTIONAL_FLAGS},$(shell {probe}))"),
        ]
    }
}

/// The program of `command`, and its arguments: `CXX` may be a path with a space in it, or `ccache g++`.
fn locate(command: &str) -> Option<(PathBuf, &str)> {
    let find = |(program, arguments)| Some((std::path::absolute(which::which::<&str>(program).ok()?).ok()?, arguments));
    find((command, "")).or_else(|| find(command.split_once(char::is_whitespace)?))
}
