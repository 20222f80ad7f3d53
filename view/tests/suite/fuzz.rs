//! Requests that the page would never make get an answer, and leave the server working.

use std::sync::atomic::{AtomicBool, Ordering};

use comseg_model::Chip;
use fastrand::Rng;

use crate::Served;

const TARGETS: [(&str, &str, &str); 9] = [
    ("GET", "moment", "line byte since time view scale"),
    ("GET", "moment", "line byte since"),
    ("GET", "listing", "from count"),
    ("GET", "pixel", "x y line byte time"),
    ("GET", "save", "format line time view scale"),
    ("POST", "choose", "chip module bus strap pins"),
    ("POST", "open", "example"),
    ("POST", "back", "example"),
    ("POST", "upload", "name"),
];
const NUMBERS: &str = "0 1 2 3 7 20 63 64 131 199 296 4294967296 18446744073709551615";
const WORDS: &str =
    "glass ideal png trace none i2c spi3 SA0=1 CS=D3,DC= oled-72x40 a.vcd b.py %00 %FF -1 NaN inf 1e13 1e308 0.5 ";

static HAS_PANICKED: AtomicBool = AtomicBool::new(false);

fn value(name: &str, rng: &mut Rng) -> String {
    let mut any = |words: &str| rng.choice(Vec::from_iter(words.split(' '))).unwrap().to_string();
    match (name, any("usual usual usual odd") == "odd") {
        (_, true) | ("module" | "bus" | "strap" | "pins" | "name", _) => any(WORDS),
        ("chip" | "example", _) => rng.choice(Chip::all()).unwrap().name.into(),
        ("format", _) => any("png trace"),
        ("view", _) => any("ideal glass"),
        ("scale", _) => any("0 1 2"),
        _ => any(NUMBERS),
    }
}

fn damaged(text: &[u8], rng: &mut Rng) -> Vec<u8> {
    let mut bytes = text.to_vec();
    for _ in 0..rng.u8(..3) {
        let at = rng.usize(..bytes.len());
        drop(bytes.splice(at..=at, [rng.u8(..), rng.u8(b'0'..=b'9')].into_iter().skip(rng.usize(..2))));
    }
    bytes
}

#[test]
fn no_request_makes_a_thread_panic_or_goes_unanswered() {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        // The threads of the other tests have their names.
        let is_server = std::thread::current().name().is_none_or(|name| name.starts_with("tokio"));
        HAS_PANICKED.fetch_or(is_server, Ordering::Relaxed);
        usual(panic);
    }));
    let rounds = std::env::var("COMSEG_FUZZ_ROUNDS").map_or(600, |rounds| rounds.parse().unwrap());
    let (served, mut answered) = (Served::new(Chip::all()[0].example), 0);
    for round in 0..rounds {
        let mut rng = Rng::with_seed(round);
        let (method, name, keys) = rng.choice(TARGETS).unwrap();
        let keys = Vec::from_iter(
            keys.split(' ').enumerate().filter(|&(place, _)| place < 2 && method == "GET" || rng.bool()),
        );
        let query = Vec::from_iter(keys.iter().map(|(_, key)| format!("{key}={}", value(key, &mut rng)))).join("&");
        let body = if name == "upload" {
            damaged(rng.choice(Chip::all()).unwrap().example.as_bytes(), &mut rng)
        } else {
            Vec::new()
        };
        let line = format!("{method} /api/{name}?{query}");
        let line = if rng.u8(..8) == 0 { damaged(line.as_bytes(), &mut rng) } else { line.into() };
        let rest = format!(" HTTP/1.0\r\nHost: {}\r\nContent-Length: {}\r\n\r\n", served.host, body.len());
        let status = served.exchange(&[&line, rest.as_bytes()].concat(), &body[..]).status;
        assert!(
            status < 500 && !HAS_PANICKED.load(Ordering::Relaxed),
            "round {round}: {}",
            String::from_utf8_lossy(&line)
        );
        answered += u64::from(status == 200);
    }
    assert!(answered > rounds / 3, "only {answered} requests were good enough to be worked on");
    served.request("POST", "/api/open", b"");
    served.until("the file is shown again", |status| status["document"]["name"] == served.path().display().to_string());
}
