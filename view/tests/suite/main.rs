//! The server, through its port. `tests/page` has the tests of the page in a browser.

mod following;
mod fuzz;
mod guard;
mod moments;

use std::io::{Read, Write};
use std::net::TcpStream;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use comseg_view::{Options, Server};
use serde_json::Value;

/// A server on the file `run.trace`, in a folder of its own.
struct Served {
    host: String,
    folder: tempfile::TempDir,
}

struct Reply {
    status: u16,
    head: String,
    body: Vec<u8>,
}

/// The answer to `/api/moment`.
struct Moment {
    head: Value,
    arrays: Vec<u8>,
}

impl Moment {
    fn picture(&self) -> &[u8] {
        let [start, length] = [0, 1].map(|part| self.head["picture"]["samples"][part].as_u64().unwrap() as usize);
        &self.arrays[start..][..length]
    }

    fn register(&self, name: &str) -> &str {
        let registers = self.head["registers"].as_array().unwrap();
        registers.iter().find(|register| register["name"] == name).unwrap()["value"].as_str().unwrap()
    }
}

impl Served {
    /// Returns once the file has been read to its end.
    fn new(text: impl AsRef<[u8]>) -> Self {
        let (folder, mut options) = (tempfile::tempdir().unwrap(), Options::default());
        std::fs::write(options.file.insert(folder.path().join("run.trace")), text).unwrap();
        let server = Server::bind(options).unwrap();
        let host = server.url().trim_start_matches("http://").trim_end_matches('/').into();
        std::thread::spawn(|| server.run());
        let served = Served { host, folder };
        served.until("it is read", |status| status["progress"] != "reading");
        served
    }

    fn path(&self) -> PathBuf {
        self.folder.path().join("run.trace")
    }

    /// Sends `head` and then `body`, as far as the server takes them.
    fn exchange(&self, head: &[u8], mut body: impl Read) -> Reply {
        let (mut stream, mut reply) = (TcpStream::connect(&self.host).unwrap(), Vec::new());
        stream.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        _ = stream.write_all(head).and_then(|()| std::io::copy(&mut body, &mut stream));
        if let Err(error) = stream.read_to_end(&mut reply) {
            assert_eq!(error.kind(), std::io::ErrorKind::ConnectionReset);
        }
        let end = reply.windows(4).position(|bytes| bytes == b"\r\n\r\n").unwrap_or(reply.len());
        let head = String::from_utf8_lossy(&reply[..end]).to_lowercase();
        let status = head.split(' ').nth(1).map_or(0, |code| code.parse().unwrap());
        Reply { status, head, body: reply.get(end + 4..).unwrap_or_default().to_vec() }
    }

    /// With HTTP 1.0 the server ends the connection, and sends no chunks.
    fn request(&self, method: &str, target: &str, body: &[u8]) -> Reply {
        let head =
            format!("{method} {target} HTTP/1.0\r\nHost: {}\r\nContent-Length: {}\r\n\r\n", self.host, body.len());
        self.exchange(head.as_bytes(), body)
    }

    #[track_caller]
    fn get(&self, target: &str) -> Vec<u8> {
        let Reply { status, body, .. } = self.request("GET", target, b"");
        assert_eq!(status, 200, "{target}: {}", String::from_utf8_lossy(&body));
        body
    }

    fn json(&self, target: &str) -> Value {
        serde_json::from_slice(&self.get(target)).unwrap()
    }

    fn moment(&self, query: &str) -> Moment {
        let body = self.get(&format!("/api/moment?{query}"));
        let (head, arrays) = body[4..].split_at(u32::from_le_bytes(body[..4].try_into().unwrap()) as usize);
        Moment { head: serde_json::from_slice(head).unwrap(), arrays: arrays.into() }
    }

    /// Waits for a status for which `holds`.
    #[track_caller]
    fn until(&self, what: &str, holds: impl Fn(&Value) -> bool) -> Value {
        let began = Instant::now();
        loop {
            let status = self.json("/api/status");
            if holds(&status) {
                return status;
            }
            assert!(began.elapsed() < Duration::from_secs(60), "it never came about that {what}: {status:#}");
            std::thread::sleep(Duration::from_millis(10));
        }
    }
}
