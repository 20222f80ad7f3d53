//! The workbench: one web page, served from this process, that shows what each byte of a trace did.
//!
//! ```no_run
//! let mut options = comseg_view::Options::default();
//! options.file = Some("run.trace".into());
//! let server = comseg_view::Server::bind(options)?;
//! println!("{}", server.url());
//! server.run()?;
//! # Ok::<(), std::io::Error>(())
//! ```
//!
//! A thread follows the input (`load`) and plays it into a `timeline`, and another checks that. Both publish to the
//! `workbench`, from which the `server` takes what it needs to `answer` the page.

mod answer;
mod checking;
mod input;
mod load;
mod server;
mod spool;
mod timeline;
mod workbench;

use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;

use comseg_model::Surroundings;
use comseg_model::check::Rule;
use comseg_model::glass::Conditions;

use input::{Choices, Input};
use workbench::Workbench;

/// The size of the largest file that the page may send, in bytes.
pub const UPLOAD_LIMIT: u64 = 256 << 20;

/// What the workbench opens on.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// A trace, a capture or source code; `-` is the standard input. It need not exist yet. Without one, the page opens on
    /// the chips' examples.
    pub file: Option<PathBuf>,
    /// The chip, the panel, the bus, the straps and a capture's channels for that file.
    pub wiring: comseg_capture::Options,
    /// What an e-paper chip's sensors find.
    pub surroundings: Surroundings,
    /// What the glass's voltage depends on.
    pub conditions: Conditions,
    /// The rules about which the findings say nothing.
    pub allowed: Vec<Rule>,
    /// The port on 127.0.0.1; 0 for any that is free.
    pub port: u16,
}

/// The workbench's server, which listens on the loopback address only.
pub struct Server {
    listener: TcpListener,
    port: u16,
    workbench: Workbench,
}

impl Server {
    /// Takes the port, and begins to read the file.
    pub fn bind(options: Options) -> io::Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, options.port))?;
        let choices = Choices { wiring: options.wiring.clone(), is_bare: false };
        let given = options.file.as_deref().map(Input::given).transpose()?;
        let workbench = Workbench::new(given.map(|input| (input, choices.clone())), options);
        match workbench.given() {
            Some((input, choices)) => workbench.open(input.clone(), choices.clone()),
            None => {
                workbench.open(Input::example(choices.wiring.chip.unwrap_or(comseg_model::Chip::all()[0]))?, choices)
            }
        }
        Ok(Server { port: listener.local_addr()?.port(), listener, workbench })
    }

    /// The page's address.
    pub fn url(&self) -> String {
        format!("http://127.0.0.1:{}/", self.port)
    }

    /// Serves the page until the process ends.
    pub fn run(self) -> io::Result<()> {
        server::serve(self.listener, self.port, self.workbench)
    }
}
