//! Whom the server answers, and with what.

use std::io::{self, Read};

use comseg_view::UPLOAD_LIMIT;

use crate::Served;

const TRACE: &str = "chip ssd1812\ncmd AF\n";

#[test]
fn only_the_servers_own_host_and_origin_are_answered() {
    let served = Served::new(TRACE);
    let port = served.host.strip_prefix("127.0.0.1:").unwrap();
    let status = |target: &str, headers: &str| {
        let head = format!("{target} HTTP/1.0\r\n{}\r\n\r\n", headers.replace("PORT", port).replace('|', "\r\n"));
        served.exchange(head.as_bytes(), io::empty()).status
    };
    for headers in
        ["Host: 127.0.0.1:PORT", "Host: localhost:PORT|Origin: http://localhost:PORT|Sec-Fetch-Site: same-origin"]
    {
        assert_eq!(status("GET /api/status", headers), 200, "{headers}");
    }
    let hosts = [
        "X: 1",
        "Host: example.test:PORT",
        "Host: 127.0.0.1",
        "Host: 127.0.0.1.example.test:PORT",
        "Host: localhost:PORT|Host: a",
    ];
    let origins = [
        "null",
        "http://example.test",
        "http://127.0.0.1:1",
        "https://127.0.0.1:PORT",
        "http://127.0.0.1:PORT.example.test",
    ];
    for headers in hosts
        .map(String::from)
        .into_iter()
        .chain(origins.map(|origin| format!("Host: 127.0.0.1:PORT|Origin: {origin}")))
    {
        for target in ["GET /", "GET /api/status", "POST /api/open?example=sh1106", "GET /none"] {
            assert_eq!(status(target, &headers), 403, "{target} with {headers}");
        }
    }
    // A link from another site opens the page, and can ask for nothing else.
    let linked = ["GET /", "GET /api/save?format=gif"]
        .map(|target| status(target, "Host: 127.0.0.1:PORT|Sec-Fetch-Site: cross-site"));
    assert_eq!(linked, [200, 403]);
    assert_eq!(served.json("/api/status")["document"]["chip"], "ssd1812");
}

#[test]
fn the_page_may_run_only_its_own_files() {
    let reply = Served::new(TRACE).request("GET", "/", b"");
    assert!(reply.head.contains("content-security-policy: default-src 'self';") && reply.head.contains("text/html"));
}

#[test]
fn no_file_is_served_by_its_path() {
    let served = Served::new(TRACE);
    let secret = served.folder.path().join("secret.trace");
    std::fs::write(&secret, "chip sh1106\n").unwrap();
    let secret = secret.display();
    for target in [
        "/Cargo.toml",
        "/../Cargo.toml",
        "/..%2FCargo.toml",
        "/run.trace",
        "/types.d.ts",
        &format!("{secret}"),
        &format!("/{secret}"),
    ] {
        assert_eq!(served.request("GET", target, b"").status, 404, "{target}");
    }
    assert_eq!(served.request("POST", &format!("/api/open?example={secret}"), b"").status, 400);

    // A module's name is never taken for a path, nor is that of an upload.
    served.request("POST", &format!("/api/choose?module={secret}"), b"");
    served.until("it is refused", |status| {
        status["problem"]["message"].as_str().is_some_and(|cause| cause.contains("has no module"))
    });
    served.request("POST", &format!("/api/upload?name={secret}"), b"chip uc1681\n");
    served.until("the upload is shown", |status| status["document"]["chip"] == "uc1681");
}

#[test]
fn an_upload_over_the_limit_is_refused_whether_or_not_it_tells_its_length() {
    let served = Served::new(TRACE);
    assert_eq!(served.json("/api/catalog")["uploadLimit"], UPLOAD_LIMIT);
    let head = |rest: String| {
        format!("POST /api/upload?name=big HTTP/1.1\r\nHost: {}\r\nConnection: close\r\n{rest}", served.host)
    };
    let told = served.exchange(head(format!("Content-Length: {}\r\n\r\n", UPLOAD_LIMIT + 1)).as_bytes(), io::empty());
    assert_eq!((told.status, &told.body[..]), (413, &b"big is larger than the limit of 256 MiB for an upload"[..]));
    let chunked = head(format!("Transfer-Encoding: chunked\r\n\r\n{:X}\r\n", UPLOAD_LIMIT + 1));
    assert_eq!(served.exchange(chunked.as_bytes(), io::repeat(b'\n').take(UPLOAD_LIMIT + 1)).status, 413);
    assert_eq!(served.json("/api/status")["input"]["name"], served.path().display().to_string());
}
